// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.Pocket;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.support.DisjointSets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds a circuit's {@link Pocket}s, and builds their close-ups. */
final class Pockets {
    private static final double LOW_VOLTAGE_KV = 1;
    /** In all close-ups together, for their memory. */
    private static final int MAX_BUSES = 200_000;

    private final Circuit circuit;
    private final Feeder feeder;
    /** By bus: its pocket's gate, which is its own; -1 outside any. */
    private final int[] gateOf;
    /** By level, then by gate in pairs: what the branches behind it draw. */
    private final double[][] drawn;

    private Pockets(Circuit circuit) {
        this.circuit = circuit;
        feeder = circuit.grid.feeder();
        gateOf = findGates();
        drawn = new double[circuit.demands.length][];
    }

    static List<Pocket> of(Circuit circuit) {
        Pockets pockets = new Pockets(circuit);
        int[] gates = Arrays.stream(pockets.gateOf).filter(gate -> gate >= 0).distinct().toArray();
        long outside = IntStream.rangeClosed(0, circuit.root).filter(bus -> !pockets.isBehindGate(bus)).count();
        return 2 * outside > circuit.root || gates.length * outside > MAX_BUSES || !pockets.measureDraws() ? List.of() : pockets.describe(gates);
    }

    private int[] findGates() {
        DisjointSets grids = new DisjointSets(circuit.root + 1);
        BitSet boundary = new BitSet();
        for (int b = 0; b < circuit.from.length; b++) {
            if (isLow(circuit.from[b]) && isLow(circuit.to[b])) {
                grids.join(circuit.from[b], circuit.to[b]);
            } else {
                boundary.set(circuit.from[b]);
                boundary.set(circuit.to[b]);
            }
        }
        Set<Integer> named = Arrays.stream(circuit.siteBus).boxed().collect(Collectors.toSet());
        ListMultimap<Integer, Integer> gatesByGrid = Multimaps.index(boundary.stream().filter(this::isLow).iterator(), grids::find);
        Set<Integer> lively = livelyBuses().filter(bus -> bus >= 0 && !boundary.get(bus)).mapToObj(grids::find).collect(Collectors.toSet());
        return IntStream.rangeClosed(0, circuit.root).map(grids::find).map(grid -> {
            List<Integer> gates = gatesByGrid.get(grid);
            return gates.size() == 1 && named.contains(gates.getFirst()) && !lively.contains(grid) ? gates.getFirst() : -1;
        }).toArray();
    }

    /** Those where something regulates, is regulated or follows the voltage. */
    private IntStream livelyBuses() {
        return Streams.concat(Arrays.stream(circuit.sourceBus), circuit.holders().stream().flatMapToInt(holder -> IntStream.of(holder.bus(), holder.watchedBus())),
            circuit.equipmentControls().stream().flatMapToInt(control -> control.isTapChanger()
                ? IntStream.of(circuit.from[control.branch()], circuit.to[control.branch()], control.watchedBus()) : IntStream.of(control.bus(), control.watchedBus())),
            Arrays.stream(circuit.demands).flatMapToInt(demand -> Arrays.stream(demand.termBus, 0, demand.termCount)));
    }

    private boolean measureDraws() {
        CircuitSolver solver = circuit.newSolver();
        for (int level = 0; level < drawn.length; level++) {
            if (solver.solve(level, new Trial()) == null) {
                return false;
            }
            drawn[level] = new double[2 * gateOf.length];
            for (int end = 0; end < 2 * circuit.from.length; end++) {
                int bus = circuit.busOf(end);
                if (gateOf[bus] == bus && isBehindGate(circuit.busOf(end ^ 1))) {
                    solver.admittance.addEndPower(end, solver.voltage, drawn[level], bus);
                }
            }
        }
        return true;
    }

    private List<Pocket> describe(int[] gates) {
        ListMultimap<Integer, Integer> sites = Multimaps.index(IntStream.range(0, circuit.siteBus.length).iterator(), site -> gateOf[circuit.siteBus[site]]);
        ListMultimap<Integer, Integer> limits = Multimaps.index(IntStream.range(0, circuit.limits().size()).filter(limit -> !circuit.limits().get(limit).onSource()).iterator(), limit -> {
            int end = circuit.limits().get(limit).end();
            return Math.max(gateOf[circuit.busOf(end)], gateOf[circuit.busOf(end ^ 1)]);
        });
        return Arrays.stream(gates).mapToObj(gate -> {
            int gateSite = sites.get(gate).stream().filter(site -> circuit.siteBus[site] == gate).findFirst().orElseThrow();
            return new Pocket(gateSite, sites.get(gate).stream().mapToInt(site -> site).filter(site -> site != gateSite).toArray(), Ints.toArray(limits.get(gate)), () -> closeUp(gate));
        }).toList();
    }

    private Circuit closeUp(int gate) {
        IntPredicate kept = bus -> !isBehindGate(bus) || gateOf[bus] == gate;
        CircuitBuilder builder = new CircuitBuilder(feeder, circuit.map, circuit.source(), circuit.grid.levels(), circuit.grid.rules());
        Map<Integer, Integer> nodeByGate = new HashMap<>();
        for (int b = 0; b < circuit.from.length; b++) {
            FeederBranch branch = circuit.branches().get(b);
            if (kept.test(circuit.from[b]) && kept.test(circuit.to[b]) && branch.kind() != FeederBranch.Kind.SOURCE_TIE) {
                builder.addBranch(branch, busOf(branch.from()), busOf(branch.to()));
            }
        }
        for (int site = 0; site < circuit.siteBus.length; site++) {
            int bus = circuit.siteBus[site];
            if (kept.test(bus)) {
                builder.addSite(circuit.sites().get(site).node());
            }
            if (gateOf[bus] == bus && bus != gate) {
                nodeByGate.put(bus, circuit.sites().get(site).node());
            }
        }
        circuit.connections.copyTo(builder, kept);
        circuit.equipmentControls().stream().map(CircuitControl::shunt).filter(Objects::nonNull).forEach(builder::addShunt);
        circuit.sources().forEach(builder::addSource);
        Circuit closeUp = builder.build();
        for (int level = 0; level < drawn.length; level++) {
            for (Map.Entry<Integer, Integer> other : nodeByGate.entrySet()) {
                closeUp.demands[level].add(builder.bus(other.getValue()), 0, drawn[level][2 * other.getKey()], drawn[level][2 * other.getKey() + 1]);
            }
        }
        return closeUp;
    }

    private int busOf(BranchEnd end) {
        return end.connected() ? circuit.map.bus(end.node()) : -1;
    }

    private boolean isBehindGate(int bus) {
        return gateOf[bus] >= 0 && gateOf[bus] != bus;
    }

    private boolean isLow(int bus) {
        return circuit.busKv[bus] <= LOW_VOLTAGE_KV;
    }
}
