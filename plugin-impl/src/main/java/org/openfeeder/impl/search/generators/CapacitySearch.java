// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.search.survey.Spot;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Raises a generator at one bus from nothing until the first limit is met, and closes in on that point by Brent's method. */
public final class CapacitySearch {

    private static final double FIRST_MW = 0.01;
    private static final double GROWTH = 2;
    private static final double MAX_MW = 10_000;
    private static final double ACCURACY_MW = 1e-6;
    /** A broken limit counts as worse only beyond the load flow's rounding. */
    private static final double ROUNDING = 1e-8;

    private final Spot spot;
    private final Part part;
    private final List<Level> levels;
    private final double reactiveShare;
    private final boolean skipBroken;
    /** By level and limit, for a flow that is too high without the generator: the least power seen to relieve it. Beyond, it may not be too high again. */
    private final List<Map<Integer, Double>> relievedAtMw;
    private double allowedMw;
    private double refusedMw = Double.POSITIVE_INFINITY;
    private Stop stop;

    /** A limit that is broken without the generator may not get worse; with {@code skipBroken} it is disregarded. */
    public CapacitySearch(Spot spot, List<Level> levels, double powerFactor, boolean skipBroken) {
        this.spot = spot;
        this.levels = levels;
        this.skipBroken = skipBroken;
        part = spot.owner().part();
        relievedAtMw = Stream.<Map<Integer, Double>>generate(HashMap::new).limit(levels.size()).toList();
        reactiveShare = PowerFactor.reactiveShare(powerFactor);
        stop = new Stop(1, spot.busId(), null, 0, false);
        double mw = FIRST_MW;
        while (mw < MAX_MW && excess(mw) <= 0) {
            mw *= GROWTH;
        }
        if (mw < MAX_MW && excess(allowedMw) < 0) {
            new BrentSolver(1e-9, ACCURACY_MW / 4, 0).solve(10_000, this::excess, allowedMw, refusedMw);
        }
        // Brent's method may end on the limit itself, or close in from one side alone.
        if (mw < MAX_MW && refusedMw - allowedMw > ACCURACY_MW && excess(allowedMw + ACCURACY_MW) <= 0) {
            excess(refusedMw - ACCURACY_MW);
            while (refusedMw - allowedMw > 2 * ACCURACY_MW) {
                excess((allowedMw + refusedMw) / 2);
            }
        }
    }

    /** Rounded down to the watt. */
    public double capacityKw() {
        return Math.floor(1e6 * allowedMw) / 1000;
    }

    public Stop stop() {
        return stop;
    }

    /** Positive where a limit is passed. Keeps the closest powers on either side. */
    private double excess(double mw) {
        Stop worst = new Stop(Double.NEGATIVE_INFINITY, spot.busId(), null, 0, false);
        for (int level = 0; level < levels.size(); level++) {
            if (levels.get(level).generationFactor() > 0) {
                Reading reading = spot.owner().solve(level, spot.addGenerator(new Trial(), levels.get(level), mw, mw * reactiveShare));
                Stop own = reading == null ? new Stop(1, spot.busId(), null, level, false) : worst(reading, level, mw);
                worst = own.excess() > worst.excess() ? own : worst;
            }
        }
        if (worst.excess() <= 0 && mw < refusedMw) {
            allowedMw = Math.max(allowedMw, mw);
        } else if (worst.excess() > 0 && mw < refusedMw && mw >= allowedMw) {
            refusedMw = mw;
            stop = worst;
        }
        return Math.max(-1, worst.excess());
    }

    private Stop worst(Reading now, int level, double mw) {
        Reading base = spot.owner().base().get(level);
        Stop worst = new Stop(Double.NEGATIVE_INFINITY, spot.busId(), null, level, false);
        for (int i = 0; i < now.voltagePu().length; i++) {
            VoltagePoint point = part.points().get(i);
            String id = part.sites().get(point.site()).id();
            worst = worse(worst, now.voltagePu()[i] - point.highPu(), base.voltagePu()[i] - point.highPu(), id, LimitType.HIGH_VOLTAGE);
            worst = worse(worst, point.lowPu() - now.voltagePu()[i], point.lowPu() - base.voltagePu()[i], id, LimitType.LOW_VOLTAGE);
        }
        for (int i = 0; i < now.loading().length; i++) {
            double overBefore = base.loading()[i] - 1;
            if (overBefore > 0 && now.loading()[i] <= 1) {
                relievedAtMw.get(level).merge(i, mw, Math::min);
            }
            if (overBefore > 0 && mw >= relievedAtMw.get(level).getOrDefault(i, Double.POSITIVE_INFINITY)) {
                overBefore = 0;
            }
            worst = worse(worst, now.loading()[i] - 1, overBefore, part.limits().get(i).elementId(), part.limits().get(i).type());
        }
        return worst;
    }

    private Stop worse(Stop worst, double over, double overBefore, String id, LimitType type) {
        boolean broken = overBefore > 0;
        double excess = broken ? over - overBefore - ROUNDING : over;
        return excess > worst.excess() && !(broken && skipBroken) ? new Stop(excess, id, type, worst.level(), broken) : worst;
    }

    /**
     * The limit that is nearest or furthest passed.
     *
     * @param type null where the load flow has no solution
     */
    public record Stop(double excess, String elementId, @Nullable LimitType type, int level, boolean brokenBefore) { }
}
