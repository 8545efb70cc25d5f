// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.common.collect.Iterables;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.search.hosting.Capacity;
import org.openfeeder.impl.search.hosting.CapacitySearch;
import org.openfeeder.impl.search.hosting.HostingRules;
import org.openfeeder.impl.search.hosting.Stop;
import org.openfeeder.impl.search.survey.SurveyedPart;
import org.openfeeder.impl.study.run.Candidates;
import org.openfeeder.impl.study.run.EveryStep;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.StudySteps;
import org.openfeeder.impl.study.run.Tolerance;
import org.openfeeder.impl.support.Words;
import org.openfeeder.upgrade.ConnectionAnswer;
import org.openfeeder.upgrade.ConnectionRequest;
import org.openfeeder.upgrade.Upgrade;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** A study's requests for connection, and how much of them fits as the network is. That is found as a hosting capacity is. */
final class Requests {

    private final Study study;
    private final List<ConnectionRequest> requests = new ArrayList<>();
    /** Null without requests. */
    private final @Nullable Room room;

    Requests(Study study, List<ConnectionRequest> asked) {
        this.study = study;
        asked.forEach(request -> requests.add(ConnectionRequest.builder().from(request).id(idFor(request)).build()));
        List<Part> parts = asked.isEmpty() ? List.of() : study.grid().parts();
        Candidates.check(study, parts, asked.stream().map(ConnectionRequest::busId).toList(), "connections");
        if (asked.stream().anyMatch(request -> request.kind() == CapacityKind.GENERATION)) {
            Level.requireGeneration(study.levels());
        }
        room = parts.stream().flatMap(part -> roomIn(part).stream()).min(Comparator.comparingDouble(Room::share)).orElse(null);
    }

    /** Each with its id. */
    List<ConnectionRequest> all() {
        return requests;
    }

    /** The same, each cut to a share. */
    List<ConnectionRequest> cutTo(double share) {
        return requests.stream().<ConnectionRequest>map(request -> ConnectionRequest.builder().from(request).pKw(share * request.pKw()).build()).toList();
    }

    double freeKw() {
        return room == null ? 0 : Math.floor(1000 * Math.min(1, room.share()) * kwOf(requests)) / 1000;
    }

    @Nullable ConnectionAnswer answer(Upgrade plan) {
        if (room == null) {
            return null;
        }
        ConnectionAnswer.Builder answer = new ConnectionAnswer.Builder().requestedKw(kwOf(requests));
        if (room.share() >= 1) {
            return answer.verdict(ConnectionAnswer.Verdict.FITS).freeKw(kwOf(requests)).build();
        }
        boolean fits = plan.state().violations().stream().allMatch(new Tolerance(study.initial().violations().stream())::covers);
        if (fits && plan.measures().stream().allMatch(measure -> measure.mends().isEmpty())) {
            study.warn("The full request meets the limits, but a part of it does not: just over " + Words.number(freeKw()) + " kW, a limit is broken. Study that power too");
        }
        Stop.Cause cause = room.stop().cause();
        return answer.verdict(fits ? ConnectionAnswer.Verdict.FITS_WITH_MEASURES : ConnectionAnswer.Verdict.DOES_NOT_FIT).freeKw(freeKw())
            .limitedBy(cause == null ? null : cause.elementId()).limit(cause == null ? null : cause.type()).build();
    }

    private static double kwOf(List<ConnectionRequest> some) {
        return some.stream().mapToDouble(ConnectionRequest::pKw).sum();
    }

    private String idFor(ConnectionRequest request) {
        Predicate<String> isFree = id -> study.freeId(id).equals(id) && requests.stream().noneMatch(other -> id.equals(other.id()));
        String asked = request.id();
        if (asked != null && (asked.isBlank() || !isFree.test(asked))) {
            throw new StudyException("connections: the id '" + asked + "' is empty, or is taken");
        }
        String stem = (request.kind() == CapacityKind.LOAD ? "NEW_LOAD_" : "NEW_PLANT_") + request.busId();
        return asked != null ? asked : Stream.iterate(1, n -> n + 1).map(n -> n == 1 ? stem : stem + "_" + n).filter(isFree).findFirst().orElseThrow();
    }

    /** Empty for a part without a request. */
    private Optional<Room> roomIn(Part part) {
        ToIntFunction<ConnectionRequest> siteOf = request -> Iterables.indexOf(part.sites(), site -> site.id().equals(request.busId()));
        List<ConnectionRequest> own = requests.stream().filter(request -> siteOf.applyAsInt(request) >= 0).toList();
        if (own.isEmpty()) {
            return Optional.empty();
        }
        List<NewPlant> oneMw = own.stream().map(request -> {
            double mw = (request.kind() == CapacityKind.LOAD ? -1 : 1) * request.pKw() / kwOf(own);
            return new NewPlant(siteOf.applyAsInt(request), mw, mw * PowerFactor.reactiveShare(request.powerFactor()), request.kind() == CapacityKind.GENERATION);
        }).toList();
        CapacityKind kind = oneMw.stream().allMatch(NewPlant::followsGeneration) ? CapacityKind.GENERATION : CapacityKind.LOAD;
        HostingRules rules = HostingRules.of(HostingCapacityParameters.builder().kind(kind).build(), true).withMix(oneMw);
        SurveyedPart surveyed = new SurveyedPart(part, study.levels());
        int[] sites = own.stream().mapToInt(siteOf).distinct().toArray();
        Capacity atLevels = new CapacitySearch(surveyed, rules).of(sites);
        StudySteps steps = study.steps();
        Stop first = (steps == null ? atLevels : new EveryStep(study, steps, rules, 0, 0).hold(0, surveyed, sites, atLevels).capacity()).first();
        return Optional.of(new Room(first.kw() / kwOf(own), first));
    }

    /** The share of the requests that fits, which may be over 1. */
    private record Room(double share, Stop stop) { }
}
