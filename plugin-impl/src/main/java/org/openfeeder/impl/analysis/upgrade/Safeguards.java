// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import org.openfeeder.LoadLevel;
import org.openfeeder.Power;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.search.upgrade.rating.Safeguard;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.upgrade.ConnectionRequest;
import org.openfeeder.upgrade.MeasureKind;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The states that a study's levels leave out, and that would undo a plan made for those levels alone. */
final class Safeguards {

    private Safeguards() {
    }

    /** Takes the feeder with the new connections. */
    static List<Safeguard> of(Study study, Feeder feeder, Set<MeasureKind> kinds, List<ConnectionRequest> requests) {
        List<String> plants = requests.stream().filter(request -> request.kind() == CapacityKind.GENERATION).map(request -> Objects.requireNonNull(request.id())).toList();
        return Streams.concat(night(study, feeder, kinds, plants).stream(), plantsOff(study, feeder, plants).stream()).toList();
    }

    /** Taps and fixed banks that suit the peak stay as they are at night. */
    private static Optional<Safeguard> night(Study study, Feeder feeder, Set<MeasureKind> kinds, List<String> plants) {
        boolean raisesVoltages = !plants.isEmpty() || !Collections.disjoint(kinds, List.of(MeasureKind.SETTINGS, MeasureKind.BANKS, MeasureKind.GENERATORS));
        return study.levels().size() > 1 || study.steps() != null || !raisesVoltages ? Optional.empty()
            : Safeguard.of(study.gridOf(feeder, List.of(Levels.lighter(study.loadLevels().getFirst(), feeder))), -1);
    }

    /** A set point that is lowered for a plant must do for the peak without it. */
    private static Optional<Safeguard> plantsOff(Study study, Feeder feeder, List<String> plants) {
        int peak = IntStream.range(0, study.levels().size()).boxed().max(Comparator.comparingDouble(level -> study.levels().get(level).totalLoadMw())).orElseThrow();
        LoadLevel level = study.loadLevels().get(peak);
        return plants.isEmpty() || level.generationFactor() == 0 ? Optional.empty() : Safeguard.of(study.gridOf(feeder,
            List.of(LoadLevel.builder().from(level).name(level.name() + ", new plants off").hours(1).putAllEquipment(Maps.toMap(plants, id -> Power.of(0.0, 0.0))).build())), peak);
    }
}
