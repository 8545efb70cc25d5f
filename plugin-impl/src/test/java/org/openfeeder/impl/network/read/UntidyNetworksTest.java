// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.ieeecdf.converter.IeeeCdfNetworkFactory;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.SwitchKind;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.StudyResult;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationPlan;

import java.util.List;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

class UntidyNetworksTest {

    private static final double CHAIN_LOSSES_KW = Cases.asItIs(Sketch.chain(3, false).network()).initial().lossesKw();

    private static CapacitorAllocationParameters.Builder noBanks() {
        return CapacitorAllocationParameters.builder().maxBanks(0);
    }

    /** Every analysis that needs no tap changer. */
    private static List<StudyResult> studies(Network network) {
        return List.of(CapacitorAllocation.run(network, noBanks().maxBanks(1).build()), Reconfiguration.run(network), DgSiting.run(network), LocationalValue.run(network),
            HostingCapacity.run(network));
    }

    private static void assertSolvesAsTheChain(StudyResult result, String source) {
        assertThat(result.sources()).containsExactly(source);
        assertThat(result.initial().lossesKw()).isCloseTo(CHAIN_LOSSES_KW, within(1e-3));
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("validated"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withoutADeclaredSlackTheGridIsChosenOverALargerPlant(boolean nodeBreaker) {
        Sketch sketch = Sketch.chain(3, nodeBreaker);
        sketch.regulator("A_PLANT", "B2", 1, 0.99, 0.2).setMaxP(5000);
        assertThat(Cases.asItIs(sketch.network()).sources()).containsExactly("GRID");
    }

    @Test
    void aSlackThatALoadFlowLeftAlongTheFeederIsPassedOver() {
        Network network = Sketch.chain(3, false).network();
        SlackTerminal.attach(network.getBusBreakerView().getBus("B2"));
        StudyResult result = Cases.asItIs(network);
        assertSolvesAsTheChain(result, "GRID");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("slack at 'B2'"));
    }

    @Test
    void withoutAnySourceTheErrorNamesTheParameterThatGivesOne() {
        Network network = Sketch.chain(3, false).network();
        network.getGenerator("GRID").remove();
        assertThatThrownBy(() -> Cases.asItIs(network)).isInstanceOf(StudyException.class).hasMessageContaining("-P sources=ID");
        assertSolvesAsTheChain(CapacitorAllocation.run(network, noBanks().addSources("B0").build()), "B0");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 10, 100", "0, 5, 10, 100", "3, 0, 1e30, 100", "0, 0, 1.7e308, 1e300", "0, 0, 10, 0.001", "0, 0, 0, 0"})
    void aSourcesScheduleAndLimitsDoNotMatter(double targetMw, double minMw, double maxMw, double maxMvar) {
        Network network = Sketch.chain(3, false).network();
        Generator grid = network.getGenerator("GRID").setTargetP(targetMw).setMinP(minMw).setMaxP(maxMw);
        grid.newMinMaxReactiveLimits().setMinQ(-maxMvar).setMaxQ(maxMvar).add();
        assertThat(studies(network)).allSatisfy(result -> assertSolvesAsTheChain(result, "GRID"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBoundaryLineThatRegulatesIsTheSource(boolean nodeBreaker) {
        Sketch sketch = Sketch.chain(3, nodeBreaker);
        sketch.network().getGenerator("GRID").remove();
        sketch.network().getLine("L1").remove();
        sketch.at(sketch.level("B1").newBoundaryLine(), "TIE", "B1").setR(1).setX(1).setP0(0).setQ0(0)
            .newGeneration().setTargetP(0).setTargetV(20).setVoltageRegulationOn(true).add().add();
        double lowestPu = Cases.asItIs(Sketch.chain(3, false).network()).initial().minVoltagePu();
        assertThat(studies(sketch.network())).allSatisfy(result -> {
            assertThat(result.sources()).containsExactly("TIE");
            assertThat(result.initial().minVoltagePu()).isCloseTo(lowestPu, within(1e-7));
            assertThat(result.initial().levels().getFirst().sourceKw()).isCloseTo(3000 + CHAIN_LOSSES_KW, within(1e-2));
        });
    }

    @Test
    void aBoundaryLineWithoutGenerationIsSuggestedAndCanBeNamed() {
        Sketch sketch = Sketch.chain(3, false);
        sketch.network().getGenerator("GRID").remove();
        sketch.at(sketch.level("B0").newBoundaryLine(), "TIE", "B0").setR(0.001).setX(0.001).setP0(-3).setQ0(-1.5).add();
        assertThatThrownBy(() -> Cases.asItIs(sketch.network())).isInstanceOf(StudyException.class).hasMessageContaining("-P sources=ID").hasMessageContaining("'B0' (boundary line 'TIE')");
        assertThat(CapacitorAllocation.run(sketch.network(), noBanks().addSources("B0").build()).initial().lossesKw()).isCloseTo(CHAIN_LOSSES_KW, within(0.1));
    }

    @Test
    void aSectionThatIsCutOffIsNamedAndItsPlantIsNoSupply() {
        Sketch sketch = Sketch.chain(5, false);
        sketch.regulator("PV", "B5", 0.5, 1, 0.2);
        sketch.network().getLine("L4").getTerminal1().disconnect();
        assertThat(studies(sketch.network())).allSatisfy(result -> {
            assertSolvesAsTheChain(result, "GRID");
            assertThat(result.initial().deEnergisedLoadKw()).isEqualTo(2000);
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("2000 kW of load has no source") && warning.contains("'LOAD4', 'LOAD5'"));
        });
    }

    @Test
    void aWholeFeederThatIsCutOffIsNamedAndReconfigurationRestoresIt() {
        Network network = Sketch.chain(3, false).network();
        network.getLine("L1").getTerminal1().disconnect();
        assertThat(Cases.asItIs(network).warnings()).anyMatch(warning -> warning.contains("3000 kW of load has no source"));
        assertThat(Reconfiguration.run(network).best().state().lossesKw()).isCloseTo(CHAIN_LOSSES_KW, within(1e-3));
    }

    @Test
    void aBusOfTheWrongNominalVoltageIsPointedOut() {
        Sketch sketch = Sketch.chain(3, false);
        sketch.level("B3").setNominalV(11);
        assertThatThrownBy(() -> Cases.asItIs(sketch.network())).isInstanceOf(StudyException.class).hasMessageContaining("Line 'L3' joins voltage levels of 20 and 11 kV");
        sketch.level("B3").setNominalV(14.5);
        assertThat(Cases.asItIs(sketch.network()).warnings()).anyMatch(warning -> warning.contains("Check the nominal voltages"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 10, 100})
    void perUnitImpedancesTypedAsOhmsAreSuspected(double baseMva) {
        Network network = Cases.feeder("baran33");
        assertThat(Cases.asItIs(network).warnings()).noneMatch(warning -> warning.contains("ohm"));
        double baseOhms = 12.66 * 12.66 / baseMva;
        network.getLines().forEach(line -> line.setR(line.getR() / baseOhms).setX(line.getX() / baseOhms));
        // On 100 MVA they are 62% of the ohms, which a sound feeder could have.
        assertThat(Cases.asItIs(network).warnings()).filteredOn(warning -> warning.contains("per-unit impedances typed as ohms")).hasSize(baseMva < 100 ? 1 : 0);
    }

    @Test
    void kilowattsTypedAsMegawattsNameTheLoad() {
        Sketch sketch = Sketch.chain(3, false).bus("LV1", 0.4).bus("LV2", 0.4);
        sketch.transformer("T", "B2", "LV1", 0.4);
        sketch.line("CABLE", "LV1", "LV2", 0.02, 0.01);
        sketch.load("BAKERY", "LV1", 10, 3);
        sketch.load("HOUSE", "LV2", 0.01, 0);
        assertThatThrownBy(() -> Cases.asItIs(sketch.network())).isInstanceOf(StudyException.class).hasMessageContaining("load 'BAKERY', 10 MW and 3 Mvar at 0.4 kV");
    }

    @Test
    void suchALoadIsNamedEvenWhereTheLoadFlowSolves() {
        Sketch sketch = new Sketch(false).bus("A", 0.4).bus("B", 0.4);
        sketch.source("GRID", "A", 1);
        sketch.line("BAR", "A", "B", 1e-4, 1e-4);
        sketch.load("BAKERY", "B", 10, 3);
        assertThat(Cases.asItIs(sketch.network()).warnings()).anyMatch(warning -> warning.contains("'BAKERY'") && warning.contains("kW typed as MW"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {150, -150, 330})
    void aVectorGroupsShiftChangesNothing(double degrees) {
        Sketch sketch = Sketch.chain(3, false).bus("HV", 110);
        sketch.network().getGenerator("GRID").remove();
        sketch.source("GRID", "HV", 1);
        sketch.transformer("T", "HV", "B0", 25);
        double lossesKw = Cases.asItIs(sketch.network()).initial().lossesKw();
        sketch.network().getTwoWindingsTransformer("T").newPhaseTapChanger().setTapPosition(0).beginStep().setAlpha(degrees).endStep().add();
        assertThat(studies(sketch.network())).allSatisfy(result -> {
            assertThat(result.initial().lossesKw()).isCloseTo(lossesKw, within(1e-4));
            assertThat(result.warnings()).noneMatch(warning -> warning.contains("validated"));
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLineBesideAClosedSwitchCarriesNothing(boolean nodeBreaker) {
        Sketch sketch = Sketch.chain(3, nodeBreaker).busBehindSwitch("B4", "B3", "BYPASS", SwitchKind.BREAKER);
        sketch.line("BESIDE", "B3", "B4", 1, 1);
        sketch.network().getLoad("LOAD3").remove();
        sketch.load("MOVED", "B4", 1, 0.5);
        assertThat(studies(sketch.network())).allSatisfy(result -> {
            assertSolvesAsTheChain(result, "GRID");
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("bypass 'BESIDE'"));
        });
    }

    @Test
    void aLevelWithoutASolutionIsNamed() {
        CapacitorAllocationParameters parameters = noBanks().addLoadLevels(LoadLevel.of("usual", 20, 1), LoadLevel.of("cold snap", 4, 70)).build();
        assertThatThrownBy(() -> CapacitorAllocation.run(Sketch.chain(3, false).network(), parameters)).isInstanceOf(StudyException.class)
            .hasMessageContainingAll("no solution at level 'cold snap'", "bus 'B3' collapses");
    }

    @Test
    void oneFeederWithoutASolutionDoesNotSinkTheOthers() {
        Sketch sketch = Sketch.chain(3, false).bus("FAR", 20);
        sketch.line("LONG", "B0", "FAR", 5, 5);
        sketch.load("MILL", "FAR", 900, 0);
        StudyResult result = Cases.asItIs(sketch.network());
        assertSolvesAsTheChain(result, "GRID");
        assertThat(result.skippedBuses()).containsExactly("FAR");
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("left out") && warning.contains("'MILL'"));
    }

    @Test
    void aTransmissionNetworkIsNotMadeRadial() {
        assertThatThrownBy(() -> Reconfiguration.run(IeeeCdfNetworkFactory.create14())).isInstanceOf(StudyException.class).hasMessageContaining("transmission network");
    }

    @Test
    void idsWithSpacesAccentsCommasAndQuotesSurvive() {
        String bus = "São João, \"poste\" 7";
        String line = "l'été; <1> & 2";
        Sketch sketch = Sketch.chain(1, true).bus(bus, 20);
        sketch.line("short, \"new\"", "B0", bus, 1, 1);
        sketch.line(line, "B1", bus, 9, 9);
        sketch.load("Padaria d'Ávila", bus, 2, 1.5);
        Network network = sketch.network();
        assertThat(CapacitorAllocation.run(network, noBanks().maxBanks(1).addCandidateBuses(bus).build()).best().banks()).singleElement().satisfies(
            bank -> assertThat(bank.busId()).isEqualTo(bus));
        ReconfigurationPlan plan = Reconfiguration.run(network).best();
        assertThat(plan.open()).singleElement().asString().startsWith(line);
        plan.apply(network);
        assertThat(Cases.asItIs(network).initial().lossesKw()).isCloseTo(plan.objective(), within(1e-4));
    }
}
