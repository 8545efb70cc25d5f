// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import com.powsybl.ieeecdf.converter.IeeeCdfNetworkFactory;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LevelState;
import org.openfeeder.LoadLevel;
import org.openfeeder.State;
import org.openfeeder.StudyParameters;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;

import java.util.List;
import java.util.Random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class LoadFlowTest {

    private static final StudyParameters DEFAULTS = CapacitorAllocationParameters.builder().build();

    @ParameterizedTest
    @ValueSource(strings = {"baran33", "baran33-dg", "chiang70", "civanlar14", "gasperin23", "gasperin5", "mantovani136", "tpc84"})
    void agreesWithOpenLoadFlowOnThePublishedFeeders(String name) {
        assertAgrees(Cases.feeder(name));
    }

    @Test
    void agreesWithOpenLoadFlowOnOberrhein() {
        assertAgrees(Cases.oberrhein());
        State state = Cases.asItIs(Cases.oberrhein()).initial();
        assertThat(state.lossesKw()).isCloseTo(876.009 + 142.693, within(0.002));
        assertThat(state.minVoltagePu()).isCloseTo(0.97562, within(1e-5));
    }

    @Property(tries = 250, seed = "1")
    void agreesWithOpenLoadFlowOnRandomNetworks(@ForAll long seed) {
        Network network = RandomFeeders.untidy(new Random(seed));
        // OpenLoadFlow gives up on a small generator whose target is far out of reach.
        Assume.that(ReferenceFlow.converges(network, ReferenceFlow.parameters(network)));
        assertAgrees(network);
    }

    @Property(tries = 60, seed = "2")
    void validationGivesTheStateThatAUserWouldCompute(@ForAll long seed) {
        Network network = RandomFeeders.untidy(new Random(seed));
        CapacitorAllocationResult result = Cases.asItIs(network);
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("differ"));
        LevelState state = result.initial().levels().getFirst();
        List<CircuitSolver> solvers = Cases.circuits(network, DEFAULTS).stream().map(Circuit::newSolver).filter(solver -> solver.solve(0, new Trial()) != null).toList();
        assertThat(state.sourceKw()).isCloseTo(1000 * solvers.stream().mapToDouble(Solution::sourceMw).sum(), within(0.01));
        assertThat(state.sourceKvar()).isCloseTo(1000 * solvers.stream().mapToDouble(Solution::sourceMvar).sum(), within(0.01));
        if (ReferenceFlow.converges(network, ReferenceFlow.parameters(network))) {
            ReferenceFlow.assertMatches(network, state);
        }
    }

    @Test
    void solvesAMeshedTransmissionNetwork() {
        assertAgrees(IeeeCdfNetworkFactory.create118());
    }

    @Test
    void anExponentialLoadDrawsThePowerOfItsVoltage() {
        Sketch sketch = Sketch.chain(3, true);
        sketch.at(sketch.level("B3").newLoad(), "EXP", "B3").setP0(2).setQ0(1).newExponentialModel().setNp(0.7).setNq(2.6).add().add();
        LevelState state = Cases.asItIs(sketch.network()).initial().levels().getFirst();
        double pu = state.voltagesPu().get("B3");
        Sketch fixed = Sketch.chain(3, true);
        fixed.load("EXP", "B3", 2 * Math.pow(pu, 0.7), Math.pow(pu, 2.6));
        ReferenceFlow.assertMatches(ReferenceFlow.solve(fixed.network()), state);
    }

    @Test
    void aGeneratorRegulatesADistantBus() {
        Sketch sketch = Sketch.chain(4, false);
        sketch.regulator("CHP", "B4", 0.5, 0.99, 20).setRegulatingTerminal(sketch.network().getLoad("LOAD2").getTerminal());
        assertAgrees(sketch.network());
        assertThat(ReferenceFlow.voltagePu(sketch.network(), "B2")).isCloseTo(0.99, within(1e-8));
    }

    @Test
    void aSmallGeneratorRegulatesWithinItsLimits() {
        Sketch sketch = Sketch.chain(4, false);
        sketch.regulator("CHP", "B4", 0.5, 1.0, 0.2);
        Sketch fixed = Sketch.chain(4, false);
        fixed.generator("CHP", "B4", 0.5, 0.2);
        ReferenceFlow.assertMatches(ReferenceFlow.solve(fixed.network()), Cases.asItIs(sketch.network()).initial().levels().getFirst());
    }

    @Property(tries = 40, seed = "3")
    void aRegulatingTapChangerStopsWhereOpenLoadFlowsDoes(@ForAll long seed) {
        Random random = new Random(seed);
        Sketch sketch = new Sketch(false).bus("HV", 110).bus("MV", 20).bus("END", 20);
        sketch.source("GRID", "HV", random.nextDouble(0.95, 1.05));
        TwoWindingsTransformer transformer = sketch.transformer("T", "HV", "MV", 20);
        Sketch.regulate(Sketch.taps(transformer, 9, random.nextBoolean() ? 0.0125 : -0.0125), transformer.getTerminal2(), random.nextDouble(0.99, 1.04), 0.015);
        // While it regulates, OpenLoadFlow keeps the impedance of the first position.
        transformer.getRatioTapChanger().getAllSteps().values().forEach(step -> step.setR(0).setX(0));
        sketch.line("L", "MV", "END", 1, 1);
        sketch.load("LOAD", "END", random.nextDouble(2, 12), random.nextDouble(5));
        LevelState state = Cases.asItIs(sketch.network()).initial().levels().getFirst();

        LoadFlowParameters parameters = ReferenceFlow.parameters(sketch.network()).setTransformerVoltageControlOn(true);
        OpenLoadFlowParameters.get(parameters).setTransformerVoltageControlMode(OpenLoadFlowParameters.TransformerVoltageControlMode.INCREMENTAL_VOLTAGE_CONTROL);
        ReferenceFlow.solve(sketch.network(), parameters);
        assertThat(state.taps()).containsEntry("T", transformer.getRatioTapChanger().getSolvedTapPosition());
        ReferenceFlow.assertMatches(sketch.network(), state);
    }

    @Property(tries = 100, seed = "4")
    void theLossFloorLiesUnderTheLossesOfAnyBanks(@ForAll long seed) {
        Random random = new Random(seed);
        Sketch sketch = RandomFeeders.radial(random, 8, false);
        sketch.network().getLines().forEach(line -> line.setB1(random.nextDouble(1e-3)));
        sketch.generator("PV", "B5", random.nextDouble(3), random.nextDouble(1));
        Sketch.taps(sketch.bus("LV", 0.4).transformer("T", "LV", "B3", 1), 2, 0.03).setTapPosition(random.nextInt(-2, 3));
        sketch.load("HOUSES", "LV", 0.8, 0);
        Circuit circuit = Cases.circuits(sketch.network(), DEFAULTS).getFirst();
        CircuitSolver solver = circuit.newSolver();
        for (int trial = 0; trial < 30; trial++) {
            double first = random.nextDouble(3);
            double second = random.nextDouble(3);
            assertThat(solver.solve(0, new Trial().addBank(random.nextInt(1, 9), first).addBank(random.nextInt(1, 10), second))).isNotNull();
            assertThat(circuit.lossFloorMw(0, first + second)).isLessThanOrEqualTo(solver.lossesMw());
        }
        assertThat(circuit.lossFloorMw(0, 0)).isPositive();
    }

    private static void assertAgrees(Network network) {
        Feeder feeder = Cases.model(network);
        List<Circuit> circuits = Circuits.of(feeder, Levels.resolve(feeder, List.of(LoadLevel.of("base", 1, 1))), GridRules.of(DEFAULTS, List.of()));
        ReferenceFlow.solve(network);
        double lossesKw = 0;
        for (Circuit circuit : circuits) {
            CircuitSolver solver = circuit.newSolver();
            assertThat(solver.solve(0, new Trial())).isNotNull();
            lossesKw += 1000 * solver.lossesMw();
            for (int site = 0; site < circuit.sites().size(); site++) {
                String id = circuit.sites().get(site).id();
                assertThat(solver.voltagePu(site)).as(id).isCloseTo(ReferenceFlow.voltagePu(network, id), within(1e-6));
            }
        }
        assertThat(lossesKw).isCloseTo(ReferenceFlow.lossesKw(network), within(2e-3));
    }
}
