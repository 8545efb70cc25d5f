// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.google.common.collect.Iterables;
import com.powsybl.iidm.network.Network;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.RunParameters;
import org.openfeeder.State;
import org.openfeeder.Status;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.present.commands.Example;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.search.banks.CostScale;
import org.openfeeder.impl.search.banks.Economics;
import org.openfeeder.impl.search.banks.HardBand;
import org.openfeeder.impl.search.banks.Layout;
import org.openfeeder.impl.search.banks.LinearModel;
import org.openfeeder.impl.search.banks.LocalSearch;
import org.openfeeder.impl.search.banks.OperatingCost;
import org.openfeeder.impl.search.banks.OperationSearch;
import org.openfeeder.impl.search.banks.PartProblem;
import org.openfeeder.impl.search.banks.PlacementMilp;
import org.openfeeder.impl.search.banks.SharedCaps;
import org.openfeeder.impl.search.banks.StatePricer;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Sketch;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

/** The "exact model" columns of Gasperin 2008, Tables 5.2 to 5.7. */
class PublishedFiguresTest {

    private static final Offset<Double> LAST_DIGIT = within(1.01e-4);

    private final Network network = Cases.feeder("gasperin23");

    private static BankType.Builder type(int kvar, boolean switched) {
        return BankType.builder().id((switched ? "C" : "F") + kvar).sizeKvar(kvar).switched(switched);
    }

    private static CapacitorAllocationParameters.Builder violationOnly() {
        return CapacitorAllocationParameters.builder().energyCostPerKwh(0).violationCostPerPuHour(1).horizonYears(1).maxBanks(1);
    }

    @Test
    void withoutBanks() {
        State state = Cases.asItIs(network).initial();
        assertThat(state.voltageViolationPu()).isCloseTo(1.2488, LAST_DIGIT);
        assertThat(state.minVoltagePu()).isCloseTo(0.8178, LAST_DIGIT);
        assertThat(CapacitorAllocation.run(network, violationOnly().maxBanks(0).loadLevels(Cases.THREE_LEVELS).build()).initial().voltageViolationPu()).isCloseTo(0.4768, LAST_DIGIT);
    }

    @ParameterizedTest
    @CsvSource({"600, B23 B22 B21 B20 B12 B11 B10 B9 B8 B19, 0.9228, 0.9809", "1200, B23 B22 B21 B20 B12 B11 B10 B9 B8 B19, 0.5919, 0.7089",
        "1800, B23 B22 B21 B20 B12 B11 B10 B9 B8 B7, 0.2813, 0.4938", "2400, B21 B20 B22 B23 B10 B11 B12 B9 B8 B7, 0.0758, 0.2889",
        "3000, B9 B10 B11 B20 B12 B21 B22 B23 B8 B7, 0.0184, 0.1112"})
    void theTenBestBusesAtOneLevel(int kvar, String buses, double first, double tenth) {
        CapacitorAllocationResult result = CapacitorAllocation.run(network, violationOnly().addBankTypes(type(kvar, false).build()).solutionCount(10).build());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.solutions()).extracting(plan -> plan.banks().getFirst().busId()).containsExactly(buses.split(" "));
        assertThat(result.best().state().voltageViolationPu()).isCloseTo(first, LAST_DIGIT);
        assertThat(result.solutions().getLast().state().voltageViolationPu()).isCloseTo(tenth, LAST_DIGIT);
        assertThat(result.best().objective()).isCloseTo(8760 * result.best().state().voltageViolationPu(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"600, B23, false, 0.2842", "1200, B23, false, 0.1480", "2400, B21, true, 0.0189", "3000, B9, true, 0.0046"})
    void theBestBusOverThreeLevels(int kvar, String bus, boolean switched, double violation) {
        for (Long proofEffort : Arrays.asList(null, 0L)) {
            CapacitorPlan plan = CapacitorAllocation.run(network, violationOnly().loadLevels(Cases.THREE_LEVELS).maxProofLoadFlows(proofEffort)
                .addBankTypes(type(kvar, true).build(), type(kvar, false).build()).build()).best();
            assertThat(plan.banks()).extracting(Bank::busId, Bank::switched).containsExactly(tuple(bus, switched));
            assertThat(plan.banks().getFirst().on()).contains("heavy", "medium").hasSize(switched ? 2 : 3);
            assertThat(plan.state().voltageViolationPu()).isCloseTo(violation, LAST_DIGIT);
        }
    }

    @Test
    void twoBanksFromStock() {
        CapacitorPlan plan = CapacitorAllocation.run(network, violationOnly().maxBanks(2).loadLevels(Cases.THREE_LEVELS)
            .addBankTypes(type(600, true).available(1).build(), type(1800, true).available(1).build()).build()).best();
        assertThat(plan.banks()).extracting(Bank::busId, Bank::sizeKvar).containsExactly(tuple("B19", 600.0), tuple("B22", 1800.0));
        assertThat(plan.state().voltageViolationPu()).isCloseTo(0.0164, LAST_DIGIT);
    }

    @Test
    void ampacitiesRuleOutTheFarBuses() {
        // The paper's table follows from currents taken as kVA / kV, with no root of three.
        network.getLines().forEach(line -> Sketch.rate(line, (line.getR() < 0.5 ? 510 : line.getR() < 1 ? 260 : 209) / Math.sqrt(3)));
        CapacitorAllocationResult result = CapacitorAllocation.run(network, violationOnly().addBankTypes(type(3600, false).build()).solutionCount(2).build());
        assertThat(result.solutions()).extracting(plan -> plan.banks().getFirst().busId()).containsExactly("B8", "B7");
        assertThat(result.solutions().getLast().state().voltageViolationPu()).isCloseTo(0.0107, LAST_DIGIT);
    }

    @Test
    void distributionTransformerTaps() {
        CapacitorPlan plan = CapacitorAllocation.run(network, violationOnly().maxBanks(0).addTransformerTaps(1, 0.95, 0.9).build()).best();
        assertThat(plan.state().voltageViolationPu()).isCloseTo(0.0521, LAST_DIGIT);
        assertThat(plan.transformerTaps()).hasSize(22).contains(entry("B4", 1.0), entry("B5", 0.95), entry("B14", 0.95), entry("B8", 0.9), entry("B23", 0.9));
    }

    @Test
    void levelsGroupedFromADay() throws IOException {
        Example example = new Example("capacitor-allocation", "gasperin5");
        CapacitorAllocationParameters parameters = violationOnly().maxBanks(0).addLevelHours(4, 12, 8).build();
        List<LoadLevel> levels = CapacitorAllocation.ANALYSIS.run(example.network(), RunParameters.builder(parameters).loadProfile(example.profile()).build()).loadLevels();
        assertThat(levels.stream().mapToDouble(level -> level.equipment().get("LOAD_B1").pKw()).toArray()).containsExactly(new double[] {1056.56, 627.82, 310.84}, within(0.01));
        assertThat(levels.stream().mapToDouble(level -> level.equipment().get("LOAD_B2").pKw()).toArray()).containsExactly(new double[] {748.13, 831.25, 463.31}, within(0.01));
    }

    /** The "proposed model" columns, which show where one linearisation goes wrong. */
    @ParameterizedTest
    @CsvSource({"600, B23, 0.9074", "2400, B21, 0.0833", "2400, B23, 0.0833", "3000, B10, 0.0363", "3000, B9, 0.0527"})
    void theLinearModelIsThePapers(int kvar, String bus, double violation) {
        PartProblem problem = problem(kvar);
        int site = Iterables.indexOf(problem.part.sites(), candidate -> candidate.id().equals(bus));
        LinearModel model = new LinearModel(problem, new StatePricer(problem), OperationSearch.best(problem, Layout.EMPTY, 0), 0, new int[] {site});
        double[] mvar = {kvar / 1000.0};
        assertThat(model.costAt(mvar).at(mvar) / 8760).isCloseTo(violation, LAST_DIGIT);
    }

    @Test
    void theMilpPicksThePapersWrongBusAndTheAcSearchMendsIt() {
        PartProblem problem = problem(3000);
        int[] sites = Stream.of("B5", "B8", "B9", "B10", "B19").mapToInt(id -> Iterables.indexOf(problem.part.sites(), site -> site.id().equals(id))).toArray();
        Layout proposed = new PlacementMilp(problem, problem.allowance, OperationSearch.best(problem, Layout.EMPTY, 0), sites).propose().getLast();
        assertThat(problem.part.sites().get(proposed.site(0)).id()).isEqualTo("B10");
        assertThat(problem.part.sites().get(new LocalSearch(problem, problem.allowance).improve(proposed).layout().site(0)).id()).isEqualTo("B9");
    }

    private PartProblem problem(int kvar) {
        CapacitorAllocationParameters parameters = violationOnly().addBankTypes(type(kvar, false).build()).build();
        Feeder feeder = Cases.model(network);
        Catalogue catalogue = Catalogue.of(feeder, parameters);
        List<Level> levels = Levels.resolve(feeder, List.of(LoadLevel.of("base", 24, 1)));
        Circuit circuit = Cases.circuits(network, parameters).getFirst();
        PartProblem.Setting setting = new PartProblem.Setting(levels, levels.size(), catalogue.kinds(), new SharedCaps(catalogue, parameters), Economics.of(parameters),
            CostScale.of(1e4, 0),
            new SearchControl(60, () -> false, () -> false, line -> { }));
        return new PartProblem(circuit, IntStream.range(1, 23).toArray(), new OperatingCost(circuit, levels, setting.economics(), HardBand.NONE), setting);
    }
}
