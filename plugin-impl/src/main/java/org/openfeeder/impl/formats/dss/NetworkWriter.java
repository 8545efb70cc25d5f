// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.powsybl.iidm.network.EnergySource;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.InjectionAdder;
import com.powsybl.iidm.network.LoadAdder;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ShuntCompensatorAdder;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.read.Coordinates;
import org.openfeeder.impl.network.read.PhaseExtension;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a script's circuit as an IIDM network. A bus keeps its name in lower case; equipment is {@code Class.name}. */
final class NetworkWriter {
    private static final double SOURCE_MW = 9999;

    private final DssCircuit circuit;
    private final Options options;
    private final Network network;
    private final List<Unit> units = new ArrayList<>();
    private final Set<Element> reversed = new HashSet<>();
    private final List<Reactive> shunts = new ArrayList<>();

    private NetworkWriter(DssCircuit circuit, Network network) {
        this.circuit = circuit;
        this.network = network;
        options = circuit.options;
    }

    static Network write(DssCircuit circuit, Network network) {
        new NetworkWriter(circuit, network).write();
        return network;
    }

    /** A bus's name has no dot, so this can be no bus's id. */
    static String levelId(String bus) {
        return "VoltageLevel." + bus;
    }

    private void write() {
        readUnits();
        List<Vsource> sources = circuit.all(ElementClass.VSOURCE).stream().filter(source -> source.isConnected(1)).map(source -> Vsource.read(source, options)).toList();
        if (sources.isEmpty()) {
            throw circuit.all(ElementClass.VSOURCE).iterator().next().error("is switched off, and there is no other source");
        }
        List<DssInjection> loads = circuit.all(ElementClass.LOAD).stream().map(load -> Loads.load(load, options)).toList();
        List<DssInjection> generators = Stream.concat(circuit.all(ElementClass.GENERATOR).stream().map(generator -> Loads.generator(generator, options)),
            circuit.all(ElementClass.PVSYSTEM).stream().map(Loads::photovoltaic)).toList();
        Buses buses = new Buses(sources, units, loads, options);
        writeBuses(Streams.concat(sources.stream().map(Vsource::bus), units.stream().flatMap(unit -> unit.buses().stream()), loads.stream().map(DssInjection::bus),
            generators.stream().map(DssInjection::bus), shunts.stream().map(Reactive::bus)).distinct().toList(), buses);
        Collection<List<Unit>> branches = branches();
        branches.forEach(new BranchWriter(network, buses)::write);
        sources.forEach(this::writeSource);
        loads.forEach(this::writeLoad);
        generators.forEach(this::writeGenerator);
        Map<String, Unit> unitsById = Maps.uniqueIndex(Iterables.concat(branches), unit -> unit.element().id().toLowerCase(Locale.ROOT));
        ListMultimap<Element, Element> controls = Controls.byControlled(circuit, ElementClass.CAPCONTROL, ElementClass.CAPACITOR);
        shunts.forEach(shunt -> writeShunt(shunt, buses.kv(shunt.bus()), controls, unitsById));
    }

    private void readUnits() {
        circuit.all(ElementClass.LINE).forEach(line -> units.add(Lines.read(line, options.frequency)));
        ListMultimap<Element, Element> controls = Controls.byControlled(circuit, ElementClass.REGCONTROL, ElementClass.TRANSFORMER);
        circuit.all(ElementClass.TRANSFORMER).forEach(transformer -> units.add(Transformers.read(transformer, controls.get(transformer), options)));
        for (Element element : Iterables.concat(circuit.all(ElementClass.CAPACITOR), circuit.all(ElementClass.REACTOR))) {
            Reactive reactive = new Reactive(element, options);
            if (reactive.isSeries()) {
                units.add(reactive.toUnit());
            } else {
                shunts.add(reactive);
            }
        }
    }

    /** Units of one or two phases side by side make one branch, or the balanced network would have loops that the real one has not. */
    private Collection<List<Unit>> branches() {
        Map<Object, List<Unit>> groups = new LinkedHashMap<>();
        for (Unit unit : units) {
            boolean closed = !unit.connected().contains(false);
            Object key = unit.phases() < 3 && unit.buses().size() == 2 ? List.of(Set.copyOf(unit.buses()), closed) : unit.element();
            // Open switches that offer one conductor a choice of phases would short those phases if they closed together.
            if (!closed && groups.getOrDefault(key, List.of()).stream().anyMatch(unit::sharesAPhaseWith)) {
                key = unit.element();
            }
            List<Unit> group = groups.computeIfAbsent(key, any -> new ArrayList<>());
            if (!group.isEmpty() && !group.getFirst().buses().equals(unit.buses())) {
                reversed.add(unit.element());
            }
            group.add(reversed.contains(unit.element()) ? unit.reversed() : unit);
        }
        return groups.values();
    }

    /** IIDM keeps a transformer's ends in one substation. */
    private void writeBuses(List<String> names, Buses buses) {
        Map<String, Integer> index = IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, i -> i));
        DisjointSets substations = new DisjointSets(names.size());
        units.stream().filter(unit -> unit.transformer() != null)
            .forEach(unit -> unit.buses().forEach(bus -> substations.join(index.getOrDefault(bus, 0), index.getOrDefault(unit.buses().getFirst(), 0))));
        for (int i = 0; i < names.size(); i++) {
            String bus = names.get(i);
            String substationId = "Substation." + names.get(substations.find(i));
            Substation substation = substations.find(i) == i ? network.newSubstation().setId(substationId).add() : network.getSubstation(substationId);
            VoltageLevel level = substation.newVoltageLevel().setId(levelId(bus)).setNominalV(buses.kv(bus)).setTopologyKind(TopologyKind.BUS_BREAKER).add();
            level.getBusBreakerView().newBus().setId(bus).add();
            Optional.ofNullable(circuit.coordinates.get(bus)).ifPresent(place -> level.setProperty(Coordinates.DRAWING_PROPERTY, place[0] + " " + place[1]));
        }
    }

    private void writeSource(Vsource source) {
        Generator generator = at(level(source.bus()).newGenerator(), source.element(), source.bus(), true).setMinP(-SOURCE_MW).setMaxP(SOURCE_MW).setTargetP(0)
            .setTargetV(source.kv() * source.pu()).setVoltageRegulatorOn(true).add();
        SlackTerminal.reset(level(source.bus()), generator.getTerminal());
        PhaseExtension.attach(generator, PhaseData.ofSource(source.phases()));
    }

    private void writeLoad(DssInjection load) {
        LoadAdder adder = at(level(load.bus()).newLoad(), load.element(), load.bus(), load.element().isConnected(1)).setP0(load.kw() / 1000).setQ0(load.kvar() / 1000);
        LoadLaw law = load.legs().law();
        if (law.activeExponent() > 0 && law.reactiveExponent() >= 0 || law.reactiveExponent() > 0 && law.activeExponent() >= 0) {
            adder.newExponentialModel().setNp(law.activeExponent()).setNq(law.reactiveExponent()).add();
        }
        PhaseExtension.attach(adder.add(), PhaseData.ofInjection(load.legs(), null));
    }

    private void writeGenerator(DssInjection unit) {
        PhaseExtension.attach(at(level(unit.bus()).newGenerator(), unit.element(), unit.bus(), unit.element().isConnected(1)).setMinP(Math.min(0, unit.kw() / 1000))
            .setMaxP(Math.max(0, Math.max(unit.kw(), Loads.ratedKw(unit.element()))) / 1000)
            .setTargetP(unit.kw() / 1000).setTargetQ(unit.kvar() / 1000).setVoltageRegulatorOn(false)
            .setEnergySource(unit.element().kind == ElementClass.PVSYSTEM ? EnergySource.SOLAR : EnergySource.OTHER).add(), PhaseData.ofInjection(unit.legs(), null));
    }

    private void writeShunt(Reactive shunt, double kv, ListMultimap<Element, Element> controls, Map<String, Unit> unitsById) {
        DssInjection bank = shunt.toShunt(kv);
        double perSection = shunt.isEarthing() ? 0 : 1e-3 / kv / kv / shunt.sections();
        ShuntCompensatorAdder adder = at(level(bank.bus()).newShuntCompensator(), bank.element(), bank.bus(), bank.element().flag("enabled", true)).setSectionCount(shunt.sectionsOn())
            .newLinearModel().setGPerSection(bank.kw() * perSection).setBPerSection(-bank.kvar() * perSection).setMaximumSectionCount(shunt.sections()).add();
        List<Element> acting = new ArrayList<>();
        for (Element control : controls.get(bank.element())) {
            if (options.controlsOn && control.isConnected(1)) {
                acting.add(control);
            } else {
                options.requireStated(bank.element(), control, "states");
            }
        }
        if (acting.size() > 1) {
            throw acting.get(1).error("is a second control of " + bank.element().id() + ", which is not supported");
        }
        BankControl control = acting.isEmpty() ? null : Controls.ofBank(acting.getFirst(), bank, unitsById, reversed);
        if (control != null) {
            // IIDM knows voltage control alone: any other becomes a band too wide to leave.
            boolean byVoltage = control.quantity() == BankControl.Quantity.VOLTAGE && control.on() > 0 && control.off() > control.on();
            adder.setVoltageRegulatorOn(true).setTargetV(byVoltage ? (control.on() + control.off()) * Math.sqrt(3) / 2000 : kv)
                .setTargetDeadband(byVoltage ? (control.off() - control.on()) * Math.sqrt(3) / 1000 : 0.4 * kv);
        }
        PhaseExtension.attach(adder.add(), shunt.isEarthing() ? PhaseData.ofBranch(List.of(Objects.requireNonNull(shunt.toUnit().line())), List.of(), null)
            : PhaseData.ofInjection(bank.legs(), control));
    }

    private VoltageLevel level(String bus) {
        return network.getVoltageLevel(levelId(bus));
    }

    private static <A extends InjectionAdder<?, A>> A at(A adder, Element element, String bus, boolean connected) {
        return adder.setId(element.id()).setConnectableBus(bus).setBus(connected ? bus : null);
    }
}
