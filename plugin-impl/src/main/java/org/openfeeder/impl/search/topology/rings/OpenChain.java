// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rings;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.RadialModel;
import org.openfeeder.impl.network.graph.Chains;
import org.openfeeder.impl.search.bound.Interval;
import org.openfeeder.impl.search.bound.Offtake;
import org.openfeeder.impl.search.bound.Spur;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A chain that is open somewhere: what each of its two sides then takes. Safe for any thread. */
final class OpenChain {
    final Chains.Chain chain;
    private final AreaEquipment equipment;
    private final Chains chains;
    /** From the chain's start, and from its end. */
    private final Side[] sides;
    private final Map<List<Integer>, Offtake> atAnyVoltage = new ConcurrentHashMap<>();

    OpenChain(AreaEquipment equipment, Chains chains, Chains.Chain chain) {
        this.equipment = equipment;
        this.chains = chains;
        this.chain = chain;
        sides = new Side[] {side(chain.vertices(), chain.edges()), side(reversed(chain.vertices()), reversed(chain.edges()))};
    }

    /** The last vertex on a side that is fed from there wherever among these openings the chain is open. */
    int stub(int side, int[] openings) {
        return chain.vertices()[side == 0 ? openings[0] : openings[openings.length - 1] + 1];
    }

    /** What lies between a side's stub and one opening, at this squared voltage of the stub; null for any that the stub may have. */
    Offtake offtake(int side, int[] openings, int opening, int level, @Nullable Interval voltage) {
        int last = chain.edges().length - 1;
        int[] places = sides[side].places();
        int from = places[side == 0 ? openings[0] : last - openings[openings.length - 1]];
        int to = places[side == 0 ? opening : last - opening];
        if (voltage != null) {
            return sides[side].spur().offtake(from, to, level, voltage);
        }
        int stub = stub(side, openings);
        Interval any = stub < equipment.area.rootCount ? new Interval(equipment.area.sourcePu(stub), equipment.area.sourcePu(stub)) : equipment.allowedPu(stub, equipment.data.terminals[stub]);
        return atAnyVoltage.computeIfAbsent(List.of(side, from, to, level), unseen -> sides[side].spur().offtake(from, to, level, any.squared()));
    }

    /** The buses between the first of these openings and the last. */
    int sizeWithin(int[] openings) {
        return sides[0].places()[openings[openings.length - 1]] - sides[0].places()[openings[0]];
    }

    private Side side(int[] vertices, int[] edges) {
        List<RadialModel.Bus> buses = new ArrayList<>();
        List<Interval> allowed = new ArrayList<>();
        Map<Integer, Integer> placeOf = new HashMap<>();
        int[] places = new int[edges.length];
        for (int i = 1; i < edges.length; i++) {
            for (int vertex : Iterables.concat(List.of(vertices[i]), chains.hangingFrom(vertices[i]))) {
                int edge = vertex == vertices[i] ? edges[i - 1] : chains.onlyWayIn[vertex];
                int near = equipment.area.other(edge, vertex);
                buses.add(new RadialModel.Bus(placeOf.getOrDefault(near, -1), equipment.links(edge, near), null, equipment.draws.get(vertex)));
                allowed.add(equipment.allowedPu(vertex, equipment.data.terminals[vertex]).squared());
                placeOf.put(vertex, buses.size() - 1);
            }
            places[i] = buses.size();
        }
        return new Side(new Spur(buses, allowed), places);
    }

    private static int[] reversed(int[] values) {
        return Ints.toArray(Lists.reverse(Ints.asList(values)));
    }

    /** Its places say, by edge, how many of its buses come before that edge. */
    private record Side(Spur spur, int[] places) { }
}
