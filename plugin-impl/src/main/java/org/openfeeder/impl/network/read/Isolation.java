// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.BusbarSection;
import com.powsybl.iidm.network.Connectable;
import com.powsybl.iidm.network.Ground;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TieLine;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.extensions.OperatingStatus;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.Failure;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What keeps a study's outages dead. In node-breaker topology that is the nearest real switches all round. In bus-breaker
 * topology, and where no switch lies between the equipment and a source, just that equipment is taken out.
 */
public final class Isolation {

    private final Feeder feeder;
    private final NodeTable nodes;
    private final Sections sections;
    private final Set<String> opened = new TreeSet<>(Words.ID_ORDER);
    private final Set<String> locked = new HashSet<>();
    private final Set<Integer> zone = new HashSet<>();

    private Isolation(Feeder feeder, NodeTable nodes, Sections sections) {
        this.feeder = feeder;
        this.nodes = nodes;
        this.sections = sections;
    }

    /** Besides the study's own outages, it keeps dead what is earthed, and what is dead and has an outage as its operating status. */
    public static Outages of(Network network, Feeder feeder, List<String> outageIds, List<String> lockedSwitches, Consumer<String> warnings) {
        List<Identifiable<?>> outages = new ArrayList<>(find(network, outageIds, "outages"));
        Set<String> lockedIds = find(network, lockedSwitches, "lockedSwitches").stream().map(Identifiable::getId).collect(Collectors.toSet());
        List<Identifiable<?>> marked = network.getIdentifiables().stream().filter(Isolation::isMarkedOut).<Identifiable<?>>map(equipment -> equipment).toList();
        if (outages.isEmpty() && marked.isEmpty() && network.getGroundCount() == 0) {
            return new Outages(List.of(), lockedIds, feeder.sources());
        }
        Isolation isolation = new Isolation(feeder, new NodeTable(network), new Sections(feeder, lockedIds, false));
        IntPredicate energised = feeder.energised();
        Predicate<Identifiable<?>> isLive = equipment -> terminals(equipment).anyMatch(terminal -> energised.test(isolation.nodes.ifAttached(terminal)));
        List<String> live = marked.stream().filter(isLive).filter(equipment -> !outages.contains(equipment)).map(Identifiable::getId).toList();
        if (!live.isEmpty()) {
            warnings.accept(Words.list(live) + " has an outage as its operating status, but is live, and is studied so. List it in outages to isolate it");
        }
        marked.stream().filter(isLive.negate()).forEach(outages::add);
        outages.forEach(isolation::isolate);
        network.getGrounds().forEach(isolation::keepEarthed);
        isolation.locked.addAll(lockedIds);
        return isolation.outages(outages);
    }

    /** Isolates each of many events by itself, in time that goes with the event's size. The key names them in an error. */
    public static Function<List<String>, Failure> ofEvents(Network network, Feeder feeder, Set<String> locked, String key) {
        NodeTable nodes = new NodeTable(network);
        Sections sections = new Sections(feeder, locked, true);
        return ids -> {
            Isolation isolation = new Isolation(feeder, nodes, sections);
            find(network, ids, key).forEach(isolation::isolate);
            return new Failure(List.copyOf(isolation.opened), Set.copyOf(isolation.locked), isolation.cutOffSources().map(Source::id).collect(Collectors.toSet()));
        };
    }

    private static List<Identifiable<?>> find(Network network, List<String> ids, String key) {
        return ids.stream().<Identifiable<?>>map(id -> {
            Identifiable<?> found = network.getIdentifiable(id);
            if (!isEquipment(found)) {
                List<String> known = network.getIdentifiables().stream().filter(Isolation::isEquipment).map(Identifiable::getId).toList();
                throw new StudyException(key + ": the network has no equipment, switch or bus '" + id + "'" + Words.suggestion(id, known));
            }
            return found;
        }).toList();
    }

    private static boolean isEquipment(@Nullable Identifiable<?> found) {
        return found instanceof Connectable || found instanceof TieLine || found instanceof Switch
            || found instanceof Bus bus && bus.getVoltageLevel().getTopologyKind() == TopologyKind.BUS_BREAKER;
    }

    private static boolean isMarkedOut(Identifiable<?> equipment) {
        Object status = equipment.getExtensionByName(OperatingStatus.NAME);
        return status instanceof OperatingStatus<?> known && known.getStatus() != OperatingStatus.Status.IN_OPERATION && isEquipment(equipment);
    }

    /** None for a switch or a bus. */
    public static Stream<Terminal> terminals(Identifiable<?> equipment) {
        return switch (equipment) {
            case Connectable<?> connectable -> connectable.getTerminals().stream().map(terminal -> terminal);
            case TieLine tie -> Stream.of(tie.getTerminal1(), tie.getTerminal2());
            default -> Stream.empty();
        };
    }

    private void isolate(Identifiable<?> equipment) {
        locked.add(equipment.getId());
        switch (equipment) {
            case Switch link -> {
                if (!link.isOpen()) {
                    opened.add(link.getId());
                }
            }
            case Bus bus -> enclose(sections.around(IntStream.of(nodes.index(bus.getId()))));
            case BusbarSection busbar -> enclose(sections.around(IntStream.of(nodes.of(busbar.getTerminal()))));
            default -> isolateEquipment(equipment);
        }
    }

    private void isolateEquipment(Identifiable<?> equipment) {
        String id = equipment.getId();
        int[] ends = terminals(equipment).filter(NodeTable::isAttached).mapToInt(nodes::of).toArray();
        Set<Integer> own = sections.around(Arrays.stream(ends).filter(node -> !sections.partsAt(id, node)));
        boolean reachesSource = sections.sourcesOf(own).anyMatch(source -> !source.id().equals(id));
        // A load or a plant without a breaker of its own is cut loose; nobody opens its busbar for that.
        boolean sharesItsBay = equipment instanceof Injection && weight(own) > 1;
        if (reachesSource || sharesItsBay) {
            opened.add(id);
            return;
        }
        enclose(own);
        if (Arrays.stream(ends).anyMatch(node -> sections.partsAt(id, node))) {
            opened.add(id);
        }
    }

    private void keepEarthed(Ground ground) {
        DisjointSets buses = feeder.electricalBuses();
        int earthed = nodes.ifAttached(ground.getTerminal());
        if (earthed >= 0) {
            enclose(sections.around(IntStream.range(0, feeder.nodes().size()).filter(node -> buses.find(node) == buses.find(earthed))));
        }
    }

    /** Opens what leads into these sections, and locks all that touches them. */
    private void enclose(Set<Integer> dead) {
        zone.addAll(dead);
        sections.linksOf(dead).forEach(link -> {
            locked.add(link.id());
            if (link.closed() && dead.contains(link.from()) != dead.contains(link.to())) {
                opened.add(link.id());
            }
        });
    }

    /** Those in a section that stays dead, and those that are left with nothing but their own bay. */
    private Stream<Source> cutOffSources() {
        Stream<Set<Integer>> bays = sections.linksOf(zone).flatMap(link -> Stream.of(link.from(), link.to())).distinct().map(Set::of)
            .filter(bay -> weight(bay) <= 1 && sections.linksOf(bay).allMatch(link -> !link.closed() || link.from() == link.to() || opened.contains(link.id())));
        return Stream.concat(Stream.of(zone), bays).flatMap(sections::sourcesOf);
    }

    private Outages outages(List<Identifiable<?>> outages) {
        Set<Source> enclosed = cutOffSources().collect(Collectors.toSet());
        List<Source> left = feeder.sources().stream().filter(source -> !enclosed.contains(source) && !opened.contains(source.id())).toList();
        if (left.isEmpty()) {
            List<String> buses = outages.stream().filter(outage -> outage instanceof Bus || outage instanceof BusbarSection).map(Identifiable::getId).toList();
            throw new StudyException("outages: " + (buses.isEmpty() ? "no source is left" : "no switch lies between " + Words.list(buses) + " and the source") + ", so nothing could be fed");
        }
        return new Outages(List.copyOf(opened), Set.copyOf(locked), left);
    }

    /** From 2 on, they are more than the end of one piece of equipment. */
    private int weight(Set<Integer> some) {
        return sections.nodesOf(some).map(feeder.nodes()::get).mapToInt(node -> node.kind().isNamed() ? 2 : node.terminals()).sum();
    }

    /**
     * What is out of service in a study.
     *
     * @param opened the switches to open, and the equipment to take out
     * @param locked the ids that no plan may operate
     * @param sources those that are left
     */
    public record Outages(List<String> opened, Set<String> locked, List<Source> sources) {
    }
}
