// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.google.common.collect.Multimaps;
import com.powsybl.iidm.network.Battery;
import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.BoundaryLineFilter;
import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.EnergySource;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.support.DisjointSets;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides what feeds each island: what the user names, else the declared slack, else the generator that looks most like the grid. */
final class SourceFinder {

    private final Network network;
    private final NodeTable nodes;
    private final Feeder feeder;
    private final Consumer<String> warnings;
    private final DisjointSets buses;
    private final DisjointSets islands;
    private final double[] islandLoadMw;
    /** The connected generators, most like the grid first. */
    private final List<Integer> ranked;
    private final Map<Integer, Integer> bestByBus = new HashMap<>();

    SourceFinder(Network network, NodeTable nodes, Feeder feeder, Consumer<String> warnings) {
        this.network = network;
        this.nodes = nodes;
        this.feeder = feeder;
        this.warnings = warnings;
        buses = feeder.electricalBuses();
        islands = feeder.islands();
        islandLoadMw = new double[feeder.nodes().size()];
        feeder.loads().stream().filter(load -> load.node() >= 0).forEach(load -> islandLoadMw[islands.find(load.node())] += load.mw());
        ranked = IntStream.range(0, feeder.generators().size()).filter(i -> generator(i).node() >= 0).boxed()
            .sorted(Comparator.comparing((Integer i) -> generator(i).control() == null).thenComparing(i -> !isGridLike(i)).thenComparing(i -> !isUntyped(i))
                .thenComparingDouble(i -> -nominalKv(generator(i).node())).thenComparingDouble(i -> -maxMw(i)).thenComparing(i -> generator(i).id())).toList();
        ranked.forEach(i -> bestByBus.putIfAbsent(buses.find(generator(i).node()), i));
    }

    List<Source> find(List<String> ids, @Nullable Double voltagePu) {
        List<Source> found = ids.isEmpty() ? guess() : named(ids);
        Set<Integer> taken = new HashSet<>();
        List<Source> sources = found.stream().filter(source -> taken.add(buses.find(source.node())))
            .map(source -> new Source(source.id(), source.node(), voltagePu == null ? targetPu(source) : voltagePu, storedAngle(source), source.generator())).toList();
        tellOfSharedIslands(sources);
        return sources;
    }

    private List<Source> named(List<String> ids) {
        Map<String, Supplier<Source>> known = new HashMap<>();
        IntStream.range(0, feeder.nodes().size()).forEach(node -> known.put(feeder.nodes().get(node).id(), () -> atNode(node)));
        ranked.forEach(i -> known.put(generator(i).id(), () -> ofGenerator(i)));
        return ids.stream().map(id -> Optional.ofNullable(known.get(id)).orElseThrow(() -> new StudyException(
            "sources: '" + id + "' is neither a bus nor a connected generator" + Words.suggestion(id, known.keySet()))).get()).toList();
    }

    private List<Source> guess() {
        List<Source> found = declared();
        Set<Integer> fed = found.stream().map(source -> islands.find(source.node())).collect(Collectors.toCollection(HashSet::new));
        // A MATPOWER case names all its slacks; another format may have one left from a load flow, and more substations.
        boolean complete = "MATPOWER".equals(network.getSourceFormat());
        for (int i : ranked) {
            int island = islands.find(generator(i).node());
            // A small plant in a section that is cut off is no supply, however well it regulates.
            boolean able = generator(i).control() != null && isUntyped(i) && (generator(i).mw() == 0 || islandLoadMw[island] > 0 && maxMw(i) >= islandLoadMw[island]);
            if (fed.contains(island) ? isGridLike(i) && !complete : (able || isGridLike(i)) && !(complete && !found.isEmpty())) {
                found.add(ofGenerator(i));
                fed.add(island);
            }
        }
        if (found.isEmpty()) {
            ranked.stream().filter(i -> generator(i).control() != null && fed.add(islands.find(generator(i).node()))).forEach(i -> found.add(ofGenerator(i)));
        }
        return found.isEmpty() ? List.of(lastResort()) : found;
    }

    private List<Source> declared() {
        List<Source> found = new ArrayList<>();
        for (VoltageLevel level : network.getVoltageLevels()) {
            SlackTerminal slack = level.getExtension(SlackTerminal.class);
            if (slack != null && slack.getTerminal() != null && NodeTable.isAttached(slack.getTerminal())) {
                Source source = atNode(nodes.of(slack.getTerminal()));
                int island = islands.find(source.node());
                // A load flow with default settings leaves its own choice of slack behind, somewhere along the feeder.
                if (source.generator() < 0 && ranked.stream().anyMatch(i -> generator(i).control() != null && islands.find(generator(i).node()) == island && isUntyped(i))) {
                    warnings.accept("The declared slack at '" + source.id() + "' has no generator, and was passed over for one that has. Set sources to overrule this");
                } else {
                    found.add(source);
                }
            }
        }
        return found;
    }

    private Source lastResort() {
        double topKv = feeder.nodes().stream().mapToDouble(FeederNode::nominalKv).max().orElse(0);
        List<Integer> plausible = ranked.stream().filter(i -> isUntyped(i) && nominalKv(generator(i).node()) == topKv).toList();
        if (plausible.size() != 1) {
            throw new StudyException("The network has no source: no slack is declared and no connected generator regulates voltage. Name the bus or the generator with -P sources=ID"
                + boundaryHint());
        }
        return ofGenerator(plausible.getFirst());
    }

    /** A network cut out of a larger one is fed across its boundary, but the file does not say at what voltage. */
    private String boundaryHint() {
        return network.getBoundaryLineStream(BoundaryLineFilter.UNPAIRED).filter(line -> NodeTable.isAttached(line.getTerminal())).min(Comparator.comparingDouble(BoundaryLine::getP0))
            .map(line -> ", such as '" + atNode(nodes.of(line.getTerminal())).id() + "' (boundary line '" + line.getId() + "')").orElse("");
    }

    private Source atNode(int node) {
        Integer best = bestByBus.get(buses.find(node));
        if (best != null && (generator(best).control() != null || isUntyped(best))) {
            return ofGenerator(best);
        }
        int named = feeder.nodes().get(node).kind().isNamed() ? node : IntStream.range(0, feeder.nodes().size())
            .filter(other -> feeder.nodes().get(other).kind().isNamed() && buses.find(other) == buses.find(node)).findFirst().orElse(node);
        return new Source(feeder.nodes().get(named).id(), named, Double.NaN, Double.NaN, -1);
    }

    private Source ofGenerator(int i) {
        return new Source(generator(i).id(), generator(i).node(), Double.NaN, Double.NaN, i);
    }

    private void tellOfSharedIslands(List<Source> sources) {
        for (Collection<Source> sharing : Multimaps.index(sources, source -> islands.find(source.node())).asMap().values()) {
            if (sharing.size() > 1) {
                boolean stored = sharing.stream().allMatch(source -> Double.isFinite(source.angle()));
                warnings.accept("Sources " + Words.list(sharing.stream().map(Source::id).toList()) + " feed one island. Each holds its voltage, "
                    + (stored ? "at the angle that the network has stored" : "in phase with the others") + ", and the flows between them rest on that");
            }
        }
    }

    private double storedAngle(Source source) {
        Bus bus = storedBus(source);
        return bus == null ? Double.NaN : Math.toRadians(bus.getAngle());
    }

    private @Nullable Bus storedBus(Source source) {
        FeederNode node = feeder.nodes().get(source.node());
        return node.kind() == FeederNode.Kind.INTERNAL ? null : BusAddress.of(network, node.id()).mergedBus();
    }

    private double targetPu(Source source) {
        FeederGenerator.VoltageControl control = source.generator() < 0 ? null : generator(source.generator()).control();
        if (control == null) {
            Bus bus = storedBus(source);
            boolean stored = bus != null && bus.getV() > 0;
            double pu = bus != null && stored ? bus.getV() / nominalKv(source.node()) : 1;
            warnings.accept("Source '" + source.id() + "' has no voltage target, so its " + (stored ? "stored" : "nominal") + " voltage of " + Words.number(pu)
                + " pu was taken. Set sourceVoltagePu for another");
            return pu;
        }
        if (buses.find(control.node()) != buses.find(source.node())) {
            throw new StudyException("Source '" + source.id() + "' regulates another bus than its own. Give the voltage of its own bus with -P sourceVoltagePu=VALUE");
        }
        if (control.targetPu() < 0.5 || control.targetPu() > 1.5) {
            throw new StudyException("Source '" + source.id() + "' has a target of " + Words.number(control.targetPu() * nominalKv(source.node())) + " kV on a bus of "
                + Words.number(nominalKv(source.node())) + " kV. Correct it, or give -P sourceVoltagePu=VALUE");
        }
        return control.targetPu();
    }

    /** Regulates voltage, is of no stated kind, has limits as wide as half its island's load or none at all, and either has no schedule or can absorb power. */
    private boolean isGridLike(int i) {
        FeederGenerator unit = generator(i);
        boolean absorbs = network.getIdentifiable(unit.id()) instanceof Generator real && real.getMinP() < 0;
        if (unit.control() == null || !isUntyped(i)) {
            return false;
        }
        double maxMvar = unit.control().maxMvar().applyAsDouble(0);
        // Converters write zeros for the limits of an external grid.
        boolean wide = maxMw(i) == 0 && maxMvar == 0 || Math.min(maxMw(i), maxMvar) >= Math.abs(islandLoadMw[islands.find(unit.node())]) / 2;
        return wide && (!(Math.abs(unit.mw()) > 0) || absorbs);
    }

    private boolean isUntyped(int i) {
        Identifiable<?> unit = network.getIdentifiable(generator(i).id());
        return unit instanceof BoundaryLine || unit instanceof Generator real && real.getEnergySource() == EnergySource.OTHER && !real.isCondenser()
                && PhaseExtension.dataOf(real).map(PhaseData::injection).isEmpty();
    }

    private double maxMw(int i) {
        return switch (network.getIdentifiable(generator(i).id())) {
            case Generator unit -> unit.getMaxP();
            case Battery unit -> unit.getMaxP();
            default -> Double.MAX_VALUE;
        };
    }

    private double nominalKv(int node) {
        return feeder.nodes().get(node).nominalKv();
    }

    private FeederGenerator generator(int i) {
        return feeder.generators().get(i);
    }
}
