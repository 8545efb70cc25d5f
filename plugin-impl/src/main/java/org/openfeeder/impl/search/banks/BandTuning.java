// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.collect.Streams;
import org.openfeeder.impl.search.bound.BandWorth;
import org.openfeeder.impl.search.bound.LevelBound;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Raises a bound by the multipliers of the voltage bands. A step that lowers it is taken back. */
final class BandTuning {
    /** A smaller shortfall does not make the step longer: the gap then has other causes. */
    private static final double LEAST_SHORTFALL_PU = 0.003;
    private static final double GAIN = 1.6;
    private static final double CUT = 0.6;

    private final Relaxation relaxation;
    private final Bound bound;
    private double share = 0.3;

    BandTuning(Relaxation relaxation, Bound bound) {
        this.relaxation = relaxation;
        this.bound = bound;
    }

    /** One step towards a bound of this value. Returns false if the bands have nothing to give. */
    boolean step(double target) {
        double before = bound.value();
        if (before >= target) {
            return false;
        }
        double shortfall = shortfall();
        if (shortfall < 1e-7) {
            observe();
            shortfall = shortfall();
        }
        if (shortfall < 1e-7) {
            return false;
        }
        double length = share * (target - before) / shortfall / Math.max(LEAST_SHORTFALL_PU, shortfall);
        change(band -> band.step(length));
        observe();
        boolean rose = bound.value() > before;
        share = rose ? Math.min(4, GAIN * share) : Math.max(0.01, CUT * share);
        if (!rose) {
            change(BandWorth::stepBack);
        }
        return true;
    }

    private double shortfall() {
        return Math.sqrt(relaxation.levels.stream().mapToDouble(level -> level.band.squaredShortfall()).sum());
    }

    private void observe() {
        if (Double.isFinite(bound.value())) {
            Streams.forEachPair(relaxation.levels.stream(), bound.banksOn().stream(), LevelBound::observe);
        }
    }

    private void change(Consumer<BandWorth> move) {
        for (LevelBound level : relaxation.levels) {
            move.accept(level.band);
            level.solveMultipliers();
        }
        bound.evaluate();
    }

    /** What the multipliers are tuned for. */
    interface Bound {
        double value();

        /** By level: the Mvar at each site that give the value. */
        List<Map<Integer, Double>> banksOn();

        void evaluate();
    }
}
