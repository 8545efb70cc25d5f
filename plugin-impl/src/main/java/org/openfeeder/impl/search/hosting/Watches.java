// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import com.google.common.primitives.Ints;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.hosting.LimitKind;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Pocket;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.search.survey.Reading;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The values that are watched in a part at one level, in one array, each with its bounds. First come the voltages. Then the flows: a branch's
 * as the square of its loading, which is a parabola in the new power. Last, if they are limited, the voltages' changes at a trip.
 */
final class Watches {

    /** A value counts as having moved only beyond the load flow's rounding. */
    private static final double ROUNDING = 1e-8;

    final double[] low;
    final double[] high;
    /** The branch flows that are over their limits as given. */
    final int[] overloads;
    private final Part part;
    private final int points;
    private final int firstChange;
    private final boolean[] squared;
    private final double[] base;
    /** As violations name them: one phase or end that is beyond a limit makes it a broken one for the others too. */
    private final Set<Leeway.Key> broken = new HashSet<>();
    /** By group: its bounds, as twice the index for a low one and one more for a high one. */
    private final Map<Stop.Group, int[]> bounds;

    Watches(Part part, Reading asGiven, HostingRules rules) {
        this.part = part;
        points = part.points().size();
        firstChange = points + part.limits().size();
        squared = new boolean[firstChange];
        IntStream.range(points, firstChange).forEach(i -> squared[i] = !limit(i).onSource());
        base = values(asGiven, rules.limitsVoltageChange() ? asGiven.voltagePu() : null);
        IntStream.range(0, 2 * firstChange).filter(bound -> isBeyondLimit(bound / 2, bound % 2 == 1)).forEach(bound -> broken.add(key(bound / 2, bound % 2 == 1)));
        low = new double[base.length];
        high = new double[base.length];
        Arrays.fill(low, Double.NEGATIVE_INFINITY);
        Arrays.fill(high, Double.POSITIVE_INFINITY);
        IntStream.range(0, base.length).forEach(i -> bound(i, rules));
        overloads = IntStream.range(points, firstChange).filter(i -> squared[i] && base[i] > 1).toArray();
        bounds = IntStream.range(0, 2 * base.length).filter(bound -> Double.isFinite(bound % 2 == 0 ? low[bound / 2] : high[bound / 2])).boxed()
                .collect(Collectors.groupingBy(bound -> group(bound / 2, bound % 2 == 1), LinkedHashMap::new, Collectors.collectingAndThen(Collectors.toList(), Ints::toArray)));
    }

    /** Takes the voltages without the new equipment, at the same positions of the controls. */
    double[] values(Reading reading, double @Nullable [] trippedPu) {
        double[] values = Arrays.copyOf(reading.voltagePu(), firstChange + (trippedPu == null ? 0 : points));
        double[] loading = reading.loading();
        for (int i = points; i < firstChange; i++) {
            values[i] = squared[i] ? loading[i - points] * loading[i - points] : loading[i - points];
        }
        for (int i = firstChange; trippedPu != null && i < values.length; i++) {
            values[i] = values[i - firstChange] - trippedPu[i - firstChange];
        }
        return values;
    }

    Set<Stop.Group> groups() {
        return bounds.keySet();
    }

    int[] boundsOf(Stop.Group group) {
        return bounds.getOrDefault(group, new int[0]);
    }

    boolean isVoltage(int index) {
        return index < points || index >= firstChange;
    }

    /** How far the voltage at a pocket's gate can fall, or rise, before a value inside meets its bound. A part's points are its sites here. */
    double roomPu(Pocket pocket, boolean upwards) {
        double gatePu = base[pocket.gate()];
        // Constant powers make a bus that lies under the gate move more than the gate does.
        DoubleStream byVoltages = Arrays.stream(pocket.sites()).mapToDouble(i -> (upwards ? high[i] - base[i] : base[i] - low[i]) * Math.pow(Math.min(1, base[i] / gatePu), 2));
        DoubleStream byFlows = Arrays.stream(pocket.limits()).mapToDouble(limit -> upwards ? Double.POSITIVE_INFINITY : gatePu / 2 * (1 - Math.sqrt(base[points + limit] / high[points + limit])));
        return DoubleStream.concat(byVoltages, byFlows).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Before any ascent: keeps a voltage this near to where it is. */
    void narrow(int point, double downPu, double upPu) {
        low[point] = Math.max(low[point], base[point] - downPu);
        high[point] = Math.min(high[point], base[point] + upPu);
    }

    Stop.Cause cause(int index, boolean isHigh) {
        Leeway.Key key = key(index, isHigh);
        return new Stop.Cause(group(index, isHigh), key.elementId(), key.type());
    }

    private Leeway.Key key(int index, boolean isHigh) {
        if (!isVoltage(index)) {
            return new Leeway.Key(limit(index).elementId(), limit(index).type());
        }
        String busId = part.sites().get(part.points().get(index < points ? index : index - firstChange).site()).id();
        return new Leeway.Key(busId, index >= points ? LimitType.VOLTAGE_CHANGE : isHigh ? LimitType.HIGH_VOLTAGE : LimitType.LOW_VOLTAGE);
    }

    private boolean isBeyondLimit(int index, boolean isHigh) {
        if (index >= points) {
            return isHigh && base[index] > 1;
        }
        return isHigh ? base[index] > part.points().get(index).highPu() : base[index] < part.points().get(index).lowPu();
    }

    private boolean isBroken(int index, boolean isHigh) {
        return !broken.isEmpty() && broken.contains(key(index, isHigh));
    }

    private Stop.Group group(int index, boolean isHigh) {
        LimitKind kind = index < points ? LimitKind.VOLTAGE : index >= firstChange ? LimitKind.VOLTAGE_CHANGE : squared[index] ? LimitKind.THERMAL : LimitKind.REVERSE_FLOW;
        return new Stop.Group(kind, isBroken(index, isHigh));
    }

    private void bound(int i, HostingRules rules) {
        if (i < points) {
            VoltagePoint point = part.points().get(i);
            low[i] = Math.min(point.lowPu(), base[i] - ROUNDING - (isBroken(i, false) ? rules.tolerance() : 0));
            high[i] = Math.max(point.highPu(), base[i] + ROUNDING + (isBroken(i, true) ? rules.tolerance() : 0));
        } else if (i >= firstChange) {
            low[i] = -rules.maxVoltageChangePu();
            high[i] = rules.maxVoltageChangePu();
        } else if (squared[i]) {
            high[i] = isBroken(i, true) ? Math.max(1, Math.pow(Math.sqrt(base[i]) + rules.tolerance() + ROUNDING, 2)) : 1;
        } else if (rules.kind() == CapacityKind.GENERATION) {
            high[i] = base[i] > 1 ? 1 + (base[i] - 1) * (1 + rules.tolerance()) + ROUNDING : 1;
        }
    }

    private FlowLimit limit(int index) {
        return part.limits().get(index - points);
    }
}
