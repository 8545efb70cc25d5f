// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.balanced.CircuitSolver;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.support.Words;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says why a circuit has no solution: how much of its load it can carry, and which load and which branch strain it most. */
public final class Divergence {

    private static final double SMALLEST_SHARE = 1e-7;

    private Divergence() {
    }

    public static StudyException explain(Feeder feeder, Level level, GridRules rules, int circuitIndex) {
        DoubleFunction<Part> scaled = share -> LoadFlows.gridOf(feeder, List.of(level.scaled(share)), rules).parts().get(circuitIndex);
        String start = "The load flow has no solution at level '" + level.name() + "'";
        double solvable = SMALLEST_SHARE;
        if (scaled.apply(solvable).newSolver().solve(0, new Trial()) == null) {
            return new StudyException(start + ", even without load, on the feeder of source '" + scaled.apply(solvable).sources().getFirst().id()
                + "'. Check its transformers' ratios and shifts, its shunts and its voltage targets");
        }
        double unsolvable = 1;
        for (int step = 0; step < 11; step++) {
            double share = Math.sqrt(solvable * unsolvable);
            if (scaled.apply(share).newSolver().solve(0, new Trial()) != null) {
                solvable = share;
            } else {
                unsolvable = share;
            }
        }
        Part part = scaled.apply(solvable);
        Solution state = Objects.requireNonNull(part.newSolver().solve(0, new Trial()));
        int weakest = part.points().get(IntStream.range(0, part.points().size()).boxed().max(Comparator.comparingDouble(point -> Math.abs(state.voltagePu(point) - 1))).orElseThrow()).site();
        return new StudyException(start + ": the voltage at bus '" + part.sites().get(weakest).id() + "' collapses at about " + Words.number(100 * solvable) + "% of that level's power. "
                + heaviest(feeder, level, part, weakest) + (part instanceof Circuit circuit && state instanceof CircuitSolver solver
                        ? steepest(feeder, circuit, solver) + "Are powers in MW, and impedances in ohms?" : "Check the loads' kW and kV, and the lines' length units"));
    }

    private static String heaviest(Feeder feeder, Level level, Part circuit, int weakest) {
        BusMap map = new BusMap(feeder);
        double[][] shared = circuit.transferImpedance(weakest);
        Map<String, Double> impedance = new HashMap<>();
        IntStream.range(0, circuit.sites().size()).forEach(site -> impedance.put(circuit.sites().get(site).id(), Math.hypot(shared[0][site], shared[1][site])));
        Stream<Strain> loads = IntStream.range(0, feeder.loads().size())
            .mapToObj(i -> new Strain("load '" + feeder.loads().get(i).id(), feeder.loads().get(i).node(), level.loadMw()[i], level.loadMvar()[i]));
        Stream<Strain> generators = IntStream.range(0, feeder.generators().size())
            .mapToObj(i -> new Strain("generator '" + feeder.generators().get(i).id(), feeder.generators().get(i).node(), level.generationMw()[i], level.generationMvar()[i]));
        return Stream.concat(loads, generators).filter(strain -> strain.node() >= 0 && map.siteNode(strain.node()) >= 0)
            .max(Comparator.comparingDouble(strain -> Math.hypot(strain.mw(), strain.mvar()) * impedance.getOrDefault(feeder.nodes().get(map.siteNode(strain.node())).id(), 0.0)))
            .map(strain -> "It is strained most by " + strain.name() + "', " + Words.number(strain.mw()) + " MW and " + Words.number(strain.mvar()) + " Mvar at "
                + Words.number(feeder.nodes().get(strain.node()).nominalKv()) + " kV. ").orElse("");
    }

    private static String steepest(Feeder feeder, Circuit circuit, CircuitSolver solver) {
        return IntStream.range(0, circuit.branches().size()).boxed()
            .max(Comparator.comparingDouble(b -> solver.endMva(2 * b) * Math.hypot(circuit.branches().get(b).pi().r(), circuit.branches().get(b).pi().x())))
            .map(circuit.branches()::get).map(branch -> "The largest drop is on '" + branch.id() + "', of "
                + Words.number(Math.hypot(branch.pi().r(), branch.pi().x()) * Math.pow(feeder.nodes().get(branch.to().node()).nominalKv(), 2)) + " ohm. ").orElse("");
    }

    private record Strain(String name, int node, double mw, double mvar) { }
}
