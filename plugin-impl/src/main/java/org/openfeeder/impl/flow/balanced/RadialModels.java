// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.LimitType;
import org.openfeeder.impl.flow.RadialModel;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.PiModel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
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
        return models.isRadial() ? Optional.of(models.build()) : Optional.empty();
    }

    /** Branches in parallel count as one where they have the same ratio for good. */
    private boolean isRadial() {
        return circuit.sources().size() == 1 && circuit.pattern.entryCount() == circuit.root
            && Arrays.stream(circuit.demands).allMatch(demand -> Arrays.stream(Doubles.concat(demand.minMvar, demand.maxMvar)).allMatch(mvar -> Math.abs(mvar) < MAX_MVAR))
            && feeding.asMap().values().stream().filter(branches -> branches.size() > 1).allMatch(branches -> branches.stream().noneMatch(b -> tapOf(b).isPresent())
                && branches.stream().map(this::ratioOf).distinct().count() == 1);
    }

    private List<Object> ratioOf(int branch) {
        PiModel pi = circuit.branches().get(branch).pi();
        return List.of(pi.ratio(), pi.angle(), pi.ratio() == 1 && pi.angle() == 0 ? -1 : circuit.from[branch], circuit.branches().get(branch).countsInLosses());
    }

    private RadialModel build() {
        List<ListMultimap<Integer, RadialModel.Draw>> draws = Arrays.stream(circuit.demands).map(this::draws).toList();
        return new RadialModel(IntStream.range(0, circuit.root).mapToObj(bus -> bus(bus, draws.stream().map(level -> level.get(bus)).toList())).toList(), circuit.siteBus,
            Math.pow(circuit.source().voltagePu(), 2));
    }

    private RadialModel.Bus bus(int bus, List<List<RadialModel.Draw>> draws) {
        int branch = feeding.get(bus).getFirst();
        CircuitControl tap = tapOf(branch).orElse(null);
        if (tap == null) {
            RadialModel.Link link = feeding.get(bus).stream().map(b -> link(b, circuit.branches().get(b).pi())).reduce(RadialModels::inParallel).orElseThrow();
            return new RadialModel.Bus(circuit.pattern.other[bus], List.of(link), null, draws);
        }
        IntFunction<RadialModel.Link> at = position -> link(branch, Objects.requireNonNull(tap.taps()).at(position));
        int[] positions = IntStream.rangeClosed(tap.low(), tap.high()).boxed()
            .sorted(Comparator.comparingDouble(position -> at.apply(position).near().scale() / at.apply(position).far().scale())).mapToInt(position -> position).toArray();
        return new RadialModel.Bus(circuit.pattern.other[bus], Arrays.stream(positions).mapToObj(at).toList(), regulator(tap, bus, positions), draws);
    }

    private RadialModel.Regulator regulator(CircuitControl tap, int bus, int[] positions) {
        int[] starts = circuit.grid.levels().stream().mapToInt(level -> Math.clamp(level.startPositions().getOrDefault(tap.id(), tap.present()), tap.low(), tap.high()))
            .map(position -> Ints.indexOf(positions, position)).toArray();
        boolean isPlain = tap.watchedBus() == bus && moving.stream().filter(other -> other.isTapChanger() && other.watchedBus() == bus).count() == 1
            && IntStream.range(1, positions.length).allMatch(link -> Math.abs(positions[link] - positions[link - 1]) == 1);
        return new RadialModel.Regulator(circuit.equipmentControls().indexOf(tap), positions, starts, isPlain ? tap.regulation() : null, moving.size() == 1 ? Regulators.STEPS_PER_LOOK : 1);
    }

    private Optional<CircuitControl> tapOf(int branch) {
        return moving.stream().filter(control -> control.branch() == branch).findFirst();
    }

    private RadialModel.Link link(int branch, PiModel pi) {
        RadialModel.Side from = side(2 * branch, pi.ratio() * pi.ratio(), pi.g1(), pi.b1());
        RadialModel.Side to = side(2 * branch + 1, 1, pi.g2(), pi.b2());
        boolean forward = circuit.to[branch] < circuit.from[branch];
        return new RadialModel.Link(pi.r(), pi.x(), forward ? from : to, forward ? to : from, circuit.branches().get(branch).countsInLosses());
    }

    private RadialModel.Side side(int end, double scale, double g, double b) {
        ToDoubleFunction<LimitType> least = type -> limitsByEnd.get(end).stream().filter(limit -> limit.type() == type).mapToDouble(FlowLimit::limit).min().orElse(Double.POSITIVE_INFINITY);
        return new RadialModel.Side(scale, scale * g, scale * b, least.applyAsDouble(LimitType.CURRENT) * Math.sqrt(3) * circuit.busKv[circuit.busOf(end)] / 1000,
            least.applyAsDouble(LimitType.APPARENT_POWER) / 1000);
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
                draws.put(control.bus(), new RadialModel.Draw(1, Doubles.min(shunt.g()), Doubles.max(shunt.g()), -Doubles.max(shunt.b()), -Doubles.min(shunt.b())));
            } else if (shunt != null) {
                draws.put(control.bus(), RadialModel.Draw.of(1, shunt.g()[control.present()], -shunt.b()[control.present()]));
            }
        }
        return draws;
    }
}
