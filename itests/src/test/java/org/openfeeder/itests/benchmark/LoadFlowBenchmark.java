// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark;

import com.powsybl.iidm.network.Network;
import org.openfeeder.LoadLevel;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.study.validate.LoadFlows;
import org.openfeeder.locational.LocationalValueParameters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

import java.util.List;
import java.util.concurrent.TimeUnit;

/** One warm load flow. The plugin's solves a state with a new bank, as a search asks of it, with the regulators held. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class LoadFlowBenchmark {
    private static StateSolver solver(Network network) {
        Feeder feeder = FeederReader.read(network, List.of(), null, warning -> { });
        List<Level> levels = Levels.resolve(feeder, List.of(LoadLevel.of("own", 1, 1)));
        GridRules rules = GridRules.of(LocationalValueParameters.builder().build(), List.of()).withRegulators(false);
        return LoadFlows.gridOf(feeder, levels, rules).islands().getFirst().newSolver();
    }

    private static double solve(StateSolver solver) {
        return solver.solve(0, new Trial().addBank(20, 0.3)).lossesMw();
    }

    @Benchmark
    public double own(Balanced feeder) {
        return solve(feeder.solver);
    }

    @Benchmark
    @Warmup(iterations = 6, time = 1)
    public double openLoadFlow(Balanced feeder) {
        return feeder.openLoadFlow.lossesKw();
    }

    @Benchmark
    public double threePhase(Unbalanced feeder) {
        return solve(feeder.solver);
    }

    @State(Scope.Thread)
    public static class Balanced {
        @Param({"33", "1000", "10000"})
        public int buses;
        StateSolver solver;
        OpenLoadFlowRuns openLoadFlow;

        @Setup
        public void read() {
            Network network = buses == 33 ? Networks.example("baran33") : Networks.utility(1, buses);
            solver = solver(network);
            openLoadFlow = new OpenLoadFlowRuns(network);
        }
    }

    @State(Scope.Thread)
    public static class Unbalanced {
        @Param({"123Bus/IEEE123Master.dss", "8500-Node/Master.dss"})
        public String script;
        StateSolver solver;

        @Setup
        public void read() {
            solver = solver(Networks.published("opendss/" + script));
        }
    }
}
