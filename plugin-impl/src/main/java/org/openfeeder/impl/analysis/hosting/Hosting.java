// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import org.jspecify.annotations.Nullable;
import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.hosting.Capacity;
import org.openfeeder.impl.search.hosting.CapacitySearch;
import org.openfeeder.impl.search.hosting.HostingRules;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.search.survey.SurveyedPart;
import org.openfeeder.impl.study.run.EveryStep;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.StudySteps;
import org.openfeeder.impl.support.Workers;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** One hosting-capacity study: its searches, their validation and its result. */
final class Hosting {

    /** Up to this much {@link Survey#work} for each second of the time limit, every kind of limit is searched. */
    private static final double THOROUGH_WORK = 3e4;
    private static final int MAX_ROUNDS = 5;

    private final Study study;
    private final HostingCapacityParameters parameters;
    private final Survey survey;
    private final HostingRules rules;
    private final Map<SurveyedPart, CapacitySearch> searches = new ConcurrentHashMap<>();
    private final @Nullable EveryStep everyStep;

    Hosting(Study study, HostingCapacityParameters parameters) {
        this.study = study;
        this.parameters = parameters;
        survey = study.survey(study.grid(), parameters.candidateBuses());
        if (parameters.kind() == CapacityKind.GENERATION) {
            Level.requireGeneration(study.levels());
        }
        rules = HostingRules.of(parameters, parameters.simultaneous() || survey.work() <= THOROUGH_WORK * parameters.timeLimitSeconds());
        double voltages = parameters.simultaneous() ? 0 : survey.spots().stream().mapToDouble(spot -> spot.owner().part().points().size()).sum();
        StudySteps steps = study.steps();
        everyStep = steps == null ? null : new EveryStep(study, steps, rules, voltages, parameters.timeLimitSeconds());
    }

    HostingCapacityResult result() {
        List<Found> found = parameters.simultaneous() ? allAtOnce() : survey.ask(this::find);
        List<BusCapacity> buses = parameters.simultaneous() ? validateTogether(found) : validateExtremes(found);
        new HostingWarnings(study, parameters, found).tell();
        return new HostingCapacityResult.Builder().from(study.conclude(study.initial().violations().isEmpty(), false, null)).kind(parameters.kind())
                .simultaneous(parameters.simultaneous()).buses(buses).build();
    }

    private Found find(Spot spot) {
        BusGroup bus = BusGroup.of(spot);
        return atEveryStep(spot.index(), bus, search(bus).of(bus.sites()));
    }

    private Found atEveryStep(int index, BusGroup buses, Capacity atLevels) {
        EveryStep.Held held = everyStep == null ? null : everyStep.hold(index, buses.owner(), buses.sites(), atLevels);
        return held == null ? new Found(buses, atLevels, null) : new Found(buses, held.capacity(), held.atEveryStep());
    }

    /** Parts do not affect each other, so the one that takes least decides. The others' steps are then tried at its power. */
    private List<Found> allAtOnce() {
        List<BusGroup> groups = BusGroup.of(survey.spots());
        Capacity together = Workers.map(groups.size(), i -> search(groups.get(i)).of(groups.get(i).sites())).stream().reduce(Capacity::and).orElseThrow();
        for (int round = 1; true; round++) {
            Capacity tried = together;
            List<Found> apart = Workers.map(groups.size(), i -> atEveryStep(i, groups.get(i), tried));
            Capacity held = apart.stream().map(Found::capacity).reduce(Capacity::and).orElseThrow();
            if (held.first().kw() == tried.first().kw()) {
                return apart.stream().map(own -> own.with(held)).toList();
            }
            if (round == MAX_ROUNDS) {
                return groups.stream().map(group -> new Found(group, held, false)).toList();
            }
            together = held;
        }
    }

    private List<BusCapacity> validateTogether(List<Found> found) {
        boolean validated = isValidatable(found.getFirst()) && new CapacityCheck(study, rules).confirms(survey.spots().stream().map(Spot::busId).toList(), found.getFirst().kw());
        return found.stream().flatMap(own -> describe(own, validated)).toList();
    }

    private List<BusCapacity> validateExtremes(List<Found> found) {
        Comparator<Found> largestFirst = Comparator.comparingDouble(Found::kw).reversed();
        List<Found> limited = found.stream().filter(Hosting::isValidatable).sorted(largestFirst).toList();
        List<Found> tried = Stream.concat(limited.stream().limit(parameters.solutionCount()), limited.reversed().stream().limit(1)).distinct().toList();
        List<BusCapacity> validated = Workers.map(tried.size(), i -> validate(tried.get(i)));
        return found.stream().flatMap(own -> tried.contains(own) ? Stream.of(validated.get(tried.indexOf(own))) : describe(own, false))
                .sorted(Comparator.comparingDouble(BusCapacity::capacityKw).reversed()).toList();
    }

    private BusCapacity validate(Found bus) {
        Found firm = rules.thorough() ? bus : bus.with(search(bus.buses()).confirmed(bus.buses().sites(), bus.capacity()));
        return describe(firm, new CapacityCheck(study, rules).confirms(firm.buses().busIds(), firm.kw())).findFirst().orElseThrow();
    }

    /** At the edge of collapse, no two load flows need agree. */
    private static boolean isValidatable(Found found) {
        return found.capacity().first().cause() != null && found.kw() > 0;
    }

    /** Of a profile's steps, the other kinds of limit have seen only those that are levels. */
    private Stream<BusCapacity> describe(Found found, boolean validated) {
        StudySteps steps = study.steps();
        return found.describe(!rules.thorough() || steps != null && steps.asGiven().steps().count() > study.levels().size(), validated).stream();
    }

    private CapacitySearch search(BusGroup buses) {
        return searches.computeIfAbsent(buses.owner(), part -> new CapacitySearch(part, rules));
    }
}
