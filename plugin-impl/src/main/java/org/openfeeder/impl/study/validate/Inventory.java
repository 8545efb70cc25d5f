// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Ordering;
import com.google.common.collect.Sets;
import com.google.common.collect.TreeMultimap;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.balanced.CircuitSolver;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederSwitch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a network holds, in terms that survive a format with other ids, merged buses and merged loads: its branches by their
 * flows and ratings, what stands on each bus, and its losses.
 */
public final class Inventory {

    /** Text formats keep five or six digits. */
    private static final double SAME_SHARE = 2e-3;
    private static final double SAME_MVA = 1e-5;

    private final Feeder feeder;
    private final Map<String, Double> flows = new HashMap<>();
    private double lossesMw = Double.NaN;

    public Inventory(Feeder feeder, boolean regulators) {
        this.feeder = feeder;
        List<Level> own = Levels.own(feeder);
        // A network may be studied at levels far under its own load.
        if (!solve(own, regulators)) {
            solve(List.of(own.getFirst().scaled(0.01)), regulators);
        }
    }

    /** What another network, made from this one, has lost or changed, in words. */
    public List<String> lostIn(Inventory other) {
        List<String> lost = new ArrayList<>();
        if (feeder.isUnbalanced() && !other.feeder.isUnbalanced()) {
            return List.of("the phase data is lost");
        }
        Set<String> missing = unmatched(branches(false), other.branches(false));
        Set<String> rerated = Sets.difference(unmatched(branches(true), other.branches(true)), missing);
        add(lost, "branch", missing, "is lost or changed");
        add(lost, "the rating of", rerated, "is lost or changed");
        add(lost, "load", unmatched(loads(), other.loads()), "is lost or changed");
        add(lost, "generator", unmatched(generators(), other.generators()), "is lost or changed");
        add(lost, "shunt", unmatched(shunts(), other.shunts()), "is lost or changed");
        if (lost.isEmpty() && !Double.isNaN(lossesMw) && !isSame(lossesMw, other.lossesMw)) {
            lost.add("the losses change from " + Words.number(1000 * lossesMw) + " to " + Words.number(1000 * other.lossesMw) + " kW");
        }
        return lost;
    }

    /** What it can do that another cannot, though both are in the same state, in words. */
    public List<String> meansLostIn(Inventory other) {
        List<String> lost = new ArrayList<>();
        Function<Feeder, List<String>> switches = own -> own.switches().stream().filter(link -> link.kind().isReal()).map(FeederSwitch::id).toList();
        Function<Feeder, List<String>> tapChangers = own -> own.branches().stream().filter(branch -> branch.taps() != null && branch.taps().steps().size() > 1)
            .map(FeederBranch::windingId).toList();
        if (switches.apply(other.feeder).size() < switches.apply(feeder).size()) {
            lost.add("the switches (" + Words.list(switches.apply(feeder)) + ")");
        }
        if (tapChangers.apply(other.feeder).size() < tapChangers.apply(feeder).size()) {
            lost.add("the tap changers (" + Words.list(tapChangers.apply(feeder)) + ")");
        }
        return lost;
    }

    private boolean solve(List<Level> level, boolean regulators) {
        flows.clear();
        double sum = 0;
        for (Part part : LoadFlows.gridOf(feeder, level, GridRules.plain(regulators)).parts()) {
            Solution state = part.newSolver().solve(0, new Trial());
            if (state == null) {
                flows.clear();
                return false;
            }
            sum += state.lossesMw();
            if (part instanceof Circuit circuit && state instanceof CircuitSolver solver) {
                IntStream.range(0, circuit.branches().size())
                    .forEach(b -> flows.put(circuit.branches().get(b).windingId(), Math.max(solver.endMva(2 * b), solver.endMva(2 * b + 1))));
            }
        }
        lossesMw = sum;
        return true;
    }

    private List<Item> branches(boolean withRatings) {
        return feeder.branches().stream().map(branch -> new Item(List.of(branch.id()), flows.getOrDefault(branch.windingId(), 0.0), withRatings ? ratingMva(branch) : 0)).toList();
    }

    private double ratingMva(FeederBranch branch) {
        return Double.isFinite(feeder.ratingMva(branch)) ? feeder.ratingMva(branch) : 0;
    }

    private List<Item> loads() {
        return byBus(feeder.loads().stream().map(load -> Map.entry(load.node(), new Item(List.of(load.id()), load.mw(), load.mvar()))));
    }

    private List<Item> generators() {
        Set<String> sources = feeder.sources().stream().map(Source::id).collect(Collectors.toSet());
        return byBus(feeder.generators().stream().filter(unit -> !sources.contains(unit.id()))
            .map(unit -> Map.entry(unit.node(), new Item(List.of(unit.id()), unit.mw(), unit.control() == null ? unit.mvar() : 0))));
    }

    private List<Item> shunts() {
        return byBus(feeder.shunts().stream().map(shunt -> Map.entry(shunt.node(), new Item(List.of(shunt.id()), shunt.b()[shunt.maxSections()], 0))));
    }

    /** Summed over each electrical bus. What is disconnected is at node -1, and counts as one. */
    private List<Item> byBus(Stream<Map.Entry<Integer, Item>> items) {
        DisjointSets buses = feeder.electricalBuses();
        return items.collect(Collectors.toMap(item -> item.getKey() < 0 ? -1 : buses.find(item.getKey()), Map.Entry::getValue, Item::plus, TreeMap::new)).values().stream()
            .filter(item -> item.first() != 0 || item.second() != 0).toList();
    }

    /** The ids of the items that have no like one among the others. Those that kept their id are paired first. */
    private static Set<String> unmatched(List<Item> own, List<Item> others) {
        ListMultimap<List<String>, Item> byIds = ArrayListMultimap.create();
        others.forEach(item -> byIds.put(item.ids(), item));
        List<Item> renamed = own.stream().filter(item -> !takeLike(item, byIds.get(item.ids()).iterator())).sorted(Comparator.comparingDouble(Item::first)).toList();
        TreeMultimap<Double, Item> byFirst = TreeMultimap.create(Comparator.naturalOrder(), Ordering.arbitrary());
        byIds.values().forEach(item -> byFirst.put(item.first(), item));
        Set<String> ids = new TreeSet<>(Words.ID_ORDER);
        for (Item item : renamed) {
            double margin = 2 * (SAME_SHARE * Math.abs(item.first()) + SAME_MVA);
            if (!takeLike(item, Iterables.concat(byFirst.asMap().subMap(item.first() - margin, item.first() + margin).values()).iterator())) {
                ids.addAll(item.ids());
            }
        }
        return ids;
    }

    private static boolean takeLike(Item item, Iterator<Item> candidates) {
        while (candidates.hasNext()) {
            Item other = candidates.next();
            if (isSame(item.first(), other.first()) && isSame(item.second(), other.second())) {
                candidates.remove();
                return true;
            }
        }
        return false;
    }

    private static boolean isSame(double one, double other) {
        return Math.abs(one - other) <= SAME_SHARE * Math.abs(one) + SAME_MVA;
    }

    private static void add(List<String> lost, String kind, Set<String> ids, String fate) {
        if (!ids.isEmpty()) {
            lost.add(kind + " " + Words.list(ids) + " " + fate);
        }
    }

    /** Some equipment, by two figures. */
    private record Item(List<String> ids, double first, double second) {

        Item plus(Item other) {
            return new Item(Stream.concat(ids.stream(), other.ids.stream()).sorted().toList(), first + other.first, second + other.second);
        }
    }
}
