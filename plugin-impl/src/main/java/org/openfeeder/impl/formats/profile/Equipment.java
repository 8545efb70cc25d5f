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
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The loads and generators of a feeder that a level may give a power to, by id. */
final class Equipment {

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
    String canonical(String id, String origin) {
        if (has(id)) {
            return id;
        }
        Collection<String> alike = byLowerCase.get().get(id.toLowerCase(Locale.ROOT));
        if (alike.size() != 1) {
            throw new StudyException(origin + ": the network has no load, generator or battery '" + id + "'" + Words.suggestion(id, byLowerCase.get().values()));
        }
        return alike.iterator().next();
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
            String id = canonical(typed, "level '" + level.name() + "'");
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
