// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Doubles;
import org.openfeeder.LimitType;
import org.openfeeder.TimeSeries;
import org.openfeeder.Violation;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Reenergised;
import org.openfeeder.impl.network.upgrade.Assets;
import org.openfeeder.impl.search.topology.sequence.Sequencer;
import org.openfeeder.impl.search.upgrade.choices.Catalogues;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.rating.Safeguard;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.SwitchingWarnings;
import org.openfeeder.impl.support.Words;
import org.openfeeder.upgrade.Measure;
import org.openfeeder.upgrade.MeasureKind;
import org.openfeeder.upgrade.Upgrade;
import org.openfeeder.upgrade.UpgradePlanParameters;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a planner must know of the best plan: what it leaves broken and why, and what its prices rest on. */
record UpgradeWarnings(Study study, Menu menu, Assets assets, Round round) {

    private static final double NO_MARGIN_PERCENT = 98;
    private static final double ENOUGH_DESIGNS = 200;

    /** Takes the work that the time limit allows the searches. */
    void tell(double work) {
        Upgrade best = round.plans().getFirst();
        tellOfAShallowSearch(round.designsIn(work));
        tellWhatIsLeft(best);
        SwitchingWarnings.give(study, best.sequence(), Reenergised.between(round.feeder(), Sequencer.switching(best.sequence()).applyTo(round.feeder())));
        tellOfLengths(best);
        tellOfPrices(best);
        tellOfSafeguards(best);
        tellOfTheMargin(best);
        tellOfTapsForLosses(best);
    }

    private void tellOfAShallowSearch(double designs) {
        if (designs < ENOUGH_DESIGNS && !round.isProven()) {
            study.warnFirst("On a network of this size, at these levels, the time limit allows only a shallow search. A much cheaper plan may exist, "
                + "and so may one where none was found. Set timeLimitSeconds to " + Math.round(Math.ceil(menu.parameters().timeLimitSeconds() * ENOUGH_DESIGNS / designs)) + " or more");
        }
    }

    private void tellWhatIsLeft(Upgrade best) {
        TimeSeries steps = best.state().timeSeries();
        if (steps != null && steps.hoursOutsideLimits() == 0 && !best.state().violations().isEmpty()) {
            study.warn("As the profile runs, no step breaks a limit. Those that are listed break only at a level, where the regulators come from other positions or the loads are means");
            return;
        }
        Map<Leeway.Key, Violation> nearest = Maps.uniqueIndex(round.unmended(), Leeway.Key::of);
        Multimaps.index(best.state().violations().stream().sorted(Excess.WORST_FIRST).toList(), violation -> why(violation, nearest)).asMap().forEach((why, left) -> {
            Violation worst = left.iterator().next();
            Violation atBest = nearest.get(Leeway.Key.of(worst));
            study.warn("Limits stay broken at " + Words.list(left.stream().map(Violation::elementId).distinct().toList()) + ": " + why + ". The worst is " + Words.number(worst.value())
                + " against " + Words.number(worst.limit()) + (atBest == null || Excess.of(atBest) > 0.99 * Excess.of(worst) ? ""
                    : "; more measures would only bring it to " + Words.number(atBest.value()) + ", so they are not bought"));
        });
    }

    private String why(Violation left, Map<Leeway.Key, Violation> nearest) {
        if (!nearest.containsKey(Leeway.Key.of(left))) {
            return round.unmended().isEmpty() ? "the search ended before it had seen the steps that break them" : "no plan was found that mends them and keeps the others from growing";
        }
        if (Excess.isVoltage(left)) {
            return "no mix of the allowed measures was found that brings these voltages into their band";
        }
        int branch = Iterables.indexOf(round.feeder().branches(), own -> own.id().equals(left.elementId()));
        boolean isLine = assets.lines().containsKey(left.elementId());
        if (!isLine && !assets.transformers().containsKey(left.elementId())) {
            return "switches, tie lines and three-winding transformers are not replaced, and nothing else relieves them";
        }
        if (!menu.kinds().contains(isLine ? MeasureKind.LINES : MeasureKind.TRANSFORMERS)) {
            return (isLine ? MeasureKind.LINES : MeasureKind.TRANSFORMERS) + " is not among the measures, and nothing else relieves them";
        }
        boolean hasTypes = !(isLine ? menu.branches().lines(branch) : menu.branches().transformers(branch)).isEmpty();
        return (isLine ? "lineTypes" : "transformerTypes") + (hasTypes ? " has no type that is large enough" : " has no larger type for their voltage");
    }

    /** Lengths decide what is not rebuilt, too. */
    private void tellOfLengths(Upgrade best) {
        Predicate<String> isEstimated = id -> Optional.ofNullable(assets.lines().get(id)).filter(Assets.Route::estimated).isPresent();
        long estimated = assets.lines().keySet().stream().filter(isEstimated).count();
        List<String> rebuilt = best.measures().stream().filter(measure -> measure.kind() == MeasureKind.LINES).map(Measure::elementId).filter(isEstimated).toList();
        if (menu.kinds().contains(MeasureKind.LINES) && estimated > 0) {
            study.warn("The network gives no length for " + Words.count(estimated, "line") + ", so it is estimated from the impedance, and may be wrong by a factor of two or more"
                + (rebuilt.isEmpty() ? "" : ". The plan rebuilds " + Words.list(rebuilt) + " on such a figure") + ". Give lineLengthsKm");
        }
    }

    private void tellOfPrices(Upgrade best) {
        UpgradePlanParameters parameters = menu.parameters();
        List<String> keys = best.measures().stream().map(this::kindOfCatalogue).distinct().<String>mapMulti((kind, found) -> {
            switch (kind) {
                case LINES -> found.accept(parameters.lineTypes() == null ? "lineTypes" : "");
                case TRANSFORMERS -> found.accept(parameters.transformerTypes() == null ? "transformerTypes" : "");
                case REGULATORS -> found.accept(parameters.regulatorTypes() == null ? "regulatorTypes" : "");
                case BANKS -> found.accept(parameters.bankTypes() == null ? "bankTypes" : "");
                default -> { }
            }
        }).filter(key -> !key.isEmpty()).toList();
        if (!keys.isEmpty()) {
            study.warn("The prices are round figures from the default catalogues. Give " + String.join(", ", keys) + " before you spend money");
        }
        if (study.levels().size() == 1 && best.measures().stream().anyMatch(measure -> measure.mends().isEmpty() && measure.cost() > 0)) {
            study.warn("The one load level stands for the whole year. If it is the peak, losses are priced too high, and what is bought to lower them may not pay. "
                + "Give loadLevels or a load profile");
        }
    }

    /** A regulator may take a transformer's place. */
    private MeasureKind kindOfCatalogue(Measure measure) {
        boolean isRegulator = measure.kind() == MeasureKind.TRANSFORMERS && !Catalogues.of(menu.parameters()).transformers().contains(measure.transformerType());
        return isRegulator ? MeasureKind.REGULATORS : measure.kind();
    }

    private void tellOfSafeguards(Upgrade best) {
        String night = "at " + Math.round(100 * Levels.LIGHT_SHARE) + "% of the load";
        String states = round.safeguards().stream().map(guard -> guard.isNight() ? night : "with the new plants off").collect(Collectors.joining(" or "));
        round.cheaperWithoutSafeguards().ifPresent(cost -> study.warn("A plan for " + Words.number(best.objective() - cost) + " less would break a limit " + states + ", so it was not taken"));
        double[] highPu = round.safeguards().stream().filter(Safeguard::isNight).flatMap(guard -> guard.given().values().stream())
            .filter(violation -> violation.type() == LimitType.HIGH_VOLTAGE).mapToDouble(Violation::value).toArray();
        if (highPu.length > 0 && best.connections().stream().anyMatch(request -> request.kind() == CapacityKind.GENERATION)) {
            study.warnFirst("The request is studied at one load level. With it and no measure, " + Words.count(highPu.length, "bus") + " would be over the band " + night + ", at up to "
                + Words.number(Doubles.max(highPu)) + " pu, and the plan need not mend that. Add a light level to loadLevels");
        }
    }

    private void tellOfTapsForLosses(Upgrade best) {
        List<String> moved = best.measures().stream().filter(measure -> measure.kind() == MeasureKind.SETTINGS && measure.type().equals("TAP") && measure.mends().isEmpty())
            .map(Measure::elementId).toList();
        if (!moved.isEmpty()) {
            study.warnFirst("The plan moves the taps of " + Words.list(moved) + " only to lower losses, and its highest voltage is " + Words.number(best.state().maxVoltagePu())
                + " pu. The visits are not priced, and a load that grows with its voltage takes the saving back. To keep the taps, leave SETTINGS out of measures");
        }
    }

    /** The cheapest plan uses all that the limits allow. */
    private void tellOfTheMargin(Upgrade best) {
        List<String> full = best.state().levels().stream().flatMap(level -> level.loadingsPercent().entrySet().stream())
            .filter(branch -> branch.getValue() > NO_MARGIN_PERCENT && branch.getValue() <= 100).map(Map.Entry::getKey).distinct().toList();
        if (!full.isEmpty() && !best.measures().isEmpty()) {
            study.warn("The plan loads " + Words.list(full) + " to over " + Words.number(NO_MARGIN_PERCENT) + "%, which leaves nothing for more growth or for a failure. "
                + "For a reserve, study a higher loadFactor");
        }
    }
}
