// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import org.openfeeder.LimitType;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.support.Words;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network solved at every step: each part's tally, and the curves of them all. */
public record Series(Steps steps, List<Tally> tallies, Curves curves) {

    /** Every control's position at a step, by id. */
    public Map<String, Integer> positionsAt(int step) {
        return byControl(control -> true, (tally, control) -> tally.positionAt(step, control));
    }

    /** Those of the controls that move of their own accord, and are not where the network has them. */
    public Map<String, Integer> regulatorsAt(int step) {
        Map<String, Integer> present = byControl(Control::regulates, (tally, control) -> tally.part.controls().get(control).present());
        return new TreeMap<>(Maps.filterEntries(positionsAt(step), own -> present.containsKey(own.getKey()) && !own.getValue().equals(present.get(own.getKey()))));
    }

    /** Of every control that regulates or that moved, by id. */
    public Map<String, Integer> operations() {
        Map<String, Integer> regulating = byControl(Control::regulates, Tally::operations);
        return Maps.filterEntries(byControl(control -> true, Tally::operations), own -> own.getValue() > 0 || regulating.containsKey(own.getKey()));
    }

    /** Of the steps that have a solution. */
    public double lossesMwh() {
        return curves.solvedSteps().mapToDouble(step -> steps.hours()[step] * curves.lossesMw[step]).sum();
    }

    public double hoursOf(IntStream some) {
        return some.mapToDouble(step -> steps.hours()[step]).sum();
    }

    /** The first solved step at which a figure is highest; 0 if none is solved. */
    public int stepOfMost(IntToDoubleFunction figure) {
        return curves.solvedSteps().reduce((best, step) -> figure.applyAsDouble(step) > figure.applyAsDouble(best) ? step : best).orElse(0);
    }

    /** Those of the lowest and the highest voltage, the highest loading, and the most and the least power drawn. Some may be the same. */
    public IntStream extremeSteps() {
        boolean rated = Doubles.max(curves.maxLoading) > 0;
        return IntStream.of(stepOfMost(step -> -curves.minVoltagePu[step]), stepOfMost(step -> curves.maxVoltagePu[step]),
            stepOfMost(step -> rated ? curves.maxLoading[step] : curves.sourceMw[step]), stepOfMost(step -> curves.sourceMw[step]), stepOfMost(step -> -curves.sourceMw[step]));
    }

    /** The steps at which broken limits are at their worst, worst first. It leaves out those at which another part has no solution. */
    public IntStream worstSteps(Comparator<Breach> worstFirst) {
        return breaches().stream().sorted(worstFirst).mapToInt(Breach::step).filter(step -> !curves.unsolved.get(step)).distinct();
    }

    /** Each broken limit, at the step where it is worst. */
    public List<Breach> breaches() {
        Map<Leeway.Key, Breach> worst = new LinkedHashMap<>();
        tallies.stream().flatMap(tally -> Stream.concat(voltageBreaches(tally), flowBreaches(tally))).filter(breach -> breach.excess() > Tally.TOLERANCE)
            .forEach(breach -> worst.merge(Leeway.Key.of(breach.violation()), breach, (old, next) -> next.excess() > old.excess() ? next : old));
        return List.copyOf(worst.values());
    }

    private Stream<Breach> voltageBreaches(Tally tally) {
        return IntStream.range(0, tally.part.points().size()).boxed().mapMulti((i, found) -> {
            VoltagePoint point = tally.part.points().get(i);
            String id = tally.part.sites().get(point.site()).id();
            double low = tally.bandFactors[point.site()] * point.lowPu();
            double high = tally.bandFactors[point.site()] * point.highPu();
            if (tally.lowestPu.value(i) < low) {
                found.accept(breach(id, LimitType.LOW_VOLTAGE, tally.lowestPu.step(i), tally.lowestPu.value(i), low, low - tally.lowestPu.value(i)));
            }
            if (tally.highestPu.value(i) > high) {
                found.accept(breach(id, LimitType.HIGH_VOLTAGE, tally.highestPu.step(i), tally.highestPu.value(i), high, tally.highestPu.value(i) - high));
            }
        });
    }

    private Stream<Breach> flowBreaches(Tally tally) {
        return IntStream.range(0, tally.part.limits().size()).filter(i -> tally.loading.value(i) > 1).mapToObj(i -> {
            FlowLimit limit = tally.part.limits().get(i);
            double excess = tally.loading.value(i) - 1;
            return breach(limit.elementId(), limit.type(), tally.loading.step(i), limit.limit() + excess * limit.scale(), limit.limit(), excess);
        });
    }

    private Breach breach(String id, LimitType type, int step, double value, double limit, double excess) {
        return new Breach(new Violation.Builder().elementId(id).type(type).level(steps.names().get(step)).value(value).limit(limit).build(), step, excess);
    }

    private Map<String, Integer> byControl(Predicate<Control> wanted, ToIntBiFunction<Tally, Integer> figure) {
        Map<String, Integer> byId = new TreeMap<>(Words.ID_ORDER);
        for (Tally tally : tallies) {
            List<Control> controls = tally.part.controls();
            IntStream.range(0, controls.size()).filter(c -> wanted.test(controls.get(c))).forEach(c -> byId.put(controls.get(c).id(), figure.applyAsInt(tally, c)));
        }
        return byId;
    }

    /**
     * A broken limit at one step.
     *
     * @param excess in pu for a voltage, and else as a share of the limit's scale
     */
    public record Breach(Violation violation, int step, double excess) { }
}
