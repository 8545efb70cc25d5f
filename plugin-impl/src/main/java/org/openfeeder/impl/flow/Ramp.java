// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * New devices at one level, solved at one size after another. At each size the controls act as if the devices had come on at once, so the
 * states are a {@link StateSolver}'s. But each solution starts from those at nearby sizes, and they also tell where a control will move.
 */
public final class Ramp {

    /** For each state of the controls. */
    private static final int KEPT = 5;
    /** Of the distance to the size that is wanted: sizes that are closer together than this would magnify rounding. */
    private static final double LEAST_SPACING = 0.01;
    /** A tolerance from here on is that of a state on the controls' way, of which only their own voltages are read. */
    private static final double ROUGH_PU = 1e-6;
    /** The parabola's error is at least this much smaller than the line's. */
    private static final double LINE_ALLOWANCE = 5;

    private final StagedSolver solver;
    private final int level;
    private final DoubleFunction<Trial> devices;
    private final DoubleUnaryOperator tolerancePu;
    private final int[] watched;
    /** By state of the controls, and size. */
    private final Map<List<Double>, NavigableMap<Double, double[]>> voltages = new HashMap<>();
    private final Map<Double, List<List<Double>>> routes = new HashMap<>();
    /** Whether all the solver's voltages are near those of its present state. */
    private boolean hasStart;

    /** It has the solver to itself. The devices and the tolerance are by size. */
    public Ramp(StagedSolver solver, int level, DoubleFunction<Trial> devices, DoubleUnaryOperator tolerancePu) {
        this.solver = solver;
        this.level = level;
        this.devices = devices;
        this.tolerancePu = tolerancePu;
        watched = solver.watchedNodes();
    }

    /** Null where there is no solution. */
    public @Nullable Solution at(double size) {
        return at(size, first -> { });
    }

    /** {@code beforeControlsAct} sees the first state, in which they are where any size finds them, unless it is known from other sizes. */
    public @Nullable Solution at(double size, Consumer<Solution> beforeControlsAct) {
        List<List<Double>> route = new ArrayList<>();
        Trial trial = devices.apply(size);
        solver.begin(level);
        hasStart = false;
        boolean solved = solver.act(wantedPu -> {
            boolean isFirst = route.isEmpty();
            hasStart &= !extend(route);
            if (!hasStart && recall(size, route.getLast(), wantedPu)) {
                return true;
            }
            boolean converged = solve(size, trial, Math.max(wantedPu, tolerancePu.applyAsDouble(size)), route.getLast());
            if (isFirst && converged) {
                beforeControlsAct.accept(solver);
            }
            return converged;
        });
        routes.put(size, solved ? route : List.of());
        return solved ? solver : null;
    }

    /** Whether the controls went through the same states at two sizes that have been solved. */
    public boolean actAlike(double size, double other) {
        return routeAt(size).equals(routeAt(other));
    }

    /** Between two sizes at which the controls do not act alike: about where their ways part. It solves nothing. */
    public double parting(double low, double high, double accuracy) {
        List<List<Double>> lower = routeAt(low);
        List<List<Double>> higher = routeAt(high);
        int shared = (int) IntStream.range(0, Math.min(lower.size(), higher.size())).takeWhile(i -> lower.get(i).equals(higher.get(i))).count();
        List<List<Double>> deciding = lower.subList(0, Math.min(shared + 1, lower.size()));
        double below = low;
        double above = high;
        while (shared > 0 && above - below > accuracy) {
            double middle = (below + above) / 2;
            if (replay(middle, lower.subList(0, shared)).equals(deciding)) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return (below + above) / 2;
    }

    /** The controls' way on interpolated voltages, up to their first step off a known one. */
    private List<List<Double>> replay(double size, List<List<Double>> known) {
        List<List<Double>> route = new ArrayList<>();
        BooleanSupplier isKnown = () -> route.size() <= known.size() && route.equals(known.subList(0, route.size()));
        solver.begin(level);
        solver.act(wantedPu -> {
            if (isKnown.getAsBoolean() && extend(route) && isKnown.getAsBoolean()) {
                interpolateWatched(weights(size, route.getLast()));
            }
            return isKnown.getAsBoolean();
        });
        return route;
    }

    /** Adds the controls' state, if it is not the last. */
    private boolean extend(List<List<Double>> route) {
        List<Double> state = solver.controlState();
        return (route.isEmpty() || !route.getLast().equals(state)) && route.add(state);
    }

    /** Where a rough state is wanted for the controls to decide on, solutions at other sizes may give it. A line and a parabola through them must agree. */
    private boolean recall(double size, List<Double> state, double wantedPu) {
        List<Weighted> parabola = wantedPu < ROUGH_PU ? List.of() : weights(size, state);
        if (parabola.size() < 3) {
            return false;
        }
        List<Weighted> line = weights(size, Objects.requireNonNull(voltages.get(state)), List.of(parabola.get(0).size(), parabola.get(1).size()));
        for (int node : watched) {
            Complex voltage = voltageAt(node, parabola);
            if (voltage.subtract(voltageAt(node, line)).abs() > LINE_ALLOWANCE * wantedPu * voltage.abs()) {
                return false;
            }
        }
        interpolateWatched(parabola);
        return true;
    }

    private boolean solve(double size, Trial trial, double wantedPu, List<Double> state) {
        if (!hasStart) {
            interpolateAll(weights(size, state));
            hasStart = true;
        }
        if (!solver.flow(trial, wantedPu)) {
            return false;
        }
        NavigableMap<Double, double[]> known = voltages.computeIfAbsent(state, unseen -> new TreeMap<>());
        double[] spare = known.remove(size);
        if (spare == null && known.size() == KEPT) {
            spare = known.remove(size - known.firstKey() > known.lastKey() - size ? known.firstKey() : known.lastKey());
        }
        double[] kept = spare == null ? new double[solver.voltage().length] : spare;
        System.arraycopy(solver.voltage(), 0, kept, 0, kept.length);
        known.put(size, kept);
        return true;
    }

    /** Lagrange's, for the three nearest solutions in this state. */
    private List<Weighted> weights(double size, List<Double> state) {
        Map<Double, double[]> known = voltages.getOrDefault(state, Collections.emptyNavigableMap());
        List<Double> nearest = new ArrayList<>();
        for (double own : known.keySet().stream().sorted(Comparator.comparingDouble(other -> Math.abs(other - size))).toList()) {
            if (nearest.size() < 3 && nearest.stream().allMatch(other -> Math.abs(other - own) > LEAST_SPACING * Math.abs(own - size))) {
                nearest.add(own);
            }
        }
        return weights(size, known, nearest);
    }

    private static List<Weighted> weights(double size, Map<Double, double[]> known, List<Double> nearest) {
        return nearest.stream().map(own -> new Weighted(own, Objects.requireNonNull(known.get(own)),
                nearest.stream().filter(other -> !other.equals(own)).mapToDouble(other -> (size - other) / (own - other)).reduce(1, (a, b) -> a * b))).toList();
    }

    /** Without any weights, the last solution stays. */
    private void interpolateAll(List<Weighted> weights) {
        double[] sum = solver.voltage();
        if (!weights.isEmpty()) {
            Arrays.fill(sum, 0);
        }
        for (Weighted term : weights) {
            double weight = term.weight();
            double[] voltage = term.voltage();
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weight * voltage[i];
            }
        }
    }

    private void interpolateWatched(List<Weighted> weights) {
        for (int node : watched) {
            Complex voltage = voltageAt(node, weights);
            solver.voltage()[2 * node] = voltage.getReal();
            solver.voltage()[2 * node + 1] = voltage.getImaginary();
        }
    }

    private static Complex voltageAt(int node, List<Weighted> weights) {
        double re = 0;
        double im = 0;
        for (Weighted term : weights) {
            re += term.weight() * term.voltage()[2 * node];
            im += term.weight() * term.voltage()[2 * node + 1];
        }
        return new Complex(re, im);
    }

    private List<List<Double>> routeAt(double size) {
        return Objects.requireNonNull(routes.get(size), "the size has been solved");
    }

    private record Weighted(double size, double[] voltage, double weight) { }
}
