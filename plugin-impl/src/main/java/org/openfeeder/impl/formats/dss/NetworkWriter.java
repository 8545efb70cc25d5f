// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import org.openfeeder.impl.network.read.Coordinates;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.network.read.ShapeExtension;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a script's circuit as an IIDM network. A bus keeps its name in lower case; equipment is {@code Class.name}. */
final class NetworkWriter {

    private final DssCircuit circuit;
    private final Options options;
    private final Library library;
    private final Network network;
    private final List<Unit> units = new ArrayList<>();
    private final Set<Element> reversed = new HashSet<>();
    private final List<Reactive> shunts = new ArrayList<>();

    private NetworkWriter(DssCircuit circuit, ScriptFiles files, Network network) {
        this.circuit = circuit;
        this.network = network;
        options = circuit.options;
        library = new Library(circuit, files);
    }

    static Network write(DssCircuit circuit, ScriptFiles files, Network network) {
        new NetworkWriter(circuit, files, network).write();
        return network;
    }

    /** A bus's name has no dot, so this can be no bus's id. */
    static String levelId(String bus) {
        return "VoltageLevel." + bus;
    }

    private void write() {
        network.setProperty(PlanCommands.FREQUENCY_PROPERTY, Double.toString(options.frequency));
        readUnits();
        List<Vsource> sources = circuit.all(ElementClass.VSOURCE).stream().filter(source -> source.isConnected(1, 1)).map(source -> Vsource.read(source, options)).toList();
        if (sources.isEmpty()) {
            throw circuit.all(ElementClass.VSOURCE).iterator().next().error("is switched off, and there is no other source");
        }
        List<DssInjection> loads = circuit.all(ElementClass.LOAD).stream().map(load -> Loads.read(load, library)).toList();
        List<Plant> plants = plants();
        Buses buses = new Buses(sources, units, loads, options);
        writeBuses(Streams.concat(sources.stream().map(Vsource::bus), units.stream().flatMap(unit -> unit.buses().stream()), loads.stream().map(DssInjection::bus),
            plants.stream().map(plant -> plant.injection().bus()), shunts.stream().map(Reactive::bus)).distinct().toList(), buses);
        Collection<List<Unit>> branches = branches();
        branches.forEach(new BranchWriter(network, buses, ProtectiveDevices.of(circuit))::write);
        InjectionWriter injections = new InjectionWriter(network, library);
        sources.forEach(injections::write);
        loads.forEach(injections::writeLoad);
        plants.forEach(injections::write);
        ListMultimap<Element, Element> controls = Controls.byControlled(circuit, ElementClass.CAPCONTROL, ElementClass.CAPACITOR);
        CapControls reader = new CapControls(circuit, Maps.uniqueIndex(Iterables.concat(branches), Unit::element), reversed);
        shunts.forEach(shunt -> injections.write(shunt, controls, reader));
        if (!circuit.all(ElementClass.LOADSHAPE).isEmpty() || !circuit.all(ElementClass.TSHAPE).isEmpty()) {
            List<DssInjection> all = Stream.concat(loads.stream(), plants.stream().map(Plant::injection)).toList();
            network.addExtension(ShapeExtension.class, new ShapeExtension(options.mode, mode -> ShapeTableBuilder.of(mode, mode == options.mode ? options.stepHours : 0, all, sources)));
        }
        if (!circuit.notes.all().isEmpty()) {
            network.setProperty(FeederReader.NOTES_PROPERTY, String.join("\n", circuit.notes.all()));
        }
    }

    private List<Plant> plants() {
        Map<Element, Element> controls = InvControls.byControlled(circuit);
        return Streams.concat(circuit.all(ElementClass.GENERATOR).stream().map(generator -> Generators.read(generator, library)),
                circuit.all(ElementClass.PVSYSTEM).stream().map(pv -> Photovoltaics.read(pv, controls.get(pv), library)),
                circuit.all(ElementClass.STORAGE).stream().map(store -> Stores.read(store, controls.get(store), library))).toList();
    }

    private void readUnits() {
        circuit.all(ElementClass.LINE).forEach(line -> units.add(Lines.read(line, library)));
        ListMultimap<Element, Element> controls = Controls.byControlled(circuit, ElementClass.REGCONTROL, ElementClass.TRANSFORMER);
        circuit.all(ElementClass.TRANSFORMER).forEach(transformer -> units.add(Transformers.read(transformer, controls.get(transformer), library)));
        for (Element element : Iterables.concat(circuit.all(ElementClass.CAPACITOR), circuit.all(ElementClass.REACTOR))) {
            Reactive reactive = new Reactive(element, options);
            if (reactive.isSeries()) {
                units.add(reactive.toUnit());
            } else {
                shunts.add(reactive);
            }
        }
    }

    /** Units of one or two phases side by side make one branch, as does a neutral with its line, or the balanced network would have loops that the real one has not. */
    private Collection<List<Unit>> branches() {
        Map<Object, List<Unit>> groups = new LinkedHashMap<>();
        Set<Set<String>> neutralOnly = units.stream().filter(unit -> unit.phases() == 0 && !unit.connected().contains(false)).map(unit -> Set.copyOf(unit.buses()))
                .collect(Collectors.toCollection(HashSet::new));
        for (Unit unit : units) {
            boolean closed = !unit.connected().contains(false);
            Object key = unit.phases() < 3 && unit.buses().size() == 2 ? List.of(Set.copyOf(unit.buses()), closed) : unit.element();
            if (closed && unit.phases() == 3 && unit.buses().size() == 2 && neutralOnly.remove(Set.copyOf(unit.buses()))) {
                key = List.of(Set.copyOf(unit.buses()), true);
            }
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
}
