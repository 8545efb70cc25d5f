// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import com.google.common.collect.Sets;
import org.jspecify.annotations.Nullable;
import org.openfeeder.hosting.LimitKind;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;

/** The bounds that one ascent still watches, and where the curves through some probes meet them. */
final class Margins {

    /** A curve that comes within this share of its own bulge of a bound may touch it. */
    private static final double DOUBT = 0.2;

    private final Watches watches;
    private final double[] low;
    private final double[] high;
    private final Set<Stop.Group> open;
    private final Set<Integer> mended = new HashSet<>();

    Margins(Watches watches) {
        this.watches = watches;
        low = watches.low.clone();
        high = watches.high.clone();
        open = new HashSet<>(watches.groups());
    }

    Set<Stop.Group> open() {
        return open;
    }

    /** Once a limit that holds as given is met, the broken ones of its kind have no say either. */
    void close(Stop.Group group) {
        for (Stop.Group closed : Sets.newHashSet(group, new Stop.Group(group.kind(), true))) {
            open.remove(closed);
            for (int bound : watches.boundsOf(closed)) {
                if (bound % 2 == 0) {
                    low[bound / 2] = Double.NEGATIVE_INFINITY;
                } else if (!group.brokenBefore() || !mended.contains(bound / 2)) {
                    high[bound / 2] = Double.POSITIVE_INFINITY;
                }
            }
        }
    }

    /** An overload that the new power has mended may not come back. */
    void pass(Probe probe) {
        Stop.Group sound = new Stop.Group(LimitKind.THERMAL, false);
        for (int i : watches.overloads) {
            if (probe.values()[i] <= 1 && (open.contains(sound) || Double.isFinite(high[i])) && mended.add(i)) {
                high[i] = 1;
                open.add(sound);
            }
        }
    }

    boolean hasOverloads() {
        return mended.size() < watches.overloads.length;
    }

    /** The bound that a probe is furthest beyond; null if it keeps them all. */
    Stop.@Nullable Cause brokenAt(Probe probe) {
        double[] values = probe.values();
        int worst = -1;
        double most = 0;
        for (int i = 0; i < values.length; i++) {
            if (values[i] - high[i] > most || low[i] - values[i] > most) {
                worst = i;
                most = Math.max(values[i] - high[i], low[i] - values[i]);
            }
        }
        return worst < 0 ? null : cause(worst, values[worst] > high[worst]);
    }

    /** Whether a voltage is within so many pu of a bound at either probe. */
    boolean isNear(Probe one, Probe other, double pu) {
        double[] a = one.values();
        double[] b = other.values();
        for (int i = 0; i < a.length; i++) {
            if ((a[i] + pu > high[i] || a[i] - pu < low[i] || b[i] + pu > high[i] || b[i] - pu < low[i]) && watches.isVoltage(i)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Follows the parabolas through three probes of one curve, or the lines through two, from the first up to a power.
     *
     * @return the first place where one meets its bound, or needs a closer look; null if there is none
     */
    @Nullable Ahead ahead(Probe from, Probe second, @Nullable Probe third, double untilMw) {
        double[] y0 = from.values();
        double[] y1 = second.values();
        double[] y2 = third == null ? y1 : third.values();
        double x1 = second.mw() - from.mw();
        double perX1 = 1 / x1;
        double perX2 = third == null ? perX1 : 1 / (third.mw() - from.mw());
        double perSpan = third == null ? 0 : 1 / (third.mw() - second.mw());
        IntFunction<Parabola> fit = i -> {
            double chord = (y1[i] - y0[i]) * perX1;
            double curvature = ((y2[i] - y0[i]) * perX2 - chord) * perSpan;
            return new Parabola(y0[i], chord - curvature * x1, curvature);
        };
        double reach = untilMw - from.mw();
        Ahead first = null;
        // No parabola gets further from its start than these multiples of its changes to the other two probes.
        double bySecond = 2 * reach * (Math.abs(perX1) + (reach + Math.abs(x1)) * Math.abs(perX1 * perSpan));
        double byThird = 2 * reach * (reach + Math.abs(x1)) * Math.abs(perX2 * perSpan);
        for (int i = 0; i < y0.length; i++) {
            double swing = bySecond * Math.abs(y1[i] - y0[i]) + byThird * Math.abs(y2[i] - y0[i]);
            if (y0[i] + swing <= high[i] && y0[i] - swing >= low[i]) {
                continue;
            }
            Parabola curve = fit.apply(i);
            double end = curve.at(reach);
            double room = (1 + DOUBT) / 4 * Math.abs(curve.curvature()) * reach * reach;
            if (y0[i] + room > high[i] || end + room > high[i] || y0[i] - room < low[i] || end - room < low[i]) {
                Ahead own = inspect(i, curve, from.mw(), reach);
                first = own == null ? first : own;
                reach = own == null || own.cause() == null ? reach : own.mw() - from.mw();
            }
        }
        for (int i : watches.overloads) {
            Parabola flow = fit.apply(i);
            if (!mended.contains(i) && flow.vertex() > 0 && flow.vertex() < 0.99 * reach && flow.at(flow.vertex()) < 0.99) {
                first = new Ahead(from.mw() + flow.vertex(), null);
                reach = flow.vertex();
            }
        }
        return first;
    }

    private @Nullable Ahead inspect(int i, Parabola curve, double fromMw, double reach) {
        double toHigh = curve.firstRiseTo(high[i]);
        double toLow = curve.negated().firstRiseTo(-low[i]);
        if (Math.min(toHigh, toLow) < reach) {
            return new Ahead(fromMw + Math.min(toHigh, toLow), cause(i, toHigh < toLow));
        }
        double peak = curve.at(curve.vertex()) - DOUBT / 4 * curve.curvature() * reach * reach;
        boolean grazes = curve.vertex() > 0.1 * reach && curve.vertex() < 0.9 * reach && (peak > high[i] || peak < low[i]);
        return grazes ? new Ahead(fromMw + curve.vertex(), null) : null;
    }

    private Stop.Cause cause(int index, boolean isHigh) {
        Stop.Cause given = watches.cause(index, isHigh);
        return mended.contains(index) ? new Stop.Cause(new Stop.Group(LimitKind.THERMAL, false), given.elementId(), given.type()) : given;
    }

    /** Its cause is null where no bound is met there, but the curves are in doubt. */
    record Ahead(double mw, Stop.@Nullable Cause cause) { }

    private record Parabola(double start, double slope, double curvature) {

        double at(double x) {
            return start + x * (slope + curvature * x);
        }

        double vertex() {
            return -slope / (2 * curvature);
        }

        Parabola negated() {
            return new Parabola(-start, -slope, -curvature);
        }

        /** From under the bound; infinite if it never gets there. */
        double firstRiseTo(double bound) {
            double margin = Math.max(0, bound - start);
            double root = Math.sqrt(slope * slope + 4 * curvature * margin);
            double x = slope > 0 ? 2 * margin / (slope + root) : curvature > 0 ? (root - slope) / (2 * curvature) : Double.NaN;
            return Double.isNaN(x) ? Double.POSITIVE_INFINITY : x;
        }
    }
}
