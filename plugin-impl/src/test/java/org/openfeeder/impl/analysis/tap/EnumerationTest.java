// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.tap;

import com.google.common.collect.Lists;
import com.powsybl.iidm.network.Network;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openfeeder.LoadLevel;
import org.openfeeder.Plan;
import org.openfeeder.Status;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;
import org.openfeeder.tap.TapPlan;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class EnumerationTest {

    @Property(tries = 45, seed = "14")
    void findsTheOptimumOfAcEnumerationWithAndWithoutItsOwnProof(@ForAll long seed, @ForAll TapCoordinationParameters.Objective objective) {
        Random random = new Random(seed);
        Network network = Substations.create(random, random.nextInt(1, 5), random.nextInt(1, 5)).network();
        TapCoordinationParameters parameters = TapCoordinationParameters.builder().objective(objective).minVoltagePu(0.95).maxVoltagePu(random.nextDouble(1.02, 1.06))
            .referenceVoltagePu(random.nextDouble(0.99, 1.04)).solutionCount(3).build();
        double[] expected = new Oracle(network, parameters).costs(0).values().stream().mapToDouble(cost -> cost).sorted().limit(3).toArray();
        TapCoordinationResult proven = TapCoordination.run(network, parameters);
        TapCoordinationResult searched = TapCoordination.run(network, TapCoordinationParameters.builder().from(parameters).maxProofLoadFlows(0L).build());
        assertThat(proven.status()).isEqualTo(expected.length == 0 ? Status.LIMITS_VIOLATED : Status.OPTIMAL);
        if (expected.length > 0) {
            assertThat(proven.solutions().stream().mapToDouble(Plan::objective).toArray()).containsExactly(expected, within(1e-6 * (0.01 + expected[0]) + tolerance(objective)));
            assertThat(searched.status()).isEqualTo(Status.FEASIBLE);
            assertThat(searched.best().objective()).isCloseTo(expected[0], within(1e-6 * expected[0] + tolerance(objective)));
        }
    }

    @Property(tries = 30, seed = "15")
    void aCappedScheduleIsThatOfAnExactDynamicProgramme(@ForAll long seed, @ForAll TapCoordinationParameters.Objective objective) {
        Random random = new Random(seed);
        Network network = Substations.create(random, 2, 1).network();
        TapCoordinationParameters parameters = TapCoordinationParameters.builder().objective(objective).minVoltagePu(0.88).maxVoltagePu(1.07).maxTapOperations(random.nextInt(1, 4))
            .maxShuntOperations(random.nextInt(1, 3)).loadLevels(IntStream.range(0, 6).mapToObj(i -> LoadLevel.of("h" + i, 1 + i % 2, random.nextDouble(0.2, 1.2))).toList()).build();
        double expected = new Oracle(network, parameters).bestSchedule();
        TapCoordinationResult result = TapCoordination.run(network, parameters);
        Assume.that(Double.isFinite(expected));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.best().objective()).isCloseTo(expected, within(1e-6 * expected + tolerance(objective)));
        TapPlan searched = TapCoordination.run(network, TapCoordinationParameters.builder().from(parameters).maxProofLoadFlows(0L).build()).best();
        assertThat(searched.objective()).isCloseTo(expected, within(1e-6 * expected + tolerance(objective)));
        for (TapPlan plan : List.of(result.best(), searched)) {
            plan.operations().forEach((id, steps) -> assertThat(steps).isLessThanOrEqualTo(id.startsWith("T") ? parameters.maxTapOperations() : parameters.maxShuntOperations()));
        }
    }

    /** HV -T- MV --- END. The least deviation is at about tap 1.6, and tap 2 lifts MV over its limit. */
    @Test
    void whereRoundingTheContinuousOptimumBreaksALimit() {
        Sketch sketch = new Sketch(false).bus("HV", 110).bus("MV", 20).bus("END", 20);
        sketch.source("GRID", "HV", 1);
        Sketch.taps(sketch.transformer("T", "HV", "MV", 40), 3, 0.025);
        sketch.line("L", "MV", "END", 2, 2);
        sketch.load("LOAD", "END", 10, 3);
        TapCoordinationParameters.Builder parameters = TapCoordinationParameters.builder().minVoltagePu(0.9).maxProofLoadFlows(0L);
        assertThat(TapCoordination.run(sketch.network(), parameters.maxVoltagePu(1.1).build()).best().schedule().getFirst().taps()).containsEntry("T", 2);
        TapCoordinationResult limited = TapCoordination.run(sketch.network(), parameters.maxVoltagePu(1.035).build());
        assertThat(limited.best().schedule().getFirst().taps()).containsEntry("T", 1);
        assertThat(limited.best().state().violations()).isEmpty();
    }

    private static double tolerance(TapCoordinationParameters.Objective objective) {
        return objective == TapCoordinationParameters.Objective.REACTIVE_FLOW ? 0.01 : 1e-8;
    }

    /** Straight from the definitions, sharing only the load flow with the search. */
    private static final class Oracle {

        private final TapCoordinationParameters parameters;
        private final Part circuit;
        private final StateSolver solver;

        Oracle(Network network, TapCoordinationParameters parameters) {
            this.parameters = parameters;
            circuit = Cases.circuits(network, parameters).getFirst();
            solver = circuit.newSolver();
        }

        /** Of every setting within the limits. */
        Map<List<Integer>, Double> costs(int level) {
            Map<List<Integer>, Double> costs = new HashMap<>();
            for (List<Integer> positions : Lists.cartesianProduct(circuit.controls().stream().map(control -> IntStream.rangeClosed(control.low(), control.high()).boxed().toList()).toList())) {
                Trial trial = new Trial();
                IntStream.range(0, positions.size()).forEach(control -> trial.hold(control, positions.get(control)));
                Solution state = solver.solve(level, trial);
                if (state != null && IntStream.range(0, circuit.points().size()).allMatch(i -> circuit.points().get(i).violation(state.voltagePu(i), 1) == 0)) {
                    costs.put(positions, switch (parameters.objective()) {
                        case LOSSES -> 1000 * state.lossesMw();
                        case REACTIVE_FLOW -> 1000 * Math.abs(state.sourceMvar());
                        case VOLTAGE_DEVIATION, PHASE_VOLTAGE_DEVIATION ->
                            IntStream.range(0, circuit.points().size()).mapToDouble(i -> Math.pow(state.voltagePu(i) - parameters.referenceVoltagePu(), 2)).sum();
                    });
                }
            }
            return costs;
        }

        /** A state is the positions, and the steps that each device has used. */
        double bestSchedule() {
            List<Control> controls = circuit.controls();
            Map<List<List<Integer>>, Double> states = Map.of(List.of(controls.stream().map(Control::present).toList(), Collections.nCopies(controls.size(), 0)), 0.0);
            for (int level = 0; level < parameters.loadLevels().size(); level++) {
                double weight = parameters.loadLevels().get(level).hours() / parameters.loadLevels().stream().mapToDouble(LoadLevel::hours).sum();
                Map<List<Integer>, Double> costs = costs(level);
                Map<List<List<Integer>>, Double> next = new HashMap<>();
                states.forEach((state, sum) -> costs.forEach((positions, cost) -> {
                    List<Integer> used = IntStream.range(0, controls.size()).mapToObj(c -> state.get(1).get(c) + Math.abs(positions.get(c) - state.get(0).get(c))).toList();
                    if (IntStream.range(0, controls.size()).allMatch(c -> used.get(c) <= (controls.get(c).isTapChanger() ? parameters.maxTapOperations() : parameters.maxShuntOperations()))) {
                        next.merge(List.of(positions, used), sum + weight * cost, Math::min);
                    }
                }));
                states = next;
            }
            return states.values().stream().mapToDouble(sum -> sum).min().orElse(Double.POSITIVE_INFINITY);
        }
    }
}
