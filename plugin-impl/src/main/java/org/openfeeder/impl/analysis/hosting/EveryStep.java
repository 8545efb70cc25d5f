// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.StudySteps;
import org.openfeeder.impl.study.steps.Binding;
import org.openfeeder.impl.support.Words;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Holds buses' capacities to every step of a profile: each is tried at all of them, and searched again at those where it breaks a limit. */
final class EveryStep {

    /** Voltages solved in all, for one try at each bus: some ten seconds of one core. */
    private static final double MAX_VOLTAGES = 6e8;
    private static final int MAX_ROUNDS = 30;
    private static final int STEPS_A_ROUND = 3;

    private final Study study;
    private final StudySteps steps;
    private final HostingCapacityParameters parameters;
    private final Set<Spot> chosen;
    private final Set<String> unchecked = ConcurrentHashMap.newKeySet();

    /** Where there is too much to do, it takes buses that are spread over the network. */
    EveryStep(Study study, StudySteps steps, List<Spot> spots, HostingCapacityParameters parameters) {
        this.study = study;
        this.steps = steps;
        this.parameters = parameters;
        double voltages = steps.asGiven().steps().count() * spots.stream().mapToDouble(spot -> spot.owner().part().points().size()).sum();
        int stride = (int) Math.ceil(voltages / (MAX_VOLTAGES * Math.max(1, parameters.timeLimitSeconds() / 60)));
        chosen = IntStream.range(0, spots.size()).filter(i -> i % Math.max(1, stride) == 0).mapToObj(spots::get).collect(Collectors.toSet());
    }

    /** Takes the capacity at the study's levels, and the way to find one at other levels. */
    BusCapacity hold(Spot spot, BusCapacity atLevels, BiFunction<Spot, List<Level>, BusCapacity> search) {
        BusCapacity capacity = atLevels;
        for (int round = 0; chosen.contains(spot) && round < MAX_ROUNDS; round++) {
            double mw = capacity.capacityKw() / 1000;
            List<Binding> broken = mw == 0 ? List.of()
                : steps.worseThanGiven(steps.with(spot.owner().part(), new NewPlant(spot.site(), mw, mw * PowerFactor.reactiveShare(parameters.powerFactor()))));
            if (broken.isEmpty()) {
                return new BusCapacity.Builder().from(capacity).holdsAtEveryStep(true).build();
            }
            List<Level> levels = Levels.resolve(study.feeder(), broken.stream().limit(STEPS_A_ROUND).map(steps::level).toList());
            BusCapacity lower = search.apply(spot.at(study.grid(), levels), levels);
            // Regulators may take another way at the lower power, so that the step alone shows no limit.
            capacity = lower.capacityKw() < capacity.capacityKw() ? lower : new BusCapacity.Builder().from(capacity).capacityKw(Math.floor(990 * capacity.capacityKw()) / 1000).build();
        }
        unchecked.add(spot.busId());
        return new BusCapacity.Builder().from(capacity).holdsAtEveryStep(false).build();
    }

    void tell() {
        if (!unchecked.isEmpty()) {
            study.warn("The capacities of " + Words.count(unchecked.size(), "bus") + " hold at the levels, but were not shown to at every step, and may be "
                + "too high: see holdsAtEveryStep. Raise timeLimitSeconds, or list fewer candidateBuses");
        }
    }
}
