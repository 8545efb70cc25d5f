// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Rating;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.network.phase.PhaseSource;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Gathers the linear equipment of one island: its sources, lines and transformers, with their regulators and limits. */
final class Wiring {
    /** The least impedance, on 1 MVA: too small to matter, and large enough for the power through it to survive rounding. */
    private static final double LEAST_PU = 1e-9;
    /** That of a source without phase data. */
    private static final double STIFF_PU = 1e-8;
    private static final int[] ALL_PHASES = {1, 2, 3};

    final Conductors conductors = new Conductors();
    final List<Ports> equipment = new ArrayList<>();
    final Map<String, Integer> unitByName = new HashMap<>();
    final List<Supply> supplies = new ArrayList<>();
    final List<Integer> earthings = new ArrayList<>();
    final List<Regulator> regulators = new ArrayList<>();
    final List<Double> taps = new ArrayList<>();
    final List<FlowLimit> limits = new ArrayList<>();
    /** For each limit of a branch. */
    final List<Meter> meters = new ArrayList<>();
    /** By branch id: its first unit of equipment, and the one after its last. */
    final Map<String, int[]> unitsByBranch = new LinkedHashMap<>();

    private final Feeder feeder;
    private final BusMap map;
    private final GridRules rules;

    Wiring(Feeder feeder, BusMap map, GridRules rules) {
        this.feeder = feeder;
        this.map = map;
        this.rules = rules;
    }

    /** With the others of its bus, as where each phase has a source of its own. They keep their voltages in proportion to its. */
    void addSource(int index, Source source) {
        PhaseData data = feeder.phases().get(source.id());
        double kv = feeder.nodes().get(source.node()).nominalKv();
        addSupply(index, source, data == null || data.source() == null ? new PhaseSource(ALL_PHASES, 0, 0, STIFF_PU * kv * kv, 0, STIFF_PU * kv * kv) : data.source(), 1);
        FeederGenerator.VoltageControl own = source.generator() < 0 ? null : feeder.generators().get(source.generator()).control();
        for (FeederGenerator other : feeder.generators()) {
            PhaseData beside = other.id().equals(source.id()) || other.node() < 0 || map.bus(other.node()) != map.bus(source.node()) ? null : feeder.phases().get(other.id());
            if (beside != null && beside.source() != null) {
                addSupply(index, source, beside.source(), own == null || other.control() == null ? 1 : other.control().targetPu() / own.targetPu());
            }
        }
    }

    private void addSupply(int index, Source source, PhaseSource phases, double scale) {
        double kv = feeder.nodes().get(source.node()).nominalKv();
        int[] nodes = conductors.nodes(map.bus(source.node()), phases.nodes());
        Arrays.stream(nodes).forEach(node -> conductors.wire(node, Conductors.GROUND));
        double volts = scale * source.voltagePu() * kv * 1000 / Math.sqrt(3);
        supplies.add(new Supply(index, equipment.size(), IntStream.range(0, nodes.length)
                .mapToObj(k -> ComplexUtils.polar2Complex(volts, Math.toRadians(phases.angleDegrees() - 360.0 / nodes.length * k))).toList()));
        equipment.add(Primitives.source(source.id(), phases, nodes, LEAST_PU * kv * kv));
    }

    /** Takes a branch, or the three legs of a transformer. */
    void addBranch(List<FeederBranch> legs) {
        FeederBranch branch = legs.getFirst();
        List<BranchEnd> ends = branch.leg() == 0 ? List.of(branch.from(), branch.to()) : legs.stream().map(FeederBranch::from).toList();
        int[] buses = ends.stream().mapToInt(end -> end.connected() ? map.bus(end.node()) : conductors.openEnd()).toArray();
        PhaseData data = Objects.requireNonNullElseGet(feeder.phases().get(branch.id()), () -> balanced(branch));
        int first = equipment.size();
        data.lines().forEach(line -> addLine(line, buses[0], buses[1], ends.stream().mapToDouble(this::kvOf).max().orElseThrow()));
        data.transformers().forEach(transformer -> addTransformer(branch, data, transformer, buses));
        unitsByBranch.put(branch.id(), new int[] {first, equipment.size()});
        for (int side = 1; side <= ends.size(); side++) {
            Rating rating = rules.ratingOf(branch, ends.get(side - 1));
            if (rating.nameplate()) {
                addRatedPower(branch.id(), data.transformers(), side, rating);
            } else if (rating.exists()) {
                addLimits(branch.id(), first, side, rating);
            }
        }
    }

    void addEarthing(PhaseLine line, int feederNode) {
        earthings.add(equipment.size());
        addLine(line, map.bus(feederNode), map.bus(feederNode), feeder.nodes().get(feederNode).nominalKv());
    }

    private double kvOf(BranchEnd end) {
        return end.node() < 0 ? 0 : feeder.nodes().get(end.node()).nominalKv();
    }

    private void addLine(PhaseLine line, int bus1, int bus2, double kv) {
        int[] nodes1 = conductors.nodes(bus1, line.nodes1());
        int[] nodes2 = conductors.nodes(bus2, line.nodes2());
        IntStream.range(0, nodes1.length).forEach(k -> conductors.wire(nodes1[k], nodes2[k]));
        unitByName.put(line.name(), equipment.size());
        equipment.add(Primitives.line(line, nodes1, nodes2, LEAST_PU * kv * kv));
    }

    private void addTransformer(FeederBranch branch, PhaseData data, PhaseTransformer transformer, int[] buses) {
        List<PhaseTransformer.Winding> windings = transformer.windings();
        int[] from = windings.stream().flatMapToInt(winding -> Arrays.stream(conductors.nodes(buses[winding.side() - 1], winding.from()))).toArray();
        int[] to = windings.stream().flatMapToInt(winding -> Arrays.stream(conductors.nodes(buses[winding.side() - 1], winding.to()))).toArray();
        int phases = transformer.phases();
        for (int port = 0; port < from.length; port++) {
            conductors.wire(from[port], to[port]);
            conductors.couple(Math.max(from[port], to[port]), Math.max(from[port % phases], to[port % phases]));
        }
        int[] slots = IntStream.generate(() -> -1).limit(windings.size()).toArray();
        transformer.controls().forEach(control -> addRegulator(branch, data.equivalent(), transformer, control, slots));
        unitByName.put(transformer.name(), equipment.size());
        equipment.add(Primitives.transformer(transformer, from, to, slots));
        for (int port = 0; port < from.length; port++) {
            PhaseTransformer.Winding winding = windings.get(port / phases);
            Complex antiFloat = new Complex(0, -transformer.antiFloat() * transformer.va() / phases / winding.volts() / winding.volts() / 2);
            IntStream.of(from[port], to[port]).filter(node -> node != Conductors.GROUND).forEach(node -> equipment.add(Ports.earthing(node, antiFloat)));
            if (port % phases == 0 && winding.neutralOhms().length > 0) {
                conductors.wire(to[port], Conductors.GROUND);
                equipment.add(Ports.earthing(to[port], new Complex(winding.neutralOhms()[0], winding.neutralOhms()[1]).reciprocal()));
            } else if (port % phases == 0 && to[port] != Conductors.GROUND && to[port] == to[port + phases - 1]) {
                // OpenDSS gives an open star point one more.
                equipment.add(Ports.earthing(to[port], antiFloat));
            }
        }
    }

    private void addRegulator(FeederBranch branch, PhaseData.@Nullable Equivalent stored, PhaseTransformer transformer, TapControl control, int[] slots) {
        TapTable table = stored == null ? null : branch.taps();
        Regulation regulation = table == null ? null : table.regulation();
        PhaseTransformer.Winding winding = transformer.windings().get(control.tapWinding());
        if (table != null && stored != null) {
            winding = stored.inForce(winding, table.position());
        }
        if (slots[control.tapWinding()] < 0) {
            slots[control.tapWinding()] = taps.size();
            taps.add(winding.tap());
        }
        double targetScale = stored == null || regulation == null ? 1 : stored.targetScale(regulation.targetPu());
        boolean enabled = control.maxSteps() > 0 && (table == null || regulation != null && regulation.enabled());
        regulators.add(new Regulator(branch.id(), transformer, control, winding, equipment.size(), slots[control.tapWinding()], targetScale, enabled, new int[0]));
    }

    /** The network's limit is that of a balanced three-phase branch: each conductor takes its share of it. */
    private void addLimits(String id, int firstUnit, int side, Rating rating) {
        List<Meter> phases = IntStream.range(firstUnit, equipment.size()).boxed().flatMap(unit -> Arrays.stream(equipment.get(unit).nodes(side))
            .filter(node -> !conductors.isNeutral(node)).mapToObj(node -> new Meter(unit, side, node, -1))).toList();
        Rating share = new Rating(rating.amperes() * Conductors.PHASES / phases.size(), rating.mva() / phases.size(), rating.mw() / phases.size(), false);
        phases.forEach(meter -> addLimits(id, share, meter));
    }

    /** Each coil carries its share of its own unit's rating. The halves of a centre-tapped winding are judged together, on the other side. */
    private void addRatedPower(String id, List<PhaseTransformer> units, int side, Rating rating) {
        double totalVa = units.stream().mapToDouble(PhaseTransformer::va).sum();
        for (PhaseTransformer unit : units) {
            int[] windings = IntStream.range(0, unit.windings().size()).filter(w -> unit.windings().get(w).side() == side).toArray();
            Rating share = Rating.ofNameplate(rating.mva() * unit.va() / totalVa / unit.phases());
            for (int k = 0; windings.length == 1 && k < unit.phases(); k++) {
                addLimits(id, share, new Meter(Objects.requireNonNull(unitByName.get(unit.name())), side, Conductors.GROUND, windings[0] * unit.phases() + k));
            }
        }
    }

    private void addLimits(String id, Rating rating, Meter meter) {
        limits.addAll(FlowLimit.of(id, rating, meters.size()));
        meters.add(meter);
    }

    /** A line without phase data has three like conductors that are not coupled. */
    private PhaseData balanced(FeederBranch branch) {
        PiModel pi = branch.pi();
        if (branch.kind() != FeederBranch.Kind.LINE || pi.ratio() != 1 || pi.g1() != 0 || pi.g2() != 0) {
            throw new StudyException("'" + branch.id() + "' has no phase data, and the rest of the network has. Only plain lines, loads, generators and shunts can do without");
        }
        double ohms = Math.pow(feeder.nodes().get(branch.to().node()).nominalKv(), 2);
        DoubleFunction<double[]> diagonal = value -> new double[] {value, 0, 0, 0, value, 0, 0, 0, value};
        return PhaseData.ofBranch(List.of(new PhaseLine(branch.id(), ALL_PHASES, ALL_PHASES, diagonal.apply(pi.r() * ohms), diagonal.apply(pi.x() * ohms),
            diagonal.apply((pi.b1() + pi.b2()) / ohms), false)), List.of(), null);
    }

    /** The voltages behind the ports of a source. */
    record Supply(int source, int unit, List<Complex> volts) { }
}
