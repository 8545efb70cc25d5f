// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.collect.Maps;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadLevel;
import org.openfeeder.Power;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.Level;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives every load and generator its power at each of a study's levels. */
public final class Levels {

    /** Of the load of a study's one level: what is left at night. */
    public static final double LIGHT_SHARE = 0.3;
    private static final long MAX_LEVEL_NODES = 50_000_000;

    private Levels() {
    }

    /** The levels of a study without a profile. */
    public static List<LoadLevel> of(StudyParameters parameters) {
        if (!parameters.levelHours().isEmpty()) {
            throw new StudyException("levelHours groups the steps of a load profile, and none was given");
        }
        return parameters.loadLevels().isEmpty() ? List.of(LoadLevel.of("base", 24, 1)) : parameters.loadLevels();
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

    /** The same level at night. */
    public static LoadLevel lighter(LoadLevel level, Feeder feeder) {
        Set<String> customers = feeder.loads().stream().filter(FeederLoad::customer).map(load -> load.id().toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        Map<String, Power> equipment = Maps.transformEntries(level.equipment(),
            (id, power) -> customers.contains(id.toLowerCase(Locale.ROOT)) ? Power.of(lighter(power.pKw()), lighter(power.qKvar())) : power);
        return LoadLevel.builder().from(level).name("light").loadFactor(LIGHT_SHARE * level.loadFactor()).equipment(equipment).build();
    }

    private static @Nullable Double lighter(@Nullable Double power) {
        return power == null ? null : LIGHT_SHARE * power;
    }
}
