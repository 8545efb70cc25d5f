// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.Suppliers;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import org.openfeeder.LoadLevel;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.support.Words;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The loads and generators of a feeder that a level may give a power to, by id. */
final class Equipment {

    /** Enough to mend a file from, and few enough for one line. */
    static final int MAX_NAMED = 200;

    private final Feeder feeder;
    private final Set<String> ids;
    private final Supplier<Multimap<String, String>> byLowerCase;

    Equipment(Feeder feeder) {
        this.feeder = feeder;
        ids = Stream.concat(feeder.loads().stream().map(FeederLoad::id), feeder.generators().stream().map(FeederGenerator::id)).collect(Collectors.toSet());
        byLowerCase = Suppliers.memoize(() -> Multimaps.index(ids, id -> id.toLowerCase(Locale.ROOT)));
    }

    /** The id as the network spells it. Letter case matters only where two ids differ by nothing else. */
    Optional<String> find(String id) {
        if (has(id)) {
            return Optional.of(id);
        }
        Collection<String> alike = byLowerCase.get().get(id.toLowerCase(Locale.ROOT));
        return alike.stream().filter(only -> alike.size() == 1).findFirst();
    }

    /** For unknown that it does not find. */
    String complaint(List<String> unknown) {
        return "the network has no load, generator or battery " + unknown.stream().limit(MAX_NAMED).map(id -> "'" + id + "'").collect(Collectors.joining(", "))
            + (unknown.size() > MAX_NAMED ? " and " + (unknown.size() - MAX_NAMED) + " more" : "") + (unknown.size() == 1 ? Words.suggestion(unknown.getFirst(), byLowerCase.get().values()) : "");
    }

    boolean has(String id) {
        return ids.contains(id);
    }

    Level resolve(LoadLevel level, double totalHours) {
        Map<Column, Drive> given = new HashMap<>();
        given.put(new Column(Column.Quantity.LOAD_FACTOR, "", 1), Drive.constant(level.loadFactor()));
        given.put(new Column(Column.Quantity.GENERATION_FACTOR, "", 1), Drive.constant(level.generationFactor()));
        level.equipment().forEach((typed, power) -> {
            String id = find(typed).orElseThrow(() -> new StudyException("level '" + level.name() + "': " + complaint(List.of(typed))));
            Optional.ofNullable(power.pKw()).ifPresent(kw -> given.put(new Column(Column.Quantity.KW, id, 1), Drive.constant(kw)));
            Optional.ofNullable(power.qKvar()).ifPresent(kvar -> given.put(new Column(Column.Quantity.KVAR, id, 1), Drive.constant(kvar)));
        });
        Steps.Drives drives = new ColumnDrives(given).of(feeder);
        Function<List<Drive>, double[]> values = constants -> constants.stream().mapToDouble(Drive::scale).toArray();
        return new Level(level.name(), level.hours(), level.hours() / totalHours, level.generationFactor(), values.apply(drives.loadMw()), values.apply(drives.loadMvar()),
                values.apply(drives.generationMw()), values.apply(drives.generationMvar()), level.startPositions());
    }
}
