// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import com.google.auto.service.AutoService;
import org.openfeeder.LimitType;
import org.openfeeder.Violation;
import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.impl.network.apply.NewEquipment;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.search.generators.CapacitySearch;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.StudySteps;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a hosting-capacity study. */
@AutoService(HostingCapacity.Provider.class)
public final class HostingCapacityStudy extends AbstractStudyProvider<HostingCapacityParameters, HostingCapacityResult> implements HostingCapacity.Provider {

    public HostingCapacityStudy() {
        super(HostingCapacity.ANALYSIS);
    }

    @Override
    protected List<FlowLimit> sourceLimits(HostingCapacityParameters parameters) {
        return parameters.allowReverseFlow() ? List.of() : List.of(FlowLimit.noReverse(LimitType.ACTIVE_POWER));
    }

    @Override
    protected HostingCapacityResult solve(Study study, HostingCapacityParameters parameters) {
        Survey survey = study.survey(study.grid(), parameters.candidateBuses());
        survey.requireGeneration();
        List<BusCapacity> found = capacities(study, survey, parameters).stream().sorted(Comparator.comparingDouble(BusCapacity::capacityKw).reversed()).toList();
        // The largest that a limit stops, and the smallest: at the edge of collapse, no two load flows need agree.
        List<BusCapacity> limited = found.stream().filter(bus -> bus.limit() != null && bus.capacityKw() > 0).toList();
        List<BusCapacity> tried = Stream.concat(limited.stream().limit(parameters.solutionCount()), limited.reversed().stream().limit(1)).distinct().toList();
        List<Boolean> confirmed = Workers.map(tried.size(), i -> validate(study, tried.get(i), parameters));
        List<BusCapacity> buses = found.stream().map(bus -> tried.contains(bus) ? new BusCapacity.Builder().from(bus).validated(confirmed.get(tried.indexOf(bus))).build() : bus).toList();
        warnOfMissingRatings(study);
        List<Violation> broken = study.initial().violations();
        if (!broken.isEmpty()) {
            long held = buses.stream().filter(bus -> bus.capacityBeyondBrokenLimitsKw() != null).count();
            study.warn("Limits are broken without new generation, at " + Words.list(broken.stream().map(Violation::elementId).distinct().toList()) + ". A bus's capacity is what makes "
                + "none of them worse" + (held == 0 ? "" : "; that holds back " + Words.count(held, "bus") + ", for which capacityBeyondBrokenLimitsKw says what the other limits allow"));
        }
        return new HostingCapacityResult.Builder().from(study.conclude(broken.isEmpty(), false, null)).buses(buses).build();
    }

    private static void warnOfMissingRatings(Study study) {
        IntPredicate energised = study.feeder().energised();
        List<String> unrated = study.feeder().branches().stream().filter(branch -> branch.isClosed() && energised.test(branch.from().node()))
            .filter(branch -> Stream.of(branch.from(), branch.to()).noneMatch(end -> study.rules().ratingOf(branch, end).exists())).map(FeederBranch::id).distinct().toList();
        if (study.rules().branchLimits() && !unrated.isEmpty()) {
            study.warn("No permanent limit is set on " + Words.list(unrated) + ", so the capacities may be more than those branches can carry");
        }
    }

    private static List<BusCapacity> capacities(Study study, Survey survey, HostingCapacityParameters parameters) {
        BiFunction<Spot, List<Level>, BusCapacity> search = (spot, levels) -> capacity(spot, levels, parameters);
        StudySteps steps = study.steps();
        if (steps == null) {
            return survey.ask(spot -> search.apply(spot, study.levels()));
        }
        EveryStep everyStep = new EveryStep(study, steps, survey.spots(), parameters);
        List<BusCapacity> found = survey.ask(spot -> everyStep.hold(spot, search.apply(spot, study.levels()), search));
        everyStep.tell();
        return found;
    }

    private static BusCapacity capacity(Spot spot, List<Level> levels, HostingCapacityParameters parameters) {
        CapacitySearch search = new CapacitySearch(spot, levels, parameters.powerFactor(), false);
        CapacitySearch.Stop stop = search.stop();
        return new BusCapacity.Builder().busId(spot.busId()).capacityKw(search.capacityKw()).limitedBy(stop.elementId()).limit(stop.type()).level(levels.get(stop.level()).name())
            .capacityBeyondBrokenLimitsKw(stop.brokenBefore() ? new CapacitySearch(spot, levels, parameters.powerFactor(), true).capacityKw() : null).validated(false).build();
    }

    /** At its capacity, the validated state must break no limit that holds now. */
    private static boolean validate(Study study, BusCapacity bus, HostingCapacityParameters parameters) {
        Set<List<Object>> before = study.initial().violations().stream().map(violation -> List.<Object>of(violation.elementId(), violation.type())).collect(Collectors.toSet());
        return study.tryToValidate(NewEquipment.generator(study.freeId("TRIAL"), bus.busId(), bus.capacityKw(), bus.capacityKw() * PowerFactor.reactiveShare(parameters.powerFactor())),
                "bus '" + bus.busId() + "'")
            .filter(state -> study.compare("the number of limits newly broken at the capacity of '" + bus.busId() + "'", 0,
                (double) state.violations().stream().filter(violation -> !before.contains(List.<Object>of(violation.elementId(), violation.type()))).count(), 0))
            .isPresent();
    }
}
