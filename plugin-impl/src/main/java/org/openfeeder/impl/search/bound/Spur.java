// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import com.google.common.collect.Lists;
import org.openfeeder.impl.flow.RadialModel;

import java.util.Arrays;
import java.util.List;

/**
 * A load flow on intervals, for a stretch of a line of buses with their side branches.
 *
 * @param buses each after the one that feeds it
 * @param allowed their squared voltages
 */
public record Spur(List<RadialModel.Bus> buses, List<Interval> allowed) {
    private static final int SWEEPS = 2;

    /** Of the buses from one place to before another. The first hangs from a bus of this squared voltage, and feeds the rest. */
    public Offtake offtake(int from, int to, int level, Interval stubVoltage) {
        // Place 0 is the stub.
        Interval[] voltage = Lists.asList(stubVoltage, allowed.subList(from, to).toArray(Interval[]::new)).toArray(Interval[]::new);
        SeriesFlow[][] flows = new SeriesFlow[voltage.length][];
        Offtake offtake = addUp(from, level, voltage, flows);
        for (int sweep = 0; sweep < SWEEPS && offtake.isPossible(); sweep++) {
            for (int place = 1; place < voltage.length; place++) {
                Interval far = Interval.EMPTY;
                for (SeriesFlow flow : flows[place]) {
                    far = far.hull(flow.farVoltage(voltage[parent(from, place)]));
                }
                voltage[place] = voltage[place].meet(far);
                if (voltage[place].isEmpty()) {
                    return Offtake.IMPOSSIBLE;
                }
            }
            offtake = addUp(from, level, voltage, flows);
        }
        return offtake;
    }

    private Offtake addUp(int from, int level, Interval[] voltage, SeriesFlow[][] flows) {
        Offtake[] below = new Offtake[voltage.length];
        Arrays.fill(below, Offtake.NOTHING);
        for (int place = voltage.length - 1; place > 0; place--) {
            RadialModel.Bus bus = buses.get(from + place - 1);
            Interval near = voltage[parent(from, place)];
            Offtake own = Offtake.IMPOSSIBLE;
            flows[place] = new SeriesFlow[bus.links().size()];
            for (int link = 0; link < flows[place].length; link++) {
                SeriesFlow flow = SeriesFlow.of(bus.links().get(link), bus.draws().get(level), below[place].mw(), below[place].mvar(), voltage[place]);
                flows[place][link] = flow;
                if (!flow.mustOverload(near, voltage[place])) {
                    own = own.or(new Offtake(flow.sentMw(near), flow.sentMvar(near), below[place].leastLossMw() + flow.leastLossMw(near, voltage[place])));
                }
            }
            if (!own.isPossible()) {
                return own;
            }
            below[parent(from, place)] = below[parent(from, place)].plus(own);
        }
        return below[0];
    }

    private int parent(int from, int place) {
        return place == 1 ? 0 : buses.get(from + place - 1).parent() - from + 1;
    }
}
