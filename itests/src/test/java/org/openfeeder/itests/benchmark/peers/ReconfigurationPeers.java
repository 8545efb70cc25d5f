// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.peers;

import com.google.common.collect.Maps;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import org.openfeeder.itests.benchmark.Networks;
import org.openfeeder.itests.benchmark.OpenLoadFlowRuns;
import org.openfeeder.itests.benchmark.Timing;
import org.openfeeder.itests.benchmark.Tree;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reconfiguration against a piecewise-linear MILP on HiGHS, and against branch exchange with OpenLoadFlow in the loop. */
final class ReconfigurationPeers {
    private static final int TANGENTS = 12;
    private static final int MILP_SECONDS = 60;

    private ReconfigurationPeers() {
    }

    /** The plugin searches without its proof, which neither peer has either. */
    static String compare(String name) {
        Network network = Networks.example(name);
        Timing<Double> own = Timing.of(() -> Reconfiguration.run(network, ReconfigurationParameters.builder().prove(false).minVoltagePu(0.8).build()).solutions().getFirst().objective());
        Timing<Double> exchange = Timing.of(() -> exchange(Networks.example(name)));
        Timing<Double> milp = Timing.once(() -> milp(Networks.example(name)));
        double seconds = Math.min(own.warmSeconds(), secondsToReach(network, Math.min(exchange.result(), milp.result()), own.warmSeconds()));
        return String.format(Locale.ROOT, "Open Feeder %s, %.3f kW, and %.3f s to the peers' losses; branch exchange %s (%.0f times), %.3f kW; HiGHS %.2f s (%.0f times), %.3f kW",
            own, own.result(), seconds, exchange, exchange.warmSeconds() / seconds, exchange.result(), milp.warmSeconds(), milp.warmSeconds() / seconds, milp.result());
    }

    /** The median time, validation included, under the shortest time limit at which nine runs of nine reach these losses. */
    private static double secondsToReach(Network network, double lossesKw, double fullSeconds) {
        for (double limit = fullSeconds / 8; limit < fullSeconds; limit *= 1.25) {
            ReconfigurationParameters parameters = ReconfigurationParameters.builder().prove(false).minVoltagePu(0.8).timeLimitSeconds(limit).build();
            List<Timing<Double>> runs = Stream.generate(() -> Timing.once(() -> Reconfiguration.run(network, parameters).solutions().getFirst().objective())).limit(9).toList();
            if (runs.stream().allMatch(run -> run.result() <= lossesKw + 1e-3)) {
                return runs.stream().map(Timing::firstSeconds).sorted().toList().get(4);
            }
        }
        return fullSeconds;
    }

    /** Closes each tie in turn and opens the best line of its loop, until a whole round gains nothing. */
    private static double exchange(Network network) {
        OpenLoadFlowRuns flow = new OpenLoadFlowRuns(network);
        double best = flow.lossesKw();
        double before;
        do {
            before = best;
            for (Line tie : network.getLineStream().filter(line -> !Tree.isClosed(line)).toList()) {
                Set<Line> loop = new Tree(network).loop(tie);
                Line opened = tie;
                Tree.set(tie, true);
                for (Line line : loop) {
                    Tree.set(line, false);
                    double losses = flow.lossesKw();
                    opened = losses < best - 1e-6 ? line : opened;
                    best = losses < best - 1e-6 ? losses : best;
                    Tree.set(line, true);
                }
                Tree.set(opened, false);
            }
        } while (best < before);
        return best;
    }

    /** Flows without losses, each square under its tangents, and one feeding line for each bus. */
    private static double milp(Network network) {
        MPSolver solver = MPSolver.createSolver("HIGHS");
        Set<String> buses = new Tree(network).buses();
        Map<String, MPConstraint> fed = Maps.toMap(buses, bus -> solver.makeConstraint(1, 1));
        Map<Line, List<MPVariable>> directions = Maps.toMap(network.getLines(), line -> Stream.of(Tree.to(line), Tree.from(line)).map(bus -> {
            MPVariable feeds = solver.makeIntVar(0, buses.contains(bus) ? 1 : 0, "");
            Optional.ofNullable(fed.get(bus)).ifPresent(row -> row.setCoefficient(feeds, 1));
            return feeds;
        }).toList());
        directions.values().forEach(pair -> Rows.add(solver, 0, 1, Map.of(pair.get(0), 1.0, pair.get(1), 1.0)));
        addFlows(solver, network, buses, directions, Load::getP0);
        addFlows(solver, network, buses, directions, Load::getQ0);
        solver.suppressOutput();
        // A time limit of OR-Tools' own would throw the incumbent away.
        solver.setSolverSpecificParametersAsString("time_limit=" + MILP_SECONDS);
        MPSolver.ResultStatus status = solver.solve();
        if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
            return Double.NaN;
        }
        directions.forEach((line, pair) -> Tree.set(line, pair.get(0).solutionValue() + pair.get(1).solutionValue() > 0.5));
        return new OpenLoadFlowRuns(network).lossesKw();
    }

    private static void addFlows(MPSolver solver, Network network, Set<String> buses, Map<Line, List<MPVariable>> directions, ToDoubleFunction<Load> power) {
        Map<String, Double> demand = network.getLoadStream().collect(Collectors.groupingBy(load -> Tree.bus(load.getTerminal()), Collectors.summingDouble(power)));
        double most = demand.values().stream().mapToDouble(Math::abs).sum();
        // A trickle at every bus keeps those without load from forming a loop of their own.
        Map<String, MPConstraint> balance = Maps.toMap(buses, bus -> solver.makeConstraint(demand.getOrDefault(bus, 1e-3), demand.getOrDefault(bus, 1e-3)));
        directions.forEach((line, pair) -> {
            MPVariable square = solver.makeNumVar(0, most * most, "");
            List<MPVariable> flows = List.of(solver.makeNumVar(0, most, ""), solver.makeNumVar(0, most, ""));
            solver.objective().setCoefficient(square, line.getR());
            for (int way = 0; way < 2; way++) {
                MPVariable flow = flows.get(way);
                double sign = 1 - 2 * way;
                Rows.add(solver, -most, 0, Map.of(flow, 1.0, pair.get(way), -most));
                Optional.ofNullable(balance.get(Tree.to(line))).ifPresent(row -> row.setCoefficient(flow, sign));
                Optional.ofNullable(balance.get(Tree.from(line))).ifPresent(row -> row.setCoefficient(flow, -sign));
            }
            DoubleStream.iterate(most, at -> at / 1.5).limit(TANGENTS)
                .forEach(at -> Rows.add(solver, -at * at, Double.POSITIVE_INFINITY, Map.of(square, 1.0, flows.get(0), -2 * at, flows.get(1), -2 * at)));
        });
    }
}
