// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.PhaseTransformer;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Walks out from the sources to give each bus its nominal voltage and the load beyond it. */
final class Buses {
    /** A voltage further than this from every one of {@code VoltageBases} stays as it is. */
    private static final double SNAP = 0.25;

    private final Options options;
    private final Map<String, Double> kv = new LinkedHashMap<>();
    private final Map<String, String> parent = new HashMap<>();
    private final Set<String> splitPhase = new HashSet<>();
    private final Map<String, Complex> beyondKva = new HashMap<>();

    Buses(List<Vsource> sources, List<Unit> units, List<DssInjection> loads, Options options) {
        this.options = options;
        ListMultimap<String, Unit> byBus = ArrayListMultimap.create();
        units.forEach(unit -> unit.buses().forEach(bus -> byBus.put(bus, unit)));
        sources.forEach(source -> kv.put(source.bus(), snap(source.kv())));
        walk(byBus, true);
        walk(byBus, false);
        loads.forEach(load -> beyondKva.merge(load.bus(), new Complex(load.kw(), load.kvar()), Complex::add));
        List.copyOf(kv.keySet()).reversed().stream().filter(parent::containsKey).forEach(bus -> beyondKva.merge(parent.getOrDefault(bus, bus), beyondKva(bus), Complex::add));
    }

    /** Between lines. A bus that nothing joins to a source takes the first source's. */
    double kv(String bus) {
        return options.kvByBus.getOrDefault(bus, kv.getOrDefault(bus, kv.values().iterator().next()));
    }

    /** Whether its two phases are the halves of a centre-tapped winding. */
    boolean isSplitPhase(String bus) {
        return splitPhase.contains(bus);
    }

    Complex beyondKva(String bus) {
        return beyondKva.getOrDefault(bus, Complex.ZERO);
    }

    static PhaseTransformer.Winding windingAt(PhaseTransformer transformer, int side) {
        return transformer.windings().stream().filter(winding -> winding.side() == side).findFirst().orElse(transformer.windings().get(1));
    }

    private void walk(ListMultimap<String, Unit> byBus, boolean closedOnly) {
        Deque<String> open = new ArrayDeque<>(kv.keySet());
        while (!open.isEmpty()) {
            String bus = open.remove();
            for (Unit unit : byBus.get(bus)) {
                for (int side = 1; side <= unit.buses().size() && !(closedOnly && unit.connected().contains(false)); side++) {
                    if (!kv.containsKey(unit.buses().get(side - 1))) {
                        reach(bus, unit, side, closedOnly);
                        open.add(unit.buses().get(side - 1));
                    }
                }
            }
        }
    }

    private void reach(String from, Unit unit, int side, boolean closed) {
        String bus = unit.buses().get(side - 1);
        PhaseTransformer transformer = unit.transformer();
        kv.put(bus, transformer == null ? kv(from) : snap(kv(from) * windingAt(transformer, side).ratedKv() / windingAt(transformer, unit.buses().indexOf(from) + 1).ratedKv()));
        if (closed) {
            parent.put(bus, from);
        }
        if (transformer == null ? isSplitPhase(from) : transformer.phases() == 1 && transformer.windings().stream().filter(winding -> winding.side() == side).count() == 2) {
            splitPhase.add(bus);
        }
    }

    private double snap(double reached) {
        return Arrays.stream(options.voltageBases).boxed().min(Comparator.comparingDouble(base -> Math.abs(1 - reached / base))).filter(base -> Math.abs(1 - reached / base) < SNAP)
            .orElse(reached);
    }
}
