// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Doubles;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LimitType;
import org.openfeeder.impl.flow.RadialModel;
import org.openfeeder.impl.flow.TapGroup;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.PiModel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives a circuit as a {@link RadialModel}. */
final class RadialModels {
    /** A generator that can give more holds its voltage whatever the rest does, which a range of reactive power does not express. */
    private static final double MAX_MVAR = 1e3;

    private final Circuit circuit;
    private final List<CircuitControl> moving;
    private final ListMultimap<Integer, FlowLimit> limitsByEnd;
    /** By bus. */
    private final ListMultimap<Integer, Integer> feeding;

    private RadialModels(Circuit circuit) {
        this.circuit = circuit;
        moving = circuit.isRegulated() ? circuit.equipmentControls().stream().filter(CircuitControl::regulates).toList() : List.of();
        limitsByEnd = Multimaps.index(circuit.limits(), FlowLimit::end);
        feeding = Multimaps.index(IntStream.range(0, circuit.from.length).iterator(), b -> Math.min(circuit.from[b], circuit.to[b]));
    }

    static Optional<RadialModel> of(Circuit circuit) {
        RadialModels models = new RadialModels(circuit);
        return models.isRadial() ? models.build() : Optional.empty();
    }

    private boolean isRadial() {
        return circuit.sources().size() == 1 && circuit.pattern.entryCount() == circuit.root
            && Arrays.stream(circuit.demands).allMatch(demand -> Arrays.stream(Doubles.concat(demand.minMvar, demand.maxMvar)).allMatch(mvar -> Math.abs(mvar) < MAX_MVAR))
            && feeding.asMap().values().stream().allMatch(branches -> branches.stream().map(this::ratioOf).distinct().count() == 1);
    }

    /** Branches in parallel count as one where this is the same. */
    private List<Object> ratioOf(int branch) {
        PiModel pi = circuit.branches().get(branch).pi();
        return List.of(pi.ratio(), pi.angle(), pi.ratio() == 1 && pi.angle() == 0 && tapOf(branch).isEmpty() ? -1 : circuit.from[branch],
            circuit.branches().get(branch).countsInLosses(), tapOf(branch).map(CircuitControl::watchedBus));
    }

    private Optional<RadialModel> build() {
        List<ListMultimap<Integer, RadialModel.Draw>> draws = Arrays.stream(circuit.demands).map(this::draws).toList();
        List<RadialModel.Bus> buses = IntStream.range(0, circuit.root).boxed().flatMap(bus -> bus(bus, draws.stream().map(level -> level.get(bus)).toList()).stream()).toList();
        return buses.size() < circuit.root ? Optional.empty() : Optional.of(new RadialModel(buses, circuit.siteBus, Math.pow(circuit.source().voltagePu(), 2)));
    }

    private Optional<RadialModel.Bus> bus(int bus, List<List<RadialModel.Draw>> draws) {
        List<Integer> branches = feeding.get(bus);
        List<CircuitControl> taps = branches.stream().flatMap(branch -> tapOf(branch).stream()).toList();
        if (taps.isEmpty()) {
            RadialModel.Link link = branches.stream().map(b -> link(List.of(b), circuit.branches().get(b).pi())).reduce(RadialModels::inParallel).orElseThrow();
            return Optional.of(new RadialModel.Bus(circuit.pattern.other[bus], List.of(link), null, draws));
        }
        TapGroup group = new TapGroup(branches.stream().map(circuit.branches()::get).toList(), isForward(branches.getFirst()), circuit.grid.levels());
        boolean watchesFedBus = moving.stream().filter(other -> other.isTapChanger() && other.watchedBus() == bus).collect(Collectors.toSet()).equals(Set.copyOf(taps));
        return group.regulator(taps.stream().mapToInt(circuit.equipmentControls()::indexOf).toArray(), watchesFedBus, moving.size() == taps.size())
            .map(regulator -> new RadialModel.Bus(circuit.pattern.other[bus], group.steps().stream().map(pi -> link(branches, pi)).toList(), regulator, draws));
    }

    private Optional<CircuitControl> tapOf(int branch) {
        return moving.stream().filter(control -> control.branch() == branch).findFirst();
    }

    private boolean isForward(int branch) {
        return circuit.to[branch] < circuit.from[branch];
    }

    /** The branches run the same way. */
    private RadialModel.Link link(List<Integer> branches, PiModel pi) {
        int first = branches.getFirst();
        double[] maxCurrent = new double[2];
        double[] maxMva = new double[2];
        Arrays.setAll(maxCurrent, side -> limit(branches, side, LimitType.CURRENT) * Math.sqrt(3) * circuit.busKv[circuit.busOf(2 * first + side)] / 1000);
        Arrays.setAll(maxMva, side -> limit(branches, side, LimitType.APPARENT_POWER) / 1000);
        return RadialModel.Link.of(pi, isForward(first), circuit.branches().get(first).countsInLosses(), maxCurrent, maxMva);
    }

    private double limit(List<Integer> branches, int side, LimitType type) {
        return branches.stream().mapToDouble(branch -> limitsByEnd.get(2 * branch + side).stream().filter(limit -> limit.type() == type).mapToDouble(FlowLimit::limit).min()
            .orElse(Double.POSITIVE_INFINITY)).sum();
    }

    private static RadialModel.Link inParallel(RadialModel.Link one, RadialModel.Link other) {
        Complex impedance = new Complex(one.r(), one.x()).reciprocal().add(new Complex(other.r(), other.x()).reciprocal()).reciprocal();
        BinaryOperator<RadialModel.Side> both = (a, b) -> new RadialModel.Side(a.scale(), a.g() + b.g(), a.b() + b.b(), a.maxCurrent() + b.maxCurrent(), a.maxMva() + b.maxMva());
        return new RadialModel.Link(impedance.getReal(), impedance.getImaginary(), both.apply(one.near(), other.near()), both.apply(one.far(), other.far()), one.inLosses());
    }

    private ListMultimap<Integer, RadialModel.Draw> draws(Demand demand) {
        ListMultimap<Integer, RadialModel.Draw> draws = ArrayListMultimap.create();
        IntStream.range(0, circuit.root).forEach(bus -> draws.put(bus, RadialModel.Draw.of(0, demand.mw[bus], demand.mvar[bus])));
        IntStream.range(0, demand.termCount).forEach(term -> draws.put(demand.termBus[term], RadialModel.Draw.of(demand.exponent(term) / 2, demand.termMw[term], demand.termMvar[term])));
        IntStream.range(0, demand.minMvar.length).forEach(h -> draws.put(circuit.holders().get(h).bus(), new RadialModel.Draw(0, 0, 0, -demand.maxMvar[h], -demand.minMvar[h])));
        for (CircuitControl control : circuit.equipmentControls()) {
            FeederShunt shunt = control.shunt();
            if (shunt != null && moving.contains(control)) {
                draws.put(control.bus(), RadialModel.Draw.ofAnySections(shunt));
            } else if (shunt != null) {
                draws.put(control.bus(), RadialModel.Draw.of(1, shunt.g()[control.present()], -shunt.b()[control.present()]));
            }
        }
        return draws;
    }
}
