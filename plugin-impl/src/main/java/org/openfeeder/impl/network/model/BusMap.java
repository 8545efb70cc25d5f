// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A feeder's electrical buses in its present topology, the source that feeds each, and the names that users know them by. */
public final class BusMap {

    private final Feeder feeder;
    private final int[] busOfNode;
    private final int[] sourceOfBus;
    private final int[] siteOfBus;
    private final BitSet sourceBuses = new BitSet();
    private final List<Source> activeSources = new ArrayList<>();

    public BusMap(Feeder feeder) {
        this.feeder = feeder;
        int size = feeder.nodes().size();
        busOfNode = IntStream.range(0, size).map(feeder.electricalBuses()::find).toArray();
        DisjointSets islands = feeder.islands();
        int[] sourceOfIsland = new int[size];
        Arrays.fill(sourceOfIsland, -1);
        for (Source source : feeder.sources()) {
            sourceBuses.set(busOfNode[source.node()]);
            if (sourceOfIsland[islands.find(source.node())] < 0) {
                sourceOfIsland[islands.find(source.node())] = activeSources.size();
                activeSources.add(source);
            }
        }
        sourceOfBus = IntStream.range(0, size).map(node -> sourceOfIsland[islands.find(node)]).toArray();
        siteOfBus = nameBuses();
    }

    /** An electrical bus is numbered as its first node. Gives -1 for -1. */
    public int bus(int node) {
        return node < 0 ? -1 : busOfNode[node];
    }

    /** The sources that are the first of their island. */
    public List<Source> activeSources() {
        return activeSources;
    }

    /** An index into {@link #activeSources()}, or -1 for a bus that is not energised. */
    public int source(int bus) {
        return bus < 0 ? -1 : sourceOfBus[bus];
    }

    /** Whether it is the bus of its island's first source. */
    public boolean isRoot(int bus) {
        return source(bus) >= 0 && bus(activeSources.get(source(bus)).node()) == bus;
    }

    public boolean hasSource(int bus) {
        return bus >= 0 && sourceBuses.get(bus);
    }

    /** The node whose id stands for this one: itself if it is a bus, else the name of its electrical bus, or -1 if that has none. */
    public int siteNode(int node) {
        return feeder.nodes().get(node).kind().isNamed() ? node : siteOfBus[bus(node)];
    }

    /** A bus is named by its first busbar, else by its first node with a load, else by its first with any equipment. A dead end has no name. */
    private int[] nameBuses() {
        int size = busOfNode.length;
        BitSet loaded = new BitSet();
        feeder.loads().stream().filter(load -> load.isLoad() && load.node() >= 0).forEach(load -> loaded.set(load.node()));
        int[] names = new int[size];
        int[] rank = new int[size];
        int[] terminals = new int[size];
        for (int node = 0; node < size; node++) {
            FeederNode candidate = feeder.nodes().get(node);
            int bus = busOfNode[node];
            int nodeRank = candidate.kind().isNamed() ? 3 : loaded.get(node) ? 2 : Math.min(1, candidate.terminals());
            terminals[bus] += candidate.terminals();
            if (nodeRank > rank[bus]) {
                rank[bus] = nodeRank;
                names[bus] = node;
            }
        }
        Arrays.setAll(names, bus -> rank[bus] == 3 || terminals[bus] >= 2 ? names[bus] : -1);
        return names;
    }
}
