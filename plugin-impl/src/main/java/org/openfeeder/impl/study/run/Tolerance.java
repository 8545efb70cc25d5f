// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import org.openfeeder.LimitType;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.support.DisjointSets;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Limits that are broken already, and are only kept from growing. */
public final class Tolerance {
    /** How much a broken limit may grow, as a share: no plan leaves a flow or a voltage exactly as it is. */
    private static final double FLOW_GROWTH = 1e-3;
    private static final double VOLTAGE_GROWTH_PU = 1e-4;
    /** In kW, kvar or kVA: the load flows' rounding. */
    private static final double SOURCE_GROWTH = 1e-4;

    private final Map<Leeway.Key, Violation> given = new LinkedHashMap<>();
    private final double slack;

    /** Of several for one limit, the worst counts. */
    public Tolerance(Stream<Violation> violations) {
        this(violations, 0);
    }

    /** Takes how much an overload or a high voltage may grow, as {@link Excess#of}. */
    public Tolerance(Stream<Violation> violations, double slack) {
        this.slack = slack;
        violations.forEach(violation -> given.merge(Leeway.Key.of(violation), violation, BinaryOperator.maxBy(Comparator.comparingDouble(Excess::of))));
    }

    public Collection<Violation> violations() {
        return given.values();
    }

    /** Whether this limit is among them, and has not grown. */
    public boolean covers(Violation violation) {
        Violation before = given.get(Leeway.Key.of(violation));
        return before != null && Excess.of(violation) <= Excess.of(before) + growthOf(before) + roundingOf(before);
    }

    private double growthOf(Violation violation) {
        return Math.max(roundingOf(violation), violation.type() == LimitType.LOW_VOLTAGE ? 0 : slack);
    }

    private static double roundingOf(Violation violation) {
        return Excess.isVoltage(violation) ? VOLTAGE_GROWTH_PU : FLOW_GROWTH * (1 + Excess.of(violation));
    }

    /** The grid with its limits moved out to them. */
    public Grid applyTo(Grid grid) {
        if (given.isEmpty()) {
            return grid;
        }
        Set<String> sources = grid.feeder().sources().stream().map(Source::id).collect(Collectors.toSet());
        Leeway leeway = new Leeway(new HashMap<>(), new HashMap<>(), new HashMap<>(), new HashMap<>());
        for (Violation violation : given.values()) {
            if (violation.type() == LimitType.LOW_VOLTAGE) {
                leeway.lowPu().put(violation.elementId(), violation.value() - growthOf(violation));
            } else if (violation.type() == LimitType.HIGH_VOLTAGE) {
                leeway.highPu().put(violation.elementId(), violation.value() + growthOf(violation));
            } else if (sources.contains(violation.elementId())) {
                leeway.sourceFlows().put(Leeway.Key.of(violation), violation.value() + Math.copySign(SOURCE_GROWTH, violation.value() - violation.limit()));
            } else {
                leeway.branchFactors().put(Leeway.Key.of(violation), 1 + Excess.of(violation) + growthOf(violation));
            }
        }
        spreadToJunctions(grid.feeder(), leeway.lowPu(), Math::min);
        spreadToJunctions(grid.feeder(), leeway.highPu(), Math::max);
        return grid.withLeeway(leeway);
    }

    /** In another topology, any junction that switches can join to a bus may stand for it. */
    private static void spreadToJunctions(Feeder feeder, Map<String, Double> byNodeId, BinaryOperator<Double> looser) {
        List<FeederNode> nodes = feeder.nodes();
        DisjointSets joinable = new DisjointSets(nodes.size());
        feeder.switches().forEach(link -> joinable.join(link.from(), link.to()));
        Map<Integer, Double> bySet = new HashMap<>();
        IntStream.range(0, nodes.size()).forEach(node -> Optional.ofNullable(byNodeId.get(nodes.get(node).id())).ifPresent(pu -> bySet.merge(joinable.find(node), pu, looser)));
        IntStream.range(0, nodes.size()).filter(node -> !nodes.get(node).kind().isNamed())
            .forEach(node -> Optional.ofNullable(bySet.get(joinable.find(node))).ifPresent(pu -> byNodeId.put(nodes.get(node).id(), pu)));
    }
}
