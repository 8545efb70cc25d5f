// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.atlas;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.read.Coordinates;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A network in one topology, as points and the links between them. The closed links that first reach each point form a forest from the sources. */
public final class Diagram {

    /** By point: the ids of its buses, and its place as the network gives it. */
    public final List<List<String>> busIds = new ArrayList<>();
    public final List<double @Nullable []> given = new ArrayList<>();
    public final List<Link> links = new ArrayList<>();
    public final int[] roots;
    /** The points, each after its parent. Those that no source reaches are in trees of their own. */
    public final int[] order;
    public final int[] parent;
    /** From the source: in km where the network is on a map, else in ohms at the most common nominal voltage. */
    public final double[] distance;
    public final String distanceLabel;
    /** By point: one of its nodes. */
    public final List<FeederNode> nodes = new ArrayList<>();
    /** The point of each bus, and of all that stands at one. */
    public final Map<String, Integer> pointById = new HashMap<>();

    /** Switches that are closed and not in {@code shown} are drawn as part of their bus. A junction in there counts as a bus. */
    Diagram(Feeder feeder, Coordinates coordinates, Set<String> shown) {
        DisjointSets joined = new DisjointSets(feeder.nodes().size());
        feeder.switches().stream().filter(link -> link.closed() && !shown.contains(link.id())).forEach(link -> joined.join(link.from(), link.to()));
        Map<Integer, Integer> points = new HashMap<>();
        IntUnaryOperator point = node -> points.computeIfAbsent(joined.find(node), first -> {
            busIds.add(new ArrayList<>());
            given.add(coordinates.byNode().get(first));
            nodes.add(feeder.nodes().get(first));
            return busIds.size() - 1;
        });
        roots = feeder.sources().stream().mapToInt(source -> point.applyAsInt(source.node())).distinct().toArray();
        double kv = feeder.nodes().stream().collect(Collectors.groupingBy(FeederNode::nominalKv, TreeMap::new, Collectors.counting())).entrySet().stream()
            .max(Map.Entry.comparingByValue()).orElseThrow().getKey();
        // A transformer is no distance, and a line at another voltage counts its own ohms.
        feeder.branches().forEach(branch -> links.add(new Link(branch.windingId(), point.applyAsInt(branch.from().node()), point.applyAsInt(branch.to().node()),
            branch.isClosed(), branch.kind() == FeederBranch.Kind.TRANSFORMER,
            branch.kind() == FeederBranch.Kind.TRANSFORMER ? 0 : Math.hypot(branch.pi().r(), branch.pi().x()) * Math.pow(feeder.nodes().get(branch.to().node()).nominalKv(), 2))));
        feeder.switches().stream().filter(link -> points.containsKey(joined.find(link.from())) && points.containsKey(joined.find(link.to())) || shown.contains(link.id()))
            .filter(link -> joined.find(link.from()) != joined.find(link.to()))
            .forEach(link -> links.add(new Link(link.id(), point.applyAsInt(link.from()), point.applyAsInt(link.to()), link.closed(), false, 0)));
        BusMap map = new BusMap(feeder);
        IntStream.range(0, feeder.nodes().size()).filter(node -> points.containsKey(joined.find(node)))
            .filter(node -> map.siteNode(node) == node || shown.contains(feeder.nodes().get(node).id())).forEach(node -> {
                busIds.get(point.applyAsInt(node)).add(feeder.nodes().get(node).id());
                pointById.put(feeder.nodes().get(node).id(), point.applyAsInt(node));
            });
        equipmentNodes(feeder, joined).filter(own -> own.getValue() >= 0 && points.containsKey(joined.find(own.getValue())))
            .forEach(own -> pointById.put(own.getKey(), point.applyAsInt(own.getValue())));
        order = new int[busIds.size()];
        parent = new int[order.length];
        distance = new double[order.length];
        boolean onMap = coordinates.inKm() && isPlaced();
        distanceLabel = onMap ? "Distance from the source, km" : "Line impedance from the source, ohm" + (kv == 1 ? " at 1 kV" : "");
        grow(onMap);
    }

    public int size() {
        return order.length;
    }

    /** Whether the network places enough of its points, and not all on one spot, to be drawn by them. */
    public boolean isPlaced() {
        List<List<Double>> places = new ArrayList<>();
        for (int point = 0; point < given.size(); point++) {
            double[] place = given.get(point);
            if (place != null) {
                places.add(Doubles.asList(place));
            }
        }
        return places.size() >= 0.3 * given.size() && places.stream().distinct().limit(3).count() == 3;
    }

    /** The value of the point's first bus that has one; else NaN. */
    public double value(int point, Map<String, Double> byBus) {
        return busIds.get(point).stream().map(byBus::get).filter(Objects::nonNull).findFirst().orElse(Double.NaN);
    }

    private static Stream<Map.Entry<String, Integer>> equipmentNodes(Feeder feeder, DisjointSets joined) {
        return Streams.concat(feeder.shunts().stream().map(shunt -> Map.entry(shunt.id(), shunt.node())), feeder.loads().stream().map(load -> Map.entry(load.id(), load.node())),
            feeder.generators().stream().map(unit -> Map.entry(unit.id(), unit.node())), feeder.switches().stream()
                .filter(link -> !link.id().isEmpty() && joined.find(link.from()) == joined.find(link.to())).map(link -> Map.entry(link.id(), link.from())));
    }

    private void grow(boolean onMap) {
        ListMultimap<Integer, Link> closed = ArrayListMultimap.create();
        links.stream().filter(Link::closed).forEach(link -> IntStream.of(link.from(), link.to()).forEach(end -> closed.put(end, link)));
        BitSet seen = new BitSet();
        int count = 0;
        for (int root : Ints.concat(roots, IntStream.range(0, order.length).toArray())) {
            int head = count;
            if (!seen.get(root)) {
                seen.set(root);
                parent[root] = -1;
                order[count++] = root;
            }
            for (; head < count; head++) {
                for (Link link : closed.get(order[head])) {
                    int next = link.from() + link.to() - order[head];
                    if (!seen.get(next)) {
                        seen.set(next);
                        parent[next] = order[head];
                        double[] here = given.get(order[head]);
                        double[] there = given.get(next);
                        distance[next] = distance[order[head]] + (!onMap ? link.ohms() : here == null || there == null ? 0 : MathArrays.distance(here, there));
                        order[count++] = next;
                    }
                }
            }
        }
    }

    /** A branch or a switch. */
    public record Link(String id, int from, int to, boolean closed, boolean transformer, double ohms) {

        /** Of a leg, its transformer's. */
        public String equipmentId() {
            return transformer ? id.replaceFirst("_leg_[123]$", "") : id;
        }
    }
}
