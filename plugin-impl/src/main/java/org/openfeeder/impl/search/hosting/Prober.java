// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.Ramp;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StagedSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.search.survey.Reading;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Solves one level of a part with a rising power at some sites, and reads what is watched. For one thread. */
final class Prober {

    private final LevelWatch watch;
    private final StagedSolver solver;
    private final DoubleFunction<Trial> devices;
    private final Ramp ramp;
    private final int[] ownPoints;
    private List<Complex> unmoved = List.of();
    private double puPerMw;

    Prober(LevelWatch watch, StagedSolver solver, int[] sites) {
        this.watch = watch;
        this.solver = solver;
        devices = mw -> watch.trial(sites, mw);
        ramp = new Ramp(solver, watch.index(), devices, mw -> watch.rules().tolerancePu(mw * puPerMw));
        ownPoints = Arrays.stream(sites).flatMap(watch.owner()::pointsOf).toArray();
    }

    Probe at(double mw) {
        return read(mw, ramp.at(mw, first -> measureSensitivity(mw, first)));
    }

    /** As any other study would solve it. */
    Probe afresh(double mw) {
        return read(mw, solver.solve(watch.index(), devices.apply(mw)));
    }

    /** With the controls where another probe has them. */
    Probe heldAs(Probe other, double mw) {
        return read(mw, solver.solve(watch.index(), watch.owner().holding(other.positions(), devices.apply(mw))));
    }

    boolean actAlike(Probe one, Probe other) {
        return ramp.actAlike(one.mw(), other.mw());
    }

    double parting(Probe lower, Probe higher, double accuracyMw) {
        return ramp.parting(lower.mw(), higher.mw(), accuracyMw);
    }

    /** How far the sites' own voltages move, in size and angle, before any control acts. Known after the second probe. */
    double puPerMw() {
        return Math.max(1e-9, puPerMw);
    }

    private void measureSensitivity(double mw, Solution state) {
        if (puPerMw == 0) {
            List<Complex> own = Arrays.stream(ownPoints).mapToObj(point -> ComplexUtils.polar2Complex(state.voltagePu(point), state.angle(point))).toList();
            if (mw == 0) {
                unmoved = own;
            } else {
                puPerMw = IntStream.range(0, unmoved.size()).mapToDouble(i -> own.get(i).subtract(unmoved.get(i)).abs()).max().orElse(0) / mw;
            }
        }
    }

    private Probe read(double mw, @Nullable Solution state) {
        if (state == null) {
            return new Probe(mw, new int[0], new double[0]);
        }
        Reading reading = mw == 0 ? watch.asGiven() : Reading.of(state);
        return new Probe(mw, reading.positions(), watch.values(reading));
    }
}
