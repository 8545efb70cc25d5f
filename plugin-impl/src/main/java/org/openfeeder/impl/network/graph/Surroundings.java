// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Streams;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.Failure;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts out of a network what a failure and its remedy can concern: the feeders that it touches, and those that some number of operations can reach.
 * So the work on one failure does not grow with the network. Safe for any thread.
 */
public final class Surroundings {
    private final Feeder feeder;
    private final List<Level> levels;
    private final Set<String> switchable;
    private final int[] isletOf;
    private final Map<Integer, Islet> islets = new HashMap<>();
    private final ListMultimap<String, Integer> nodesById = ArrayListMultimap.create();

    /** Unless a source {@code separatesFeeders}, all that it feeds is one feeder. */
    public Surroundings(Feeder feeder, List<Level> levels, Set<String> switchable, boolean separatesFeeders) {
        this.feeder = feeder;
        this.levels = levels;
        this.switchable = switchable;
        DisjointSets sets = new DisjointSets(feeder.nodes().size());
        feeder.switches().stream().filter(link -> link.closed() && !switchable.contains(link.id())).forEach(link -> sets.join(link.from(), link.to()));
        Set<Integer> rootSets = feeder.sources().stream().filter(source -> separatesFeeders).map(source -> sets.find(source.node())).collect(Collectors.toSet());
        BitSet roots = new BitSet();
        IntStream.range(0, feeder.nodes().size()).filter(node -> rootSets.contains(sets.find(node))).forEach(roots::set);
        couplings().filter(pair -> Arrays.stream(pair).noneMatch(node -> node < 0 || roots.get(node))).forEach(pair -> sets.join(pair[0], pair[1]));
        isletOf = IntStream.range(0, feeder.nodes().size()).map(sets::find).toArray();
        IntPredicate energised = feeder.energised();
        for (int node = 0; node < isletOf.length; node++) {
            Islet islet = islets.computeIfAbsent(isletOf[node], unseen -> new Islet());
            islet.nodes.add(node);
            islet.isRoot = roots.get(node);
            islet.isLive |= energised.test(node);
            nodesById.put(feeder.nodes().get(node).id(), node);
        }
        addLinks();
        addEquipment();
    }

    /** Holds every plan of so many operations, and every way to feed what the failure leaves dark. */
    public Reach around(Failure failure, int operations) {
        Set<Integer> seeds = seeds(failure);
        Map<Integer, Integer> distance = new HashMap<>();
        PriorityQueue<int[]> pending = new PriorityQueue<>(Comparator.comparingInt(entry -> entry[1]));
        seeds.forEach(seed -> pending.add(new int[] {seed, 0}));
        Set<Integer> taken = new TreeSet<>();
        boolean complete = true;
        while (!pending.isEmpty()) {
            int[] next = pending.remove();
            Islet islet = islet(next[0]);
            // A dark section that has nothing to do with the failure stays dark.
            if (distance.containsKey(next[0]) || !islet.isLive && islet.hasCustomers && !seeds.contains(next[0])) {
                continue;
            }
            if (next[1] > operations && !islet.isRoot) {
                complete = false;
                continue;
            }
            distance.put(next[0], next[1]);
            taken.add(next[0]);
            if (!islet.isRoot) {
                taken.addAll(islet.joined);
                // To pass load on, a live feeder must open something too.
                int beyond = next[1] + (islet.isLive && !seeds.contains(next[0]) ? 1 : 0);
                islet.tied.forEach(other -> pending.add(new int[] {other, beyond + (islet(other).isLive ? 1 : 0)}));
            }
        }
        return new Reach(List.copyOf(taken), complete);
    }

    /** Its nodes, and the open ends of the branches that leave it. */
    public Excerpt excerpt(Reach reach) {
        List<Islet> taken = reach.islets().stream().map(this::islet).toList();
        Set<Integer> numbers = Set.copyOf(reach.islets());
        Function<Function<Islet, List<Integer>>, List<Integer>> gather = list -> taken.stream().flatMap(islet -> list.apply(islet).stream()).distinct().sorted().toList();
        Predicate<BranchEnd> isInside = end -> numbers.contains(isletOf[end.node()]);
        List<FeederBranch> branches = gather.apply(islet -> islet.branches).stream().map(feeder.branches()::get)
            .filter(branch -> Stream.of(branch.from(), branch.to()).allMatch(end -> isInside.test(end) || !end.connected())).toList();
        List<FeederSwitch> switches = gather.apply(islet -> islet.switches).stream().map(feeder.switches()::get)
            .filter(link -> numbers.contains(isletOf[link.from()]) && numbers.contains(isletOf[link.to()])).toList();
        Set<String> inside = Stream.concat(switches.stream().map(FeederSwitch::id),
            branches.stream().filter(branch -> isInside.test(branch.from()) && isInside.test(branch.to())).map(FeederBranch::id))
            .filter(switchable::contains).collect(Collectors.toSet());
        return Excerpt.of(feeder, levels, new Excerpt.Contents(gather.apply(islet -> islet.nodes), branches, switches, gather.apply(islet -> islet.loads),
            gather.apply(islet -> islet.generators), gather.apply(islet -> islet.shunts),
            taken.stream().flatMap(islet -> islet.sources.stream()).sorted(Comparator.comparingInt(feeder.sources()::indexOf)).toList()), inside);
    }

    private Set<Integer> seeds(Failure failure) {
        Set<Integer> seeds = Stream.concat(failure.touched().stream(), failure.enclosedSources().stream()).flatMap(id -> nodesById.get(id).stream()).map(node -> isletOf[node])
            .collect(Collectors.toCollection(HashSet::new));
        for (int root : List.copyOf(seeds)) {
            if (islet(root).isRoot) {
                seeds.addAll(cutOffAt(islet(root), failure));
            }
        }
        return seeds;
    }

    /** The feeders that a source's own bus feeds from nodes that have lost the source. */
    private Set<Integer> cutOffAt(Islet root, Failure failure) {
        if (root.sources.stream().noneMatch(failure::loses) && failure.opened().stream().map(nodesById::get).noneMatch(ends -> ends.stream().allMatch(node -> islet(isletOf[node]).equals(root)))) {
            return Set.of();
        }
        DisjointSets joined = new DisjointSets(isletOf.length);
        List<FeederSwitch> closed = root.switches.stream().map(feeder.switches()::get).filter(FeederSwitch::closed).toList();
        closed.stream().filter(link -> isletOf[link.from()] == isletOf[link.to()] && !failure.opened().contains(link.id())).forEach(link -> joined.join(link.from(), link.to()));
        Set<Integer> fed = root.sources.stream().filter(source -> !failure.loses(source)).map(source -> joined.find(source.node())).collect(Collectors.toSet());
        return Stream.concat(closed.stream().map(FeederSwitch::id), root.branches.stream().map(b -> feeder.branches().get(b).id())).map(nodesById::get)
            .filter(ends -> ends.stream().anyMatch(node -> islet(isletOf[node]).equals(root) && !fed.contains(joined.find(node))))
            .flatMap(List::stream).map(node -> isletOf[node]).collect(Collectors.toSet());
    }

    /** The pairs of nodes whose states depend on each other. */
    private Stream<int[]> couplings() {
        return Streams.concat(feeder.switches().stream().filter(FeederSwitch::closed).map(link -> new int[] {link.from(), link.to()}),
            feeder.branches().stream().filter(FeederBranch::isClosed).map(branch -> new int[] {branch.from().node(), branch.to().node()}),
            feeder.generators().stream().flatMap(unit -> Stream.ofNullable(unit.control()).map(control -> new int[] {unit.node(), control.node()})));
    }

    private void addLinks() {
        for (int i = 0; i < feeder.switches().size(); i++) {
            FeederSwitch link = feeder.switches().get(i);
            link(link.id(), link.from(), link.to(), link.closed());
            islet(isletOf[link.from()]).switches.add(i);
            islet(isletOf[link.to()]).switches.add(i);
        }
        for (int i = 0; i < feeder.branches().size(); i++) {
            FeederBranch branch = feeder.branches().get(i);
            link(branch.id(), branch.from().node(), branch.to().node(), branch.isClosed());
            islet(isletOf[branch.from().node()]).branches.add(i);
            islet(isletOf[branch.to().node()]).branches.add(i);
        }
    }

    private void link(String id, int from, int to, boolean closed) {
        if (!id.isEmpty()) {
            nodesById.putAll(id, List.of(from, to));
        }
        if (isletOf[from] != isletOf[to] && (closed || switchable.contains(id))) {
            (closed ? islet(isletOf[from]).joined : islet(isletOf[from]).tied).add(isletOf[to]);
            (closed ? islet(isletOf[to]).joined : islet(isletOf[to]).tied).add(isletOf[from]);
        }
    }

    private void addEquipment() {
        for (int i = 0; i < feeder.loads().size(); i++) {
            FeederLoad load = feeder.loads().get(i);
            if (load.node() >= 0) {
                place(load.id(), load.node()).loads.add(i);
                islet(isletOf[load.node()]).hasCustomers |= load.customer();
            }
        }
        Set<Integer> sourceUnits = feeder.sources().stream().map(Source::generator).collect(Collectors.toSet());
        IntStream.range(0, feeder.generators().size()).filter(i -> feeder.generators().get(i).node() >= 0 && !sourceUnits.contains(i))
            .forEach(i -> place(feeder.generators().get(i).id(), feeder.generators().get(i).node()).generators.add(i));
        IntStream.range(0, feeder.shunts().size()).forEach(i -> place(feeder.shunts().get(i).id(), feeder.shunts().get(i).node()).shunts.add(i));
        feeder.sources().forEach(source -> place(source.id(), source.node()).sources.add(source));
    }

    private Islet place(String id, int node) {
        nodesById.put(id, node);
        return islet(isletOf[node]);
    }

    private Islet islet(int number) {
        return Objects.requireNonNull(islets.get(number));
    }

    /** It is complete if no number of operations would reach further. */
    public record Reach(List<Integer> islets, boolean complete) { }
}
