// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.tap;

import com.powsybl.ieeecdf.converter.IeeeCdfNetworkFactory;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.serde.NetworkSerDe;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openfeeder.LoadProfile;
import org.openfeeder.RunParameters;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;
import org.openfeeder.tap.TapPlan;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

class RealEquipmentTest {

    private static TapCoordinationParameters.Builder study() {
        return TapCoordinationParameters.builder();
    }

    /** HV =T1,T2= MV --- END, with the source so low that the taps must rise. T2's table may run backwards. */
    private static Sketch parallel(double secondStep) {
        Sketch sketch = new Sketch(false).bus("HV", 110).bus("MV", 20).bus("END", 20);
        sketch.source("GRID", "HV", 0.95);
        Sketch.taps(sketch.transformer("T1", "HV", "MV", 20), 9, 0.0125).setTapPosition(1);
        Sketch.taps(sketch.transformer("T2", "HV", "MV", 20), 9, secondStep);
        sketch.line("L", "MV", "END", 1, 1);
        sketch.load("LOAD", "END", 10, 3);
        return sketch;
    }

    private static Map<String, Integer> taps(Sketch sketch, TapCoordinationParameters.Builder parameters) {
        return TapCoordination.run(sketch.network(), parameters.build()).best().schedule().getFirst().taps();
    }

    @Test
    void parallelTransformersKeepTheirOffsetUnlessToldOtherwise() {
        assertThat(taps(parallel(0.0125), study())).containsExactly(entry("T1", 7), entry("T2", 6));
        assertThat(taps(parallel(-0.0125), study())).containsExactly(entry("T1", 7), entry("T2", -6));
        assertThat(taps(parallel(0.0125), study().parallelTransformers(TapCoordinationParameters.Parallel.ALIGN)).values()).containsExactly(6, 6);
        assertThat(taps(parallel(0.025), study())).containsExactly(entry("T1", 7), entry("T2", 3));
    }

    @Test
    void onlyTheListedDevicesMove() {
        TapCoordinationResult result = TapCoordination.run(parallel(0.0125).network(), study().addDevices("T2").build());
        assertThat(result.best().state().levels().getFirst().taps()).containsExactly(entry("T1", 1), entry("T2", 9));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("may circulate"));
    }

    @Test
    void anOffLoadTapChangerTakesOnePositionAndOnlyIfAllowed() {
        Sketch sketch = Substations.create(new Random(3), 2, 0);
        sketch.network().getTwoWindingsTransformer("T2").getRatioTapChanger().setLoadTapChangingCapabilities(false).setTapPosition(0);
        TapCoordinationParameters.Builder parameters = study().loadLevels(Cases.THREE_LEVELS).minVoltagePu(0.8).maxVoltagePu(1.2);
        TapPlan held = TapCoordination.run(sketch.network(), parameters.build()).best();
        assertThat(held.state().levels()).allMatch(level -> level.taps().get("T2") == 0);
        for (Long effort : Arrays.asList(null, 0L)) {
            TapPlan moved = TapCoordination.run(sketch.network(), parameters.moveOffLoadTaps(true).maxProofLoadFlows(effort).build()).best();
            assertThat(moved.schedule().stream().map(level -> level.taps().get("T2")).distinct()).singleElement().isNotEqualTo(0);
            assertThat(moved.objective()).isLessThan(held.objective());
        }
    }

    @Test
    void amongEqualSchedulesItMovesLeast() {
        Sketch sketch = parallel(0.0125);
        sketch.bank("IDLE", "HV", 2, 1, 3);
        assertThat(TapCoordination.run(sketch.network(), study().loadLevels(Cases.THREE_LEVELS).build()).best().operations()).containsEntry("IDLE", 0);
    }

    @Test
    void aLegOfAThreeWindingTransformerAndANonLinearBank() {
        Sketch sketch = new Sketch(true).bus("HV", 110).bus("MV", 20).bus("LV", 10);
        sketch.source("GRID", "HV", 1);
        Sketch.taps(sketch.threeWindings("T", 30, "HV", "MV", "LV").getLeg1(), 5, 0.0125);
        sketch.at(sketch.level("LV").newShuntCompensator(), "STEPS", "LV").setSectionCount(0).newNonLinearModel()
            .beginSection().setB(0.01).endSection().beginSection().setB(0.06).endSection().add().add();
        sketch.load("A", "MV", 12, 8);
        sketch.load("B", "LV", 10, 7);
        TapPlan plan = TapCoordination.run(sketch.network()).best();
        assertThat(plan.schedule().getFirst().taps().get("T_leg_1")).isPositive();
        plan.apply(sketch.network());
        ReferenceFlow.assertMatches(ReferenceFlow.solve(sketch.network()), plan.state().levels().getFirst());
    }

    @ParameterizedTest
    @EnumSource(OpenLoadFlowParameters.TransformerVoltageControlMode.class)
    void anAppliedPlanHoldsUnderALaterLoadFlowWithRegulation(OpenLoadFlowParameters.TransformerVoltageControlMode mode) {
        Network network = Cases.feeder("synthetic24");
        network.getShuntCompensator("BANK_ST9").setTargetV(72).setTargetDeadband(0.1).setVoltageRegulatorOn(true);
        TapCoordinationResult result = TapCoordination.run(network);
        assertThat(result.best().objective()).isLessThan(Math.min(result.initialObjective(), result.localControlObjective()));
        assertThat(result.best().regulatorsSwitchedOff()).containsExactly("T1", "T2");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("'BANK_ST9' is narrower than one step"));
        LoadFlowParameters regulating = ReferenceFlow.parameters(network).setTransformerVoltageControlOn(true).setShuntCompensatorVoltageControlOn(true);
        ReferenceFlow.assertMatches(ReferenceFlow.solve(NetworkSerDe.copy(network), regulating), result.localControl().levels().getFirst());

        result.best().apply(network);
        ReferenceFlow.assertMatches(ReferenceFlow.solve(network), result.best().state().levels().getFirst());
        OpenLoadFlowParameters.get(regulating).setTransformerVoltageControlMode(mode);
        ReferenceFlow.assertMatches(ReferenceFlow.solve(network, regulating), result.best().state().levels().getFirst());
    }

    @Test
    void aSetpointBringsARegulatorToItsPositionFromAnyOther() {
        Network network = Cases.feeder("synthetic24");
        TapPlan plan = TapCoordination.run(network).best();
        plan.apply(network);
        RatioTapChanger changer = network.getTwoWindingsTransformer("T5").getRatioTapChanger();
        for (int start : new int[] {1, 17}) {
            changer.setTapPosition(start);
            ReferenceFlow.solve(network, ReferenceFlow.parameters(network).setTransformerVoltageControlOn(true));
            assertThat(changer.getSolvedTapPosition()).isEqualTo(plan.schedule().getFirst().taps().get("T5"));
        }
    }

    @Test
    void aDayOnOberrhein() {
        TapCoordinationResult result = TapCoordination.ANALYSIS.run(Cases.oberrhein(),
            RunParameters.builder(study().maxTapOperations(2).build()).loadProfile(LoadProfile.read(Cases.shared("feeders/substation-day.csv"))).build());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.best().schedule()).hasSize(24);
        assertThat(result.best().operations().values()).hasSize(2).allMatch(steps -> steps <= 2);
        assertThat(result.best().objective()).isLessThan(result.initialObjective());
    }

    @Test
    void theIeee118BusNetworkWithTapChangers() {
        Network network = IeeeCdfNetworkFactory.create118();
        network.getTwoWindingsTransformers().forEach(transformer -> Sketch.taps(transformer, 8, 0.0125));
        TapCoordinationResult result = TapCoordination.run(network, study().minVoltagePu(0.9).maxVoltagePu(1.1).objective(TapCoordinationParameters.Objective.LOSSES).build());
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.best().objective()).isLessThan(result.initialObjective() - 100);
        result.best().apply(network);
        ReferenceFlow.assertMatches(ReferenceFlow.solve(network), result.best().state().levels().getFirst());
    }

    @Test
    void aNetworkWithNothingToControlSaysSo() {
        assertThatThrownBy(() -> TapCoordination.run(Cases.feeder("baran33"))).isInstanceOf(StudyException.class).hasMessageContaining("nothing to control");
        assertThatThrownBy(() -> TapCoordination.run(parallel(0.0125).network(), study().addDevices("T3").build())).hasMessageContaining("no energised tap changer or shunt compensator 'T3'");
    }
}
