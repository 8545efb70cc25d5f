// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.common.collect.Iterables;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.extensions.Coordinate;
import com.powsybl.iidm.network.extensions.LinePositionAdder;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LevelState;
import org.openfeeder.LoadLevel;
import org.openfeeder.LoadProfile;
import org.openfeeder.RunParameters;
import org.openfeeder.State;
import org.openfeeder.Status;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.impl.present.commands.Example;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.scripts.PlanScript;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.upgrade.ConnectionAnswer;
import org.openfeeder.upgrade.ConnectionRequest;
import org.openfeeder.upgrade.LineType;
import org.openfeeder.upgrade.Measure;
import org.openfeeder.upgrade.MeasureKind;
import org.openfeeder.upgrade.Upgrade;
import org.openfeeder.upgrade.UpgradePlan;
import org.openfeeder.upgrade.UpgradePlanParameters;
import org.openfeeder.upgrade.UpgradePlanResult;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

class UpgradePlanTest {

    private static final List<LoadLevel> PEAK_AND_NIGHT = List.of(LoadLevel.of("peak", 1, 1), LoadLevel.of("night", 3, 0.3));

    private static UpgradePlanParameters.Builder with(MeasureKind... kinds) {
        return UpgradePlanParameters.builder().measures(List.of(kinds)).timeLimitSeconds(20);
    }

    private static ConnectionRequest plant(String busId, double kw) {
        return ConnectionRequest.builder().busId(busId).kind(CapacityKind.GENERATION).pKw(kw).build();
    }

    private static State stateWith(Upgrade plan, Network network, List<LoadLevel> levels) {
        Network copy = Cases.copy(network);
        plan.apply(copy);
        return NetworkCheck.run(Cases.copy(copy), NetworkCheckParameters.builder().loadLevels(levels).build()).initial();
    }

    @Test
    void choosesThePublishedConductors() {
        assertThat(UpgradePlan.run(Cases.network("conductors8"), Cases.parameters(UpgradePlan.ANALYSIS, "conductors8")).best().objective()).isCloseTo(455_970.34, within(0.01));
        Example example = new Example("upgrade-plan", "conductors27");
        UpgradePlanResult result = UpgradePlan.run(example.network(), example.parameters(UpgradePlan.ANALYSIS, UpgradePlanParameters.builder().build()));
        assertThat(result.best().objective()).isCloseTo(550_671.68, within(0.01));
        assertThat(result.best().measures()).hasSize(26).allMatch(measure -> measure.mends().getFirst().elementId().equals(measure.elementId()));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    }

    @Test
    void switchesAndSitesGeneratorsTogether() {
        UpgradePlanResult result = UpgradePlan.run(Cases.feeder("baran33"),
            with(MeasureKind.SWITCHING, MeasureKind.GENERATORS).timeLimitSeconds(60).maxUnits(3).generatorCostPerKw(0).switchingOperationCost(0).build());
        assertThat(result.best().state().lossesKw()).isLessThan(50.7185);
        double costPerKw = result.best().objective() / result.best().state().lossesKw();
        assertThat(result.singleKindPlans().stream().mapToDouble(single -> single.objective() / costPerKw).toArray()).containsExactly(new double[] {139.551, 71.457}, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRegulatorGetsItsOwnBusAndHoldsIt(boolean nodeBreaker) {
        Network network = Sketch.chain(7, nodeBreaker).network();
        UpgradePlanResult result = UpgradePlan.run(network, with(MeasureKind.REGULATORS).loadLevels(PEAK_AND_NIGHT).build());
        Measure measure = Iterables.getOnlyElement(result.best().measures());
        assertThat(measure.mends().getFirst().elementId()).isEqualTo("B7");
        assertThat(result.status()).as("set points are on a grid").isEqualTo(Status.FEASIBLE);
        State applied = stateWith(result.best(), network, PEAK_AND_NIGHT);
        assertThat(applied.violations()).isEmpty();
        assertThat(applied.lossesKw()).isCloseTo(result.best().state().lossesKw(), within(1e-6));
        assertThat(applied.levels()).allSatisfy(level -> assertThat(level.voltagesPu().get(measure.regulator().busId())).isCloseTo(measure.targetKv() / 20, within(0.0076)));
        result.best().apply(network);
        String once = Cases.xml(network);
        assertThatThrownBy(() -> result.best().apply(network)).hasMessageContaining("applied before");
        assertThat(Cases.xml(network)).isEqualTo(once);
    }

    @Property(tries = 3, seed = "19")
    void aPlanBeatsEachSingleKindAndNeedsEveryMeasure(@ForAll long seed) {
        Random random = new Random(seed);
        Sketch sketch = RandomFeeders.radial(random, 8, random.nextBoolean());
        RandomFeeders.equip(sketch, random, 8);
        UpgradePlanParameters parameters = UpgradePlanParameters.builder().loadLevels(PEAK_AND_NIGHT).timeLimitSeconds(600).prove(false)
            .bankTypes(List.of(BankType.builder().id("fixed").sizeKvar(900).purchaseCost(9000).build())).build();
        Study study = Cases.study(sketch.network(), parameters);
        UpgradePlanResult result = new UpgradePlanStudy().solve(study, UpgradePlanParameters.builder().from(parameters).timeLimitSeconds(2).build());
        Upgrade best = result.best();
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("The search expected"));
        assertThat(result.singleKindPlans()).hasSize(6).allMatch(single -> single.objective() == null || single.objective() >= best.objective() * (1 - 1e-6));
        Stream.of(best, result.leastInvestment()).filter(Objects::nonNull).forEach(shown -> assertThat(result.singleKindPlans())
            .filteredOn(single -> shown.measures().stream().allMatch(measure -> measure.kind() == single.kind()))
            .allMatch(single -> single.objective() != null && single.objective() <= shown.objective() * (1 + 1e-6), "no dearer than a plan of its kind that is shown"));
        for (Measure measure : best.measures().stream().filter(own -> own.kind() != MeasureKind.SWITCHING && best.state().violations().isEmpty()).toList()) {
            Upgrade fewer = new Upgrade.Builder().from(best).measures(best.measures().stream().filter(other -> other != measure).toList()).build();
            State state = stateWith(fewer, sketch.network(), PEAK_AND_NIGHT);
            double saved = best.lossesCost() * (state.lossesKw() / best.state().lossesKw() - 1);
            assertThat(!state.violations().isEmpty() || saved > measure.cost()).as("%s is needed, or pays", measure).isTrue();
        }
    }

    @Test
    void answersARequestInOneOfThreeWays() {
        Network network = Cases.feeder("baran33");
        UpgradePlanParameters.Builder light = with(MeasureKind.LINES).loadLevels(List.of(LoadLevel.of("light", 1, 0.3))).energyCostPerKwh(0);
        UpgradePlanResult small = UpgradePlan.run(network, light.connections(List.of(plant("B18", 1000))).build());
        assertThat(small.connection().verdict()).isEqualTo(ConnectionAnswer.Verdict.FITS);
        assertThat(small.best().measures()).isEmpty();
        assertThat(small.status()).isEqualTo(Status.OPTIMAL);

        UpgradePlanResult large = UpgradePlan.run(network, light.connections(List.of(plant("B18", 1600))).build());
        assertThat(large.connection().verdict()).isEqualTo(ConnectionAnswer.Verdict.FITS_WITH_MEASURES);
        assertThat(large.connection().freeKw()).as("the hosting capacity").isCloseTo(1150.9, within(0.1));
        assertThat(stateWith(large.best(), network, large.loadLevels()).maxVoltagePu()).isBetween(1.04, 1.05);
        assertThat(new UpgradePlanTool().present(large).headline()).startsWith("The request of 1600 kW fits with measures. 1150 kW fit for nothing");

        UpgradePlanResult barred = UpgradePlan.run(network, light.measures(List.of(MeasureKind.TRANSFORMERS)).build());
        assertThat(barred.connection().verdict()).isEqualTo(ConnectionAnswer.Verdict.DOES_NOT_FIT);
        assertThat(barred.status()).isEqualTo(Status.LIMITS_VIOLATED);
    }

    @Test
    void aNewLoadIsTheSameAtEveryLevelEvenIfItWouldCollapseTheFeeder() {
        Network network = Sketch.chain(2, false).network();
        UpgradePlanResult result = UpgradePlan.run(network, with(MeasureKind.LINES).loadLevels(PEAK_AND_NIGHT).putLineLengthsKm("L1", 2).putLineLengthsKm("L2", 2)
            .addLineTypes(LineType.builder().id("huge").rOhmPerKm(0.02).xOhmPerKm(0.05).maxCurrentA(3000).costPerKm(1e5).build())
            .addConnections(ConnectionRequest.builder().busId("B2").kind(CapacityKind.LOAD).pKw(50_000).build()).build());
        assertThat(result.costWithoutMeasures()).isNull();
        assertThat(result.connection().verdict()).isEqualTo(ConnectionAnswer.Verdict.FITS_WITH_MEASURES);
        LevelState night = result.best().state().levels().getLast();
        assertThat(night.sourceKw() - night.lossesKw()).isCloseTo(50_600, within(0.01));
    }

    @Test
    void aTapForANewPlantMustDoWithoutIt() {
        Sketch sketch = new Sketch(false).bus("HV", 110).bus("B0", 20).bus("B1", 20);
        sketch.source("GRID", "HV", 1);
        Sketch.taps(sketch.transformer("T", "HV", "B0", 100), 4, 0.01);
        sketch.line("L", "B0", "B1", 8, 4);
        sketch.load("LOAD", "B1", 3, 0);
        UpgradePlanResult result = UpgradePlan.run(sketch.network(), with(MeasureKind.SETTINGS).addLoadLevels(LoadLevel.of("a", 1, 1), LoadLevel.of("b", 1, 0.9))
            .addConnections(plant("B1", 6000)).build());
        assertThat(result.connection().verdict()).as("two steps down would do, but not once the plant trips").isEqualTo(ConnectionAnswer.Verdict.DOES_NOT_FIT);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("with the new plants off"));

        sketch.network().getTwoWindingsTransformer("T").setG(0);
        UpgradePlanResult forLosses = UpgradePlan.run(sketch.network(), with(MeasureKind.SETTINGS).loadLevels(PEAK_AND_NIGHT).build());
        assertThat(forLosses.best().state().lossesKw()).isLessThan(forLosses.initial().lossesKw());
        assertThat(forLosses.warnings()).anyMatch(warning -> warning.contains("taps of 'T' only to lower losses"));
    }

    @Test
    void saysWhatIsLeftAndBuysNothingForIt() {
        Sketch sketch = Sketch.chain(2, false);
        Sketch.rate(sketch.network().getLine("L1"), 10);
        Sketch.rate(sketch.network().getLine("L2"), 10);
        UpgradePlanResult result = UpgradePlan.run(sketch.network(), with(MeasureKind.LINES).energyCostPerKwh(0)
            .addLineTypes(LineType.builder().id("small").rOhmPerKm(0.3).xOhmPerKm(0.3).maxCurrentA(50).costPerKm(1e4).build()).build());
        assertThat(result.status()).isEqualTo(Status.LIMITS_VIOLATED);
        assertThat(result.best().measures()).extracting(Measure::elementId).containsExactly("L2");
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Limits stay broken at 'L1': lineTypes has no type that is large enough"))
            .anyMatch(warning -> warning.contains("estimated from the impedance") && warning.contains("'L2'"));
    }

    @ParameterizedTest
    @CsvSource({"3, 12.47, 2160, 3000, 70000", "1, 7.2, 720, 1000, 23333"})
    void anOverloadedRegulatorIsReplacedAtARegulatorsPrice(int phases, double kv, double kva, double kw, double cost, @TempDir Path folder) throws IOException {
        Path master = Files.writeString(folder.resolve("master.dss"), """
            new circuit.c basekv=12.47 bus1=head
            new transformer.reg phases=%1$s buses=[head out] kvs=[%2$s %2$s] kvas=[%3$s %3$s] xhl=0.01 %%loadloss=0.001
            new regcontrol.reg transformer=reg winding=2 vreg=120 band=2 ptratio=60
            new line.a phases=%1$s bus1=out bus2=end length=0.1
            new load.end phases=%1$s bus1=end kv=%2$s kw=%4$s pf=1
            set voltagebases=[12.47]
            calcv
            """.formatted(phases, kv, kva, kw));
        UpgradePlanResult result = UpgradePlan.run(Network.read(master), with(MeasureKind.TRANSFORMERS).energyCostPerKwh(0).build());
        Measure measure = Iterables.getOnlyElement(result.best().measures());
        assertThat(measure.type()).as("139 A through 100 A").isEqualTo("regulator-200A");
        assertThat(measure.cost()).isCloseTo(cost, within(1.0));
        assertThat(result.best().state().levels().getFirst().loadingsPercent().get("Transformer.reg")).isCloseTo(69.5, within(0.5));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("Give regulatorTypes before"));
    }

    @Test
    void warnsWhereTheTimeLimitAllowsFewPlans() {
        UpgradePlanParameters parameters = with(MeasureKind.LINES).timeLimitSeconds(600).prove(false).build();
        DoubleFunction<List<String>> warningsAt = seconds -> new UpgradePlanStudy()
            .solve(Cases.study(Sketch.chain(7, false).network(), parameters), UpgradePlanParameters.builder().from(parameters).timeLimitSeconds(seconds).build()).warnings();
        assertThat(warningsAt.apply(0.002)).anyMatch(warning -> warning.contains("only a shallow search"));
        assertThat(warningsAt.apply(0.1)).noneMatch(warning -> warning.contains("only a shallow search"));
    }

    @Test
    void takesLengthsFromTheUserOrALinesCourse() {
        Network network = Sketch.chain(2, false).network();
        network.getLines().forEach(line -> Sketch.rate(line, 10));
        network.getLine("L1").newExtension(LinePositionAdder.class).withCoordinates(List.of(new Coordinate(60, 10), new Coordinate(60.01, 10), new Coordinate(60.01, 10.02))).add();
        UpgradePlanResult result = UpgradePlan.run(network, with(MeasureKind.LINES).putLineLengthsKm("L2", 3).build());
        assertThat(result.best().measures().stream().mapToDouble(Measure::lengthKm).toArray()).containsExactly(new double[] {2.224, 3}, within(1e-3));
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("estimated"));
        assertThatThrownBy(() -> UpgradePlan.run(network, with().putLineLengthsKm("L3", 1).build())).hasMessageContaining("lineLengthsKm: the network has no line 'L3'");
        assertThatThrownBy(() -> UpgradePlan.run(network, with().addConnections(plant("B9", 1)).build())).hasMessageContaining("connections: the network has no bus 'B9'");
    }

    @Test
    void holdsAPlanAtEveryStep() {
        UpgradePlanResult result = UpgradePlan.ANALYSIS.run(Cases.network("sunny-week"), RunParameters.builder(with(MeasureKind.LINES, MeasureKind.REGULATORS).energyCostPerKwh(0)
            .addConnections(plant(Cases.network("sunny-week").getBusBreakerView().getBusStream().toList().getLast().getId(), 14_000)).build())
            .loadProfile(LoadProfile.read(Cases.file("sunny-week.csv"))).build());
        assertThat(result.connection().freeKw()).isCloseTo(11_577, within(2.0));
        assertThat(result.best().measures()).isNotEmpty();
        assertThat(result.best().state().timeSeries().hoursOutsideLimits()).isZero();
    }

    @Test
    void anUnbalancedPlanIsStoredAppliedAndWrittenAsAScript(@TempDir Path folder) throws IOException {
        Path master = Files.writeString(folder.resolve("master.dss"), """
            new circuit.c basekv=69 pu=1.02 bus1=hv
            new transformer.sub buses=[hv head] kvs=[69 12.47] kvas=[3000 3000] conns=[delta wye] xhl=7 %noloadloss=0.2
            new linecode.weak nphases=3 r1=0.9 x1=0.45 r0=1.2 x0=1.4 units=km normamps=400
            new line.a bus1=head bus2=mid linecode=weak length=800 units=m normamps=100
            new line.b bus1=mid bus2=far linecode=weak length=4 units=km
            new line.c bus1=far bus2=end linecode=weak length=4 units=km
            new line.spur phases=1 bus1=mid.2 bus2=farm.2 rmatrix=[1.3] xmatrix=[0.9] length=1 units=km normamps=20
            new transformer.pole phases=1 windings=3 buses=[farm.2 home.1.0 home.0.2] kvs=[7.2 0.12 0.12] kvas=[15 15 15] xhl=2 xht=2 xlt=1.4
            new load.home phases=1 bus1=home.1.2 kv=0.24 kw=22 pf=0.95
            new load.farm phases=1 bus1=farm.2 kv=7.2 kw=200
            new load.mid bus1=mid kv=12.47 kw=1500
            new load.end bus1=end kv=12.47 kw=1500
            set voltagebases=[69 12.47 0.208]
            calcv
            """);
        UpgradePlanResult result = UpgradePlan.run(Network.read(master), with(MeasureKind.LINES, MeasureKind.TRANSFORMERS, MeasureKind.REGULATORS).energyCostPerKwh(0)
            .addConnections(ConnectionRequest.builder().busId("far").kind(CapacityKind.LOAD).pKw(300).build()).build());
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("estimated") || warning.contains("The search expected"));
        assertThat(result.best().state().violations()).isEmpty();
        assertThat(result.best().measures()).extracting(Measure::elementId).contains("Line.a", "Line.spur", "Transformer.sub", "Transformer.pole");
        assertThat(result.best().measures()).extracting(Measure::kind).contains(MeasureKind.REGULATORS);

        Upgrade stored = UpgradePlan.ANALYSIS.readResult(Files.writeString(folder.resolve("result.json"), UpgradePlan.ANALYSIS.toJson(result))).best();
        assertThat(stored).isEqualTo(result.best());
        Network planned = Network.read(master);
        stored.apply(planned);
        Path script = Files.writeString(folder.resolve("plan.dss"), new PlanScript(Network.read(master), planned, true).text("master.dss", false));
        for (Network written : List.of(Cases.copy(planned), Network.read(script))) {
            State state = NetworkCheck.run(written).initial();
            assertThat(state.violations()).isEmpty();
            assertThat(state.lossesKw()).isCloseTo(stored.state().lossesKw(), withinPercentage(0.2));
        }
    }
}
