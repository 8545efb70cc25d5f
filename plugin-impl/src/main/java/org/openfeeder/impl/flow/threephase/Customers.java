// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.collect.Iterables;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseInjection;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Connects one island's loads, generators and shunts to its wiring, leg by leg. */
final class Customers {
    final List<Leg> legs = new ArrayList<>();
    final List<BankSwitch> switches = new ArrayList<>();

    private final Feeder feeder;
    private final BusMap map;
    private final Wiring wiring;
    private final Conductors conductors;
    private final IntPredicate here;
    private final IntPredicate fed;
    private final IntPredicate earthed;

    /** Takes wiring that has its branches. {@code here} tells whether a feeder's node is in this island. */
    Customers(Feeder feeder, BusMap map, Wiring wiring, IntPredicate here) {
        this.feeder = feeder;
        this.map = map;
        this.wiring = wiring;
        this.here = here;
        conductors = wiring.conductors;
        feeder.loads().forEach(load -> declare(load.id(), load.node()));
        feeder.generators().forEach(generator -> declare(generator.id(), generator.node()));
        feeder.shunts().forEach(shunt -> declare(shunt.id(), shunt.node()));
        fed = conductors.fedFrom(wiring.supplies.stream().flatMap(supply -> Arrays.stream(wiring.equipment.get(supply.unit()).from()).boxed()).toList());
        earthed = conductors.earthed();
        for (int i = 0; i < feeder.loads().size(); i++) {
            FeederLoad load = feeder.loads().get(i);
            connect(Leg.Kind.LOAD, i, load.id(), load.node(), () -> lawOf(load), new Complex(load.mw(), -load.mvar()));
        }
        Set<Integer> sources = feeder.sources().stream().map(Source::generator).collect(Collectors.toSet());
        IntStream.range(0, feeder.generators().size()).filter(i -> !sources.contains(i)).forEach(this::connectGenerator);
        for (int i = 0; i < feeder.shunts().size(); i++) {
            FeederShunt shunt = feeder.shunts().get(i);
            connect(Leg.Kind.SHUNT, i, shunt.id(), shunt.node(), () -> LoadLaw.IMPEDANCE, new Complex(shunt.g()[shunt.maxSections()], shunt.b()[shunt.maxSections()]));
            if (here.test(shunt.node()) && shunt.regulation() != null && shunt.regulation().enabled()) {
                addSwitch(i, shunt);
            }
        }
    }

    boolean isFed(int node) {
        return fed.test(node);
    }

    boolean isEarthed(int node) {
        return earthed.test(node);
    }

    PhaseBus bus(int feederNode) {
        int bus = map.bus(feederNode);
        int[] numbers = IntStream.rangeClosed(1, Conductors.PHASES).filter(number -> conductors.find(bus, number) >= 0 && fed.test(conductors.find(bus, number))).toArray();
        int[] nodes = conductors.nodes(bus, numbers);
        return new PhaseBus(numbers, nodes, feeder.nodes().get(feederNode).nominalKv() * 1000 / Math.sqrt(3), Arrays.stream(nodes).allMatch(earthed));
    }

    /** Empty if this island does not feed them. */
    int[] nodesOf(TapControl.Remote remote) {
        int[] nodes = nodesAt(nodeOfBus(remote.bus()), new int[] {remote.from(), remote.to()});
        return nodes.length > 0 && nodes[0] != Conductors.GROUND && isFed(nodes[0]) ? nodes : new int[0];
    }

    /** Makes its nodes known. A star point is fed through its own legs. */
    private void declare(String id, int feederNode) {
        PhaseData data = here.test(feederNode) ? feeder.phases().get(id) : null;
        if (data == null) {
            return;
        }
        int bus = map.bus(feederNode);
        data.lines().forEach(earthing -> wiring.addEarthing(earthing, feederNode));
        PhaseInjection injection = data.injection();
        for (int k = 0; injection != null && k < injection.from().length; k++) {
            int from = conductors.node(bus, injection.from()[k]);
            int to = conductors.node(bus, injection.to()[k]);
            if (conductors.isNeutral(to)) {
                conductors.couple(from, to);
            }
        }
    }

    private void connectGenerator(int index) {
        FeederGenerator generator = feeder.generators().get(index);
        if (generator.control() != null && here.test(generator.node()) && map.bus(generator.control().node()) != map.bus(generator.node())) {
            throw new StudyException("Generator '" + generator.id() + "' regulates another bus's voltage, which the three-phase load flow cannot model");
        }
        connect(Leg.Kind.GENERATOR, index, generator.id(), generator.node(), () -> LoadLaw.CONSTANT_POWER, Complex.ZERO);
    }

    private void connect(Leg.Kind kind, int index, String id, int feederNode, Supplier<LoadLaw> law, Complex admittancePu) {
        PhaseData data = feeder.phases().get(id);
        if (!here.test(feederNode)) {
            return;
        }
        PhaseInjection own = data == null ? null : data.injection();
        if (data != null && own == null) {
            return;
        }
        int bus = map.bus(feederNode);
        PhaseInjection injection = own == null ? bus(feederNode).evenly(law.get())
            : new PhaseInjection(conductors.nodes(bus, own.from()), conductors.nodes(bus, own.to()), own.volts(), own.law());
        double share = 1.0 / injection.from().length;
        for (int k = 0; k < injection.from().length; k++) {
            int from = injection.from()[k];
            int to = injection.to()[k];
            if (fed.test(from) && fed.test(to)) {
                boolean floats = own != null && (!earthed.test(from) || !earthed.test(to) || conductors.isNeutral(to));
                legs.add(new Leg(kind, index, from, to, injection.volts(), injection.law(), share, own == null,
                    floats ? admittancePu.multiply(1e6 * share / injection.volts() / injection.volts()) : Complex.ZERO));
            }
        }
    }

    private void addSwitch(int index, FeederShunt shunt) {
        PhaseData data = feeder.phases().get(shunt.id());
        BankControl control = data == null ? null : data.bankControl();
        if (control == null) {
            Regulation regulation = Objects.requireNonNull(shunt.regulation());
            PhaseBus bus = bus(regulation.node());
            switches.add(new BankSwitch(index, shunt, new BankControl(BankControl.Quantity.VOLTAGE, "", 0, bus.numbers(), TapControl.MEAN, 0,
                    bus.volts() * (regulation.targetPu() - regulation.deadbandPu() / 2), bus.volts() * (regulation.targetPu() + regulation.deadbandPu() / 2), 0, 0, 60, 60, 0, 0, null, null),
                    -1, bus.nodes(), bus.nodes()));
            return;
        }
        int unit = wiring.unitByName.getOrDefault(control.unit(), -1);
        int[] nodes = unit < 0 ? nodesAt(shunt.node(), control.nodes()) : nodesOf(wiring.equipment.get(unit), control);
        String voltageBus = control.features() == null ? null : control.features().voltageBus();
        int[] voltageNodes = voltageBus == null ? nodes : nodesAt(nodeOfBus(voltageBus), control.nodes());
        if ((unit >= 0 || control.unit().isEmpty()) && voltageNodes.length > 0) {
            switches.add(new BankSwitch(index, shunt, control, unit, nodes, voltageNodes));
        }
    }

    private static int[] nodesOf(Ports ports, BankControl control) {
        return IntStream.range(0, ports.size()).filter(port -> ports.sides()[port] == control.side()).map(port -> ports.from()[port]).limit(control.nodes().length).toArray();
    }

    /** Empty outside this island. A number that the bus does not have is the ground. */
    private int[] nodesAt(int feederNode, int[] numbers) {
        return feederNode < 0 || !here.test(feederNode) ? new int[0] : Arrays.stream(numbers).map(number -> Math.max(0, conductors.find(map.bus(feederNode), number))).toArray();
    }

    private int nodeOfBus(String id) {
        return Iterables.indexOf(feeder.nodes(), node -> node.id().equals(id));
    }

    private static LoadLaw lawOf(FeederLoad load) {
        List<List<FeederLoad.Term>> terms = Stream.of(load.activeTerms(), load.reactiveTerms()).map(own -> own.stream().filter(term -> term.share() != 0).toList()).toList();
        if (terms.stream().allMatch(own -> own.size() == 1)) {
            return new LoadLaw(terms.get(0).getFirst().exponent(), terms.get(1).getFirst().exponent(), 0, 0, 0, LoadLaw.NO_MAX_PU);
        }
        return new LoadLaw(0, 0, 0, 0, 0, LoadLaw.NO_MAX_PU, null, new LoadLaw.Zip(sharesOf(terms.get(0)), sharesOf(terms.get(1)), 0));
    }

    private static LoadLaw.Shares sharesOf(List<FeederLoad.Term> terms) {
        IntToDoubleFunction share = exponent -> terms.stream().filter(term -> term.exponent() == exponent).mapToDouble(FeederLoad.Term::share).sum();
        return new LoadLaw.Shares(share.applyAsDouble(2), share.applyAsDouble(1), share.applyAsDouble(0));
    }
}
