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
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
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
    /** Joins the nodes that no operable switch can part. */
    private final DisjointSets sections;
    private final Set<String> opened = new TreeSet<>(Words.ID_ORDER);
    private final Set<String> locked;
    private final BitSet dead = new BitSet();

    private Isolation(Network network, Feeder feeder, Set<String> lockedSwitches) {
        this.feeder = feeder;
        nodes = new NodeTable(network);
        locked = new HashSet<>(lockedSwitches);
        sections = new DisjointSets(feeder.nodes().size());
        feeder.switches().stream().filter(link -> link.closed() && (!link.kind().isReal() || locked.contains(link.id()))).forEach(link -> sections.join(link.from(), link.to()));
        feeder.branches().stream().filter(branch -> !isConfiguredBus(branch.from().node()) && !isConfiguredBus(branch.to().node()))
            .forEach(branch -> sections.join(branch.from().node(), branch.to().node()));
    }

    /** Besides the study's own outages, it keeps dead what is earthed, and what is dead and has an outage as its operating status. */
    public static Outages of(Network network, Feeder feeder, StudyParameters parameters, Consumer<String> warnings) {
        List<Identifiable<?>> outages = new ArrayList<>(find(network, parameters.outages(), "outages"));
        Set<String> lockedIds = find(network, parameters.lockedSwitches(), "lockedSwitches").stream().map(Identifiable::getId).collect(Collectors.toSet());
        List<Identifiable<?>> marked = network.getIdentifiables().stream().filter(Isolation::isMarkedOut).<Identifiable<?>>map(equipment -> equipment).toList();
        if (outages.isEmpty() && marked.isEmpty() && network.getGroundCount() == 0) {
            return new Outages(List.of(), lockedIds, feeder.sources());
        }
        Isolation isolation = new Isolation(network, feeder, lockedIds);
        IntPredicate energised = feeder.energised();
        Predicate<Identifiable<?>> isLive = equipment -> terminals(equipment).anyMatch(terminal -> energised.test(isolation.nodes.ifAttached(terminal)));
        List<String> live = marked.stream().filter(isLive).filter(equipment -> !outages.contains(equipment)).map(Identifiable::getId).toList();
        if (!live.isEmpty()) {
            warnings.accept(Words.list(live) + " has an outage as its operating status, but is live, and is studied so. List it in outages to isolate it");
        }
        marked.stream().filter(isLive.negate()).forEach(outages::add);
        outages.forEach(isolation::isolate);
        network.getGrounds().forEach(isolation::keepEarthed);
        return isolation.outages();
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
            case Bus bus -> encloseBus(bus.getId(), nodes.index(bus.getId()));
            case BusbarSection busbar -> encloseBus(busbar.getId(), nodes.of(busbar.getTerminal()));
            default -> isolateEquipment(equipment);
        }
    }

    private void encloseBus(String id, int node) {
        BitSet zone = zone(IntStream.of(node));
        if (feeder.sources().stream().allMatch(source -> zone.get(source.node()))) {
            throw new StudyException("outages: no switch lies between '" + id + "' and the source, so nothing could be fed");
        }
        enclose(zone);
    }

    private void isolateEquipment(Identifiable<?> equipment) {
        int[] ends = terminals(equipment).filter(NodeTable::isAttached).mapToInt(nodes::of).toArray();
        BitSet zone = zone(Arrays.stream(ends).filter(node -> !isConfiguredBus(node)));
        boolean reachesSource = feeder.sources().stream().anyMatch(source -> zone.get(source.node()) && !source.id().equals(equipment.getId()));
        // A load or a plant without a breaker of its own is cut loose; nobody opens its busbar for that.
        boolean sharesItsBay = equipment instanceof Injection && zone.stream().map(node -> weight(feeder.nodes().get(node))).sum() > 1;
        if (reachesSource || sharesItsBay) {
            opened.add(equipment.getId());
            return;
        }
        enclose(zone);
        if (Arrays.stream(ends).anyMatch(this::isConfiguredBus)) {
            opened.add(equipment.getId());
        }
    }

    private void keepEarthed(Ground ground) {
        DisjointSets buses = feeder.electricalBuses();
        int earthed = nodes.ifAttached(ground.getTerminal());
        if (earthed >= 0) {
            enclose(zone(IntStream.range(0, feeder.nodes().size()).filter(node -> buses.find(node) == buses.find(earthed))));
        }
    }

    private BitSet zone(IntStream seeds) {
        Set<Integer> wanted = seeds.map(sections::find).boxed().collect(Collectors.toSet());
        BitSet zone = new BitSet();
        IntStream.range(0, feeder.nodes().size()).filter(node -> wanted.contains(sections.find(node))).forEach(zone::set);
        return zone;
    }

    /** Opens what leads into the zone, and locks all that touches it. */
    private void enclose(BitSet zone) {
        dead.or(zone);
        for (FeederSwitch link : feeder.switches()) {
            touch(link.id(), zone.get(link.from()), zone.get(link.to()), link.closed());
        }
        for (FeederBranch branch : feeder.branches()) {
            touch(branch.id(), zone.get(branch.from().node()), zone.get(branch.to().node()), branch.isClosed());
        }
    }

    private void touch(String id, boolean fromInside, boolean toInside, boolean closed) {
        if (fromInside || toInside) {
            locked.add(id);
        }
        if (fromInside != toInside && closed) {
            opened.add(id);
        }
    }

    private Outages outages() {
        List<Source> left = feeder.sources().stream().filter(source -> !dead.get(source.node()) && !opened.contains(source.id())).toList();
        if (left.isEmpty()) {
            throw new StudyException("outages: no source is left, so nothing could be fed");
        }
        return new Outages(List.copyOf(opened), Set.copyOf(locked), left);
    }

    private static int weight(FeederNode node) {
        return node.kind().isNamed() ? 2 : node.terminals();
    }

    private boolean isConfiguredBus(int node) {
        return feeder.nodes().get(node).kind() == FeederNode.Kind.BUS;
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
