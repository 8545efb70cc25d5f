// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.Suppliers;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Sets;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadLevel;
import org.openfeeder.Power;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.support.Words;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The loads and generators of a feeder that a level may give a power to, by id. */
final class Equipment {

    /** Enough to mend a file from, and few enough for one line. */
    static final int MAX_NAMED = 200;

    private final Feeder feeder;
    private final Map<String, Integer> loads = new HashMap<>();
    private final Map<String, Integer> generators = new HashMap<>();
    private final Supplier<Multimap<String, String>> byLowerCase;

    Equipment(Feeder feeder) {
        this.feeder = feeder;
        IntStream.range(0, feeder.loads().size()).forEach(i -> loads.put(feeder.loads().get(i).id(), i));
        IntStream.range(0, feeder.generators().size()).forEach(i -> generators.put(feeder.generators().get(i).id(), i));
        byLowerCase = Suppliers.memoize(() -> Multimaps.index(Sets.union(loads.keySet(), generators.keySet()), id -> id.toLowerCase(Locale.ROOT)));
    }

    /** The id as the network spells it. Letter case matters only where two ids differ by nothing else. */
    Optional<String> find(String id) {
        if (has(id)) {
            return Optional.of(id);
        }
        Collection<String> alike = byLowerCase.get().get(id.toLowerCase(Locale.ROOT));
        return alike.stream().filter(only -> alike.size() == 1).findFirst();
    }

    /** For ids that it does not find. */
    String complaint(List<String> ids) {
        return "the network has no load, generator or battery " + ids.stream().limit(MAX_NAMED).map(id -> "'" + id + "'").collect(Collectors.joining(", "))
            + (ids.size() > MAX_NAMED ? " and " + (ids.size() - MAX_NAMED) + " more" : "") + (ids.size() == 1 ? Words.suggestion(ids.getFirst(), byLowerCase.get().values()) : "");
    }

    boolean has(String id) {
        return loads.containsKey(id) || generators.containsKey(id);
    }

    /** The load's power in the network; null for a generator. */
    @Nullable FeederLoad load(String id) {
        Integer index = loads.get(id);
        return index == null ? null : feeder.loads().get(index);
    }

    Level resolve(LoadLevel level, double totalHours) {
        double[] loadMw = new double[feeder.loads().size()];
        double[] loadMvar = new double[loadMw.length];
        for (int i = 0; i < loadMw.length; i++) {
            FeederLoad load = feeder.loads().get(i);
            double factor = switch (load.role()) {
                case CUSTOMER -> level.loadFactor();
                case GENERATION -> level.generationFactor();
                case FIXED -> 1;
            };
            loadMw[i] = load.mw() * factor;
            loadMvar[i] = load.mvar() * factor;
        }
        double[] generationMw = new double[feeder.generators().size()];
        double[] generationMvar = new double[generationMw.length];
        for (int i = 0; i < generationMw.length; i++) {
            FeederGenerator generator = feeder.generators().get(i);
            generationMw[i] = Double.isNaN(generator.mw()) ? 0 : generator.mw() * (generator.scaled() ? level.generationFactor() : 1);
            generationMvar[i] = generator.mvar() * (generator.scaled() ? level.generationFactor() : 1);
        }
        level.equipment().forEach((typed, power) -> {
            String id = find(typed).orElseThrow(() -> new StudyException("level '" + level.name() + "': " + complaint(List.of(typed))));
            Integer load = loads.get(id);
            if (load != null) {
                replace(power, feeder.loads().get(load).mvar() / feeder.loads().get(load).mw(), load, loadMw, loadMvar);
            } else {
                int i = Objects.requireNonNull(generators.get(id));
                replace(power, feeder.generators().get(i).mvar() / feeder.generators().get(i).mw(), i, generationMw, generationMvar);
            }
        });
        return new Level(level.name(), level.hours(), level.hours() / totalHours, level.generationFactor(), loadMw, loadMvar, generationMw, generationMvar, level.startPositions());
    }

    private static void replace(Power power, double reactiveShare, int i, double[] mw, double[] mvar) {
        Double kw = power.pKw();
        Double kvar = power.qKvar();
        if (kw != null) {
            mw[i] = kw / 1000;
        }
        if (kvar != null) {
            mvar[i] = kvar / 1000;
        } else if (kw != null && Double.isFinite(reactiveShare)) {
            mvar[i] = mw[i] * reactiveShare;
        }
    }
}
