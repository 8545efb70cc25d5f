// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multisets;
import org.openfeeder.Violation;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.LimitKind;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.search.hosting.Stop;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.support.Words;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a planner should know about a set of capacities. */
record HostingWarnings(Study study, HostingCapacityParameters parameters, List<Found> found) {

    private static final double SLIM_MARGIN_PU = 0.002;

    void tell() {
        ofUncheckedSteps();
        ofMissingRatings();
        ofBrokenLimits();
        ofSlimMargin();
    }

    private void ofUncheckedSteps() {
        long unchecked = count(own -> Boolean.FALSE.equals(own.holdsAtEveryStep()));
        if (unchecked > 0) {
            study.warn("The capacities of " + Words.count(unchecked, "bus") + " hold at the levels, but were not shown to at every step, and may be "
                    + "too high: see holdsAtEveryStep. Raise timeLimitSeconds, or list fewer candidateBuses");
        }
    }

    private void ofMissingRatings() {
        IntPredicate energised = study.feeder().energised();
        List<String> unrated = study.feeder().branches().stream().filter(branch -> branch.isClosed() && energised.test(branch.from().node()))
                .filter(branch -> Stream.of(branch.from(), branch.to()).noneMatch(end -> study.rules().ratingOf(branch, end).exists())).map(FeederBranch::id).distinct().toList();
        if (study.rules().branchLimits() && !unrated.isEmpty()) {
            study.warn("No permanent limit is set on " + Words.list(unrated) + ", so the capacities may be more than those branches can carry");
        }
    }

    private void ofBrokenLimits() {
        List<String> broken = study.initial().violations().stream().map(Violation::elementId).distinct().toList();
        long held = count(own -> cause(own).filter(cause -> cause.group().brokenBefore()).isPresent());
        if (!broken.isEmpty()) {
            study.warn("Limits are broken without new " + parameters.kind().name().toLowerCase(Locale.ROOT) + ", at " + Words.list(broken) + ". A capacity makes none of them worse by more than "
                    + Words.number(parameters.brokenLimitTolerancePercent()) + "% (brokenLimitTolerancePercent)"
                    + (held == 0 ? "" : "; that holds back " + Words.count(held, "bus") + ", for which capacityBeyondBrokenLimitsKw says what the other limits allow"));
        }
    }

    /** A voltage that is all but at its limit says more about a set point than about the buses that it stops. */
    private void ofSlimMargin() {
        Set<String> slim = new HashSet<>();
        found.stream().map(own -> own.buses().owner()).distinct().forEach(owner -> owner.base().forEach(reading -> addSlimMargins(owner.part(), reading, slim)));
        List<String> stoppers = found.stream().flatMap(own -> cause(own).stream()).filter(cause -> cause.group().equals(new Stop.Group(LimitKind.VOLTAGE, false)))
                .map(Stop.Cause::elementId).filter(slim::contains).toList();
        if (4 * stoppers.size() > found.size() && stoppers.size() > 1) {
            study.warn("As given, the voltage at " + Words.list(Multisets.copyHighestCountFirst(ImmutableMultiset.copyOf(stoppers)).elementSet().asList()) + " is within "
                    + Words.number(SLIM_MARGIN_PU) + " pu of its limit, and that stops " + Words.count(stoppers.size(), "bus") + ". Another set point, or a slightly wider band, may free much more");
        }
    }

    private static void addSlimMargins(Part part, Reading reading, Set<String> busIds) {
        for (int i = 0; i < part.points().size(); i++) {
            VoltagePoint point = part.points().get(i);
            double margin = Math.min(point.highPu() - reading.voltagePu()[i], reading.voltagePu()[i] - point.lowPu());
            if (margin >= 0 && margin < SLIM_MARGIN_PU) {
                busIds.add(part.sites().get(point.site()).id());
            }
        }
    }

    private static Optional<Stop.Cause> cause(Found own) {
        return Optional.ofNullable(own.capacity().first().cause());
    }

    private long count(Predicate<Found> wanted) {
        return found.stream().filter(wanted).mapToLong(own -> own.buses().sites().length).sum();
    }
}
