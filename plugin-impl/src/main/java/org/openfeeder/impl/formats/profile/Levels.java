// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadLevel;
import org.openfeeder.LoadProfile;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Decides a study's load levels, and gives every load and generator its power at each. */
public final class Levels {

    private static final long MAX_LEVEL_NODES = 50_000_000;
    /** Short at both ends, so that the peak and the trough are not averaged away. */
    private static final List<Double> DEFAULT_SHARES = List.of(0.01, 0.04, 0.15, 0.3, 0.3, 0.15, 0.04, 0.01);

    private Levels() {
    }

    /**
     * The levels that the parameters or the profile ask for.
     *
     * @param maxSteps a longer profile is grouped even without {@code levelHours}
     */
    public static List<LoadLevel> choose(Feeder feeder, StudyParameters parameters, @Nullable LoadProfile profile, int maxSteps, Consumer<String> warnings) {
        if (profile == null) {
            if (!parameters.levelHours().isEmpty()) {
                throw new StudyException("levelHours groups the steps of a load profile, and none was given");
            }
            return parameters.loadLevels().isEmpty() ? List.of(LoadLevel.of("base", 24, 1)) : parameters.loadLevels();
        }
        if (!parameters.loadLevels().isEmpty()) {
            warnings.accept("The load profile takes the place of loadLevels");
        }
        if (!(profile instanceof ProfileTable read)) {
            throw new StudyException("A load profile must come from LoadProfile.read; give steps of your own as loadLevels");
        }
        read.notes().forEach(warnings);
        Equipment equipment = new Equipment(feeder);
        ProfileTable table = canonical(read, equipment);
        List<Double> durations = parameters.levelHours();
        if (durations.isEmpty() && table.rows().size() > maxSteps) {
            durations = DEFAULT_SHARES.stream().map(share -> share * table.rows().size() * table.stepHours()).toList();
            warnings.accept("The profile's " + table.rows().size() + " steps were grouped into " + durations.size() + " levels by demand, and limits are checked at those "
                + "levels' means only. Set levelHours for other levels");
        }
        return durations.isEmpty() ? List.copyOf(table.steps()) : LevelGrouping.group(table, durations, feeder, equipment);
    }

    public static List<Level> resolve(Feeder feeder, List<LoadLevel> levels) {
        if ((long) levels.size() * feeder.nodes().size() > MAX_LEVEL_NODES) {
            throw new StudyException(levels.size() + " levels of " + feeder.nodes().size() + " buses are more than the limit of " + MAX_LEVEL_NODES + " voltages. Use fewer levels");
        }
        Equipment equipment = new Equipment(feeder);
        double totalHours = levels.stream().mapToDouble(LoadLevel::hours).sum();
        return levels.stream().map(level -> equipment.resolve(level, totalHours)).toList();
    }

    /** The one level at which a network has its own powers. */
    public static List<Level> own(Feeder feeder) {
        return resolve(feeder, List.of(LoadLevel.of("own", 1, 1)));
    }

    private static ProfileTable canonical(ProfileTable table, Equipment equipment) {
        List<Column> columns = table.columns().stream()
            .map(column -> new Column(column.quantity(), column.isFactor() ? "" : equipment.canonical(column.equipmentId(), table.origin()), 1)).toList();
        Set<Column> seen = new HashSet<>();
        for (Column column : columns) {
            if (!seen.add(column)) {
                throw new StudyException(table.origin() + ": two columns give the " + (column.isFactor() ? "same factor" : "same power of '" + column.equipmentId() + "'"));
            }
        }
        return table.withColumns(columns);
    }
}
