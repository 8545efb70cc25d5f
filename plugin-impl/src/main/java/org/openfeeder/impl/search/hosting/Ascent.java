// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import org.jspecify.annotations.Nullable;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Raises a power from nothing at one level, and finds where each group of limits is first broken. Between two moves of the controls every
 * value is a smooth curve, which parabolas through the probes follow, in steps that are short enough for that. Each move is found, and probed
 * on both sides. So no range that breaks a limit is stepped over, whether it is a hump or the tooth before a tap change.
 */
final class Ascent {

    private static final double FIRST_MW = 0.01;
    /** More than any distribution network's bus takes. */
    private static final double MAX_MW = 10_000;
    /** How far the buses' own voltage may move before an estimate means nothing. */
    private static final double ESTIMATE_PU = 0.3;
    /** How closely the end of the solution is found, as a share: where it is the capacity, and where it is beyond. */
    private static final double END_ACCURACY = 1e-3;
    private static final double FAR_END_ACCURACY = 0.02;

    private final Prober prober;
    private final HostingRules rules;
    private final String level;
    private final Margins margins;
    /** Those from a little before {@link #passed} on. */
    private final NavigableMap<Double, Probe> probes = new TreeMap<>();
    private final Map<Stop.Group, Stop> stops = new LinkedHashMap<>();
    /** Up to here, every open limit holds. */
    private Probe passed;
    private int narrowings;

    private Ascent(Prober prober, Watches watches, HostingRules rules, String level) {
        this.prober = prober;
        this.rules = rules;
        this.level = level;
        margins = new Margins(watches);
        passed = probe(0);
    }

    /** What each of the sites can take, all at once and at all these levels. */
    static Capacity through(List<LevelWatch> levels, int[] sites) {
        Capacity found = new Capacity(Map.of(), new Stop(MAX_MW, null, levels.getFirst().level().name(), false, !levels.getFirst().rules().thorough()));
        for (LevelWatch watch : levels) {
            Capacity known = found;
            found = watch.owner().withSolver(solver -> new Ascent(new Prober(watch, solver, sites), watch.watches, watch.rules(), watch.level().name()).climb(known));
        }
        return found;
    }

    /** Takes what is known from other levels, and looks no further than that. */
    private Capacity climb(Capacity known) {
        while (passed.isSolved() && passed.mw() < ceilingMw(known)) {
            Map.Entry<Double, Probe> next = probes.higherEntry(passed.mw());
            if (next == null) {
                goOn(ceilingMw(known));
            } else if (!next.getValue().isSolved()) {
                if (next.getKey() - passed.mw() <= Math.max(1e-6, (stops.isEmpty() ? END_ACCURACY : FAR_END_ACCURACY) * passed.mw())) {
                    return known.and(new Capacity(stops, new Stop(passed.mw(), null, level, false, false)));
                }
                goOn((passed.mw() + next.getKey()) / 2);
            } else if (prober.actAlike(passed, next.getValue())) {
                followCurve(next.getValue());
            } else {
                crossMove(next.getValue());
            }
        }
        if (!passed.isSolved()) {
            return known.and(new Capacity(stops, new Stop(0, null, level, false, false)));
        }
        if (!rules.thorough()) {
            estimateTheRest();
        }
        return known.and(new Capacity(stops, known.end()));
    }

    private double ceilingMw(Capacity known) {
        if (!rules.searchesEveryKind()) {
            return stops.isEmpty() ? known.first().mw() : 0;
        }
        return Math.min(known.end().mw(), margins.open().stream().mapToDouble(group -> knownMw(known, group)).max().orElse(0));
    }

    private static double knownMw(Capacity known, Stop.Group group) {
        return Stream.of(group, new Stop.Group(group.kind(), false)).map(known.stops()::get).filter(Objects::nonNull).mapToDouble(Stop::mw).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Probes where the curves say that a limit comes, or a step further. */
    private void goOn(double mostMw) {
        Probe second = companion(passed.mw(), 1e-3 * passed.mw());
        if (second == null) {
            probe(Math.min(mostMw, passed.mw() == 0 ? FIRST_MW : passed.mw() + Math.min(0.2 * passed.mw(), rules.stepPu() / prober.puPerMw())));
            return;
        }
        Probe third = companion(second.mw(), Math.abs(passed.mw() - second.mw()) / 8);
        double untilMw = Math.min(mostMw, passed.mw() + rules.stepPu() / prober.puPerMw());
        Margins.Ahead ahead = margins.ahead(passed, second, third, untilMw);
        if (ahead == null) {
            probe(untilMw);
        } else {
            approach(ahead);
        }
    }

    private void followCurve(Probe next) {
        double width = next.mw() - passed.mw();
        Stop.Cause broken = margins.brokenAt(next);
        if (width <= rules.accuracyMw(next.mw())) {
            passOrStop(next, broken, false);
            return;
        }
        Probe third = companion(next.mw(), width / 8);
        double bulgePu = Math.pow(width * prober.puPerMw(), 2);
        Margins.Ahead ahead = margins.ahead(passed, next, third, next.mw());
        if (ahead != null && ahead.cause() != null && (third != null || broken != null) && ++narrowings % 8 != 0) {
            approach(ahead);
        } else if (ahead != null && ahead.cause() == null) {
            probe(ahead.mw());
        } else if (broken != null || ahead != null || third == null && (margins.hasOverloads() || margins.isNear(passed, next, bulgePu))) {
            probe(passed.mw() + width / 2);
        } else {
            pass(next);
        }
    }

    /** Stops if the limit is within the accuracy, and else probes just short of it. */
    private void approach(Margins.Ahead ahead) {
        double accuracy = rules.accuracyMw(ahead.mw());
        Stop.Cause cause = ahead.cause();
        if (cause != null && ahead.mw() - passed.mw() <= accuracy) {
            stop(cause, false);
        } else {
            probe(cause == null ? ahead.mw() : ahead.mw() - accuracy / 2);
        }
    }

    private void crossMove(Probe next) {
        double width = next.mw() - passed.mw();
        if (width <= rules.moveAccuracyMw(next.mw())) {
            Stop.Cause broken = margins.brokenAt(next);
            passOrStop(next, broken, !passed.isOnCurveOf(next));
            return;
        }
        double movesAtMw = ++narrowings % 8 == 0 ? passed.mw() + width / 2 : prober.parting(passed, next, rules.moveAccuracyMw(passed.mw() + width / 100) / 8);
        double side = 0.45 * rules.moveAccuracyMw(movesAtMw);
        // The near side first: a limit may come before the move.
        probe(movesAtMw - side > passed.mw() + side / 2 ? movesAtMw - side : Math.min(passed.mw() + 2 * side, passed.mw() + 0.9 * width));
    }

    private void passOrStop(Probe next, Stop.@Nullable Cause broken, boolean byControl) {
        if (broken == null) {
            pass(next);
        } else {
            stop(broken, byControl);
        }
    }

    private void pass(Probe next) {
        passed = next;
        narrowings = 0;
        margins.pass(next);
        probes.headMap(next.mw()).values().removeIf(earlier -> !earlier.isOnCurveOf(next));
    }

    private void stop(Stop.Cause cause, boolean byControl) {
        stops.put(cause.group(), new Stop(passed.mw(), cause, level, byControl, false));
        margins.close(cause.group());
    }

    /** Along the present curve, as if the controls stayed where they are. */
    private void estimateTheRest() {
        Probe second = companion(passed.mw(), passed.mw() / 8);
        if (second == null && !margins.open().isEmpty()) {
            second = prober.heldAs(passed, passed.mw() == 0 ? FIRST_MW : passed.mw() / 2);
        }
        while (second != null && second.isSolved() && !margins.open().isEmpty()) {
            Probe third = companion(second.mw(), Math.abs(passed.mw() - second.mw()) / 16);
            Margins.Ahead ahead = margins.ahead(passed, second, third, passed.mw() + ESTIMATE_PU / prober.puPerMw());
            Stop.Cause cause = ahead == null ? null : ahead.cause();
            if (ahead == null || cause == null) {
                return;
            }
            stops.put(cause.group(), new Stop(ahead.mw(), cause, level, false, true));
            margins.close(cause.group());
        }
    }

    /** The probe on the present curve that is nearest to {@link #passed}, but so far from it and from another power that rounding does not count. */
    private @Nullable Probe companion(double otherMw, double leastMw) {
        return probes.values().stream().filter(probe -> probe.isOnCurveOf(passed) && Math.min(Math.abs(probe.mw() - passed.mw()), Math.abs(probe.mw() - otherMw)) > leastMw)
                .min(Comparator.comparingDouble(probe -> Math.abs(probe.mw() - passed.mw()))).orElse(null);
    }

    private Probe probe(double mw) {
        Probe probe = prober.at(mw);
        probes.put(mw, probe);
        return probe;
    }
}
