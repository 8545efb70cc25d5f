// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.support.DisjointSets;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A feeder's sections: the nodes that no operable switch can part, with what touches each. */
final class Sections {
    private static final double LOW_VOLTAGE_KV = 1;

    private final Feeder feeder;
    private final int[] sectionOf;
    /** All by section. */
    private final ListMultimap<Integer, Integer> nodes;
    private final ListMultimap<Integer, Link> links = ArrayListMultimap.create();
    private final ListMultimap<Integer, Source> sources;
    /** The lines of an OpenDSS feeder that lie between its switches, if those count. */
    private final Set<String> innerLines = new HashSet<>();

    /** Takes whether the lines that are marked as switches, or have a fuse or a recloser, are the only ones that can be opened. */
    Sections(Feeder feeder, Set<String> locked, boolean byMarkedLines) {
        this.feeder = feeder;
        boolean marked = byMarkedLines && feeder.branches().stream().anyMatch(branch -> dataOf(branch).filter(data -> data.lines().stream().anyMatch(PhaseLine::isSwitch)).isPresent());
        DisjointSets joined = new DisjointSets(feeder.nodes().size());
        feeder.switches().stream().filter(link -> link.closed() && (!link.kind().isReal() || locked.contains(link.id()))).forEach(link -> joined.join(link.from(), link.to()));
        for (FeederBranch branch : feeder.branches()) {
            boolean inner = marked && branch.isClosed() && (locked.contains(branch.id()) || !canBeOpened(branch));
            if (inner || !isConfiguredBus(branch.from().node()) && !isConfiguredBus(branch.to().node())) {
                joined.join(branch.from().node(), branch.to().node());
            }
            if (inner && branch.kind() == FeederBranch.Kind.LINE && feeder.nodes().get(branch.from().node()).nominalKv() >= LOW_VOLTAGE_KV) {
                innerLines.add(branch.id());
            }
        }
        sectionOf = IntStream.range(0, feeder.nodes().size()).map(joined::find).toArray();
        nodes = Multimaps.index(IntStream.range(0, sectionOf.length).iterator(), node -> sectionOf[node]);
        sources = Multimaps.index(feeder.sources(), source -> sectionOf[source.node()]);
        feeder.switches().forEach(link -> add(new Link(link.id(), sectionOf[link.from()], sectionOf[link.to()], link.closed())));
        feeder.branches().forEach(branch -> add(new Link(branch.id(), sectionOf[branch.from().node()], sectionOf[branch.to().node()], branch.isClosed())));
    }

    Set<Integer> around(IntStream someNodes) {
        return someNodes.mapToObj(node -> sectionOf[node]).collect(Collectors.toSet());
    }

    Stream<Integer> nodesOf(Set<Integer> zone) {
        return zone.stream().flatMap(section -> nodes.get(section).stream());
    }

    Stream<Link> linksOf(Set<Integer> zone) {
        return zone.stream().flatMap(section -> links.get(section).stream());
    }

    Stream<Source> sourcesOf(Set<Integer> zone) {
        return zone.stream().flatMap(section -> sources.get(section).stream());
    }

    /** Whether equipment can be taken off this node by itself. */
    boolean partsAt(String id, int node) {
        return isConfiguredBus(node) && !innerLines.contains(id);
    }

    private boolean isConfiguredBus(int node) {
        return feeder.nodes().get(node).kind() == FeederNode.Kind.BUS;
    }

    private boolean canBeOpened(FeederBranch branch) {
        return dataOf(branch).filter(data -> data.protection() != null || data.lines().stream().anyMatch(PhaseLine::isSwitch)).isPresent();
    }

    private Optional<PhaseData> dataOf(FeederBranch branch) {
        return Optional.ofNullable(feeder.phases().get(branch.id()));
    }

    private void add(Link link) {
        IntStream.of(link.from(), link.to()).distinct().forEach(section -> links.put(section, link));
    }

    /** A switch or a branch, between two sections or within one. */
    record Link(String id, int from, int to, boolean closed) { }
}
