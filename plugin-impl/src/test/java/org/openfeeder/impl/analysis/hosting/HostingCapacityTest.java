// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.collect.Range;
import com.google.common.primitives.Doubles;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openfeeder.LimitType;
import org.openfeeder.LoadLevel;
import org.openfeeder.hosting.BusCapacity;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.hosting.LimitKind;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.StateSolver;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.apply.NewEquipment;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.survey.Survey;
import org.openfeeder.impl.study.run.Candidates;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.Sketch;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

class HostingCapacityTest {

    private static Map<String, BusCapacity> byBus(HostingCapacityResult result) {
        return Maps.uniqueIndex(result.buses(), BusCapacity::busId);
    }

    @Test
    void baran33AtLightLoad() {
        Map<String, BusCapacity> buses = byBus(HostingCapacity.run(Cases.feeder("baran33"), HostingCapacityParameters.builder().addLoadLevels(LoadLevel.of("light", 1, 0.3)).build()));
        assertThat(Stream.of("B18", "B33", "B6").mapToDouble(bus -> buses.get(bus).capacityKw()).toArray()).containsExactly(new double[] {1150.9, 1891.3, 5040.4}, within(0.06));
        assertThat(buses.get("B18")).extracting(BusCapacity::limitedBy, BusCapacity::limit, BusCapacity::validated).containsExactly("B18", LimitType.HIGH_VOLTAGE, true);
    }

    @Property(tries = 20, seed = "13")
    void inOpenLoadFlowTheCapacityHoldsAndALittleMoreBreaksTheNamedLimit(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = RandomFeeders.radial(random, 5, random.nextBoolean()).network();
        network.getLineStream().filter(line -> random.nextBoolean()).forEach(line -> Sketch.rate(line, 500));
        double powerFactor = random.nextBoolean() ? 0.95 : -0.98;
        List<LoadLevel> levels = List.of(LoadLevel.builder().name("evening").hours(1).generationFactor(0.2).build(), LoadLevel.of("noon", 1, 0.3));
        HostingCapacityResult result = HostingCapacity.run(network, HostingCapacityParameters.builder().minVoltagePu(0.8).powerFactor(powerFactor).loadLevels(levels).build());
        Assume.that(result.initial().violations().isEmpty());
        for (BusCapacity bus : result.buses()) {
            DoubleFunction<List<String>> broken = kw -> {
                Network with = NetworkSerDe.copy(network);
                NewEquipment.generator("PV", bus.busId(), kw, kw * Math.tan(Math.acos(powerFactor))).applyToCopy(with);
                return levels.stream().flatMap(level -> broken(ReferenceFlow.solve(ReferenceFlow.scaled(with, level))).map(id -> id + " " + level.name())).toList();
            };
            assertThat(broken.apply(bus.capacityKw() - 0.01)).isEmpty();
            assertThat(broken.apply(bus.capacityKw() + 0.05)).contains(bus.limitedBy() + " " + bus.level());
        }
    }

    @Test
    void lowVoltagesThatGenerationMendsDoNotStopIt() {
        HostingCapacityResult result = HostingCapacity.run(Cases.feeder("baran33"));
        assertThat(result.buses()).allMatch(bus -> bus.capacityKw() > 1000);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("broken without new generation"));
    }

    @Test
    void aHighVoltageThatIsThereAlreadyIsNamed() {
        Sketch sketch = Sketch.chain(3, false).bus("OTHER", 20);
        sketch.generator("PV", "B3", 6, 0);
        sketch.line("L", "B0", "OTHER", 1, 1);
        Map<String, BusCapacity> buses = byBus(HostingCapacity.run(sketch.network(), HostingCapacityParameters.builder().maxVoltagePu(1.02).brokenLimitTolerancePercent(0).build()));
        assertThat(buses.get("B1").capacityKw()).isLessThan(0.01);
        assertThat(buses.get("B1").limitedBy()).isEqualTo("B3");
        assertThat(buses.get("B1").capacityBeyondBrokenLimitsKw()).isGreaterThan(1000);
        assertThat(buses.get("OTHER").capacityKw()).isGreaterThan(1000);
    }

    @Test
    void withNoReverseFlowTheSourceStopsIt() {
        BusCapacity bus = byBus(HostingCapacity.run(Sketch.chain(1, false).network(), HostingCapacityParameters.builder().allowReverseFlow(false).build())).get("B1");
        assertThat(bus.limitedBy()).isEqualTo("GRID");
        assertThat(bus.capacityKw()).isBetween(1000.0, 1001.0);
    }

    @Test
    void ratingsAndVoltagesBothLimitOberrhein() {
        assertThat(HostingCapacity.run(Cases.oberrhein()).buses()).hasSize(177).allMatch(bus -> bus.capacityKw() > 0).extracting(BusCapacity::limit)
            .contains(LimitType.CURRENT, LimitType.HIGH_VOLTAGE);
        assertThat(HostingCapacity.run(Cases.oberrhein(), HostingCapacityParameters.builder().enforceRatedPower(false).build()).warnings())
            .anyMatch(warning -> warning.contains("'T114', 'T142'"));
    }

    @Test
    void aBrokenLimitMayGrowByTheToleranceAndNoMore() {
        Sketch sketch = Sketch.chain(3, false);
        sketch.generator("PV", "B3", 6, 0);
        double before = ReferenceFlow.voltagePu(ReferenceFlow.solve(sketch.network()), "B3");
        BusCapacity bus = byBus(HostingCapacity.run(sketch.network(), HostingCapacityParameters.builder().maxVoltagePu(1.02).brokenLimitTolerancePercent(0.2).build())).get("B1");
        sketch.generator("NEW", "B1", bus.capacityKw() / 1000, 0);
        assertThat(ReferenceFlow.voltagePu(ReferenceFlow.solve(sketch.network()), "B3")).isCloseTo(before + 0.002, within(1e-7));
    }

    @Test
    void anOverloadElsewhereDoesNotStopEveryBus() {
        Sketch sketch = Sketch.chain(2, false).bus("SIDE", 20);
        Sketch.rate(sketch.line("THIN", "B1", "SIDE", 1, 1), 20);
        sketch.at(sketch.level("SIDE").newLoad(), "HEATER", "SIDE").setP0(1).setQ0(0).newZipModel().setC0p(0).setC1p(0).setC2p(1).setC0q(0).setC1q(0).setC2q(1).add().add();
        BusCapacity bus = byBus(HostingCapacity.run(sketch.network())).get("B2");
        assertThat(bus.limitedBy()).isEqualTo("THIN");
        assertThat(bus.capacityKw()).isBetween(1000.0, 2000.0);
        assertThat(bus.capacityByLimitKw().get(LimitKind.VOLTAGE)).isEqualTo(bus.capacityBeyondBrokenLimitsKw()).isGreaterThan(10_000);
    }

    @Test
    void aHumpOfTheVoltageIsNotSteppedOver() {
        BusCapacity bus = HostingCapacity.run(Cases.network("hosting-hump"), HostingCapacityParameters.builder().minVoltagePu(0.93).maxVoltagePu(1.05).powerFactor(-0.906).build())
                .buses().getFirst();
        assertThat(bus.capacityKw()).isCloseTo(6314, within(1.0));
    }

    @Test
    void aLoadThatSwingsAcrossTheJumpOfItsLawDoesNotEndTheSolution() {
        // Its power jumps at vminpu and at vmaxpu; near one of them, its own voltage has no place to rest.
        Network network = Scripts.read("""
            new circuit.c basekv=12.47 pu=1 r1=0.01 x1=0.01 r0=0.01 x0=0.01
            new line.l bus1=sourcebus bus2=far r1=3 x1=3 r0=3 x0=3 c1=0 c0=0 normamps=1000
            new load.cvr bus1=far kv=12.47 kw=1000 kvar=300 model=4 cvrwatts=0.8 cvrvars=3 vminpu=0.95
            set voltagebases=[12.47]
            calcvoltagebases
            """);
        Part part = Cases.study(network, HostingCapacityParameters.builder().build()).grid().parts().getFirst();
        int far = Iterables.indexOf(part.sites(), site -> site.id().equals("far"));
        StateSolver solver = part.newSolver();
        assertThat(IntStream.range(0, 3000).filter(kw -> solver.solve(0, new Trial().addGenerator(far, 2 * kw / 1000.0 - 2, 0)) == null)).isEmpty();
    }

    @Test
    void eachKindOfLimitHasTheCapacityThatItAloneGives() {
        Sketch sketch = Sketch.chain(3, false);
        Sketch.rate(sketch.network().getLine("L2"), 200);
        HostingCapacityParameters none = HostingCapacityParameters.builder().addCandidateBuses("B3").maxVoltagePu(2.0).enforceCurrentLimits(false).build();
        ToDoubleFunction<UnaryOperator<HostingCapacityParameters.Builder>> alone = limit -> HostingCapacity
                .run(sketch.network(), limit.apply(HostingCapacityParameters.builder().from(none)).build()).buses().getFirst().capacityKw();
        BusCapacity bus = HostingCapacity.run(sketch.network(), HostingCapacityParameters.builder().addCandidateBuses("B3").allowReverseFlow(false).maxVoltageChangePercent(2.0).build())
                .buses().getFirst();
        assertThat(Doubles.toArray(new EnumMap<>(bus.capacityByLimitKw()).values())).containsExactly(new double[] {alone.applyAsDouble(own -> own.maxVoltagePu(1.05)),
            alone.applyAsDouble(own -> own.enforceCurrentLimits(true)), alone.applyAsDouble(own -> own.allowReverseFlow(false)), bus.capacityKw()}, within(0.003));
        assertThat(bus).extracting(BusCapacity::limit, BusCapacity::higherFiguresEstimated).containsExactly(LimitType.VOLTAGE_CHANGE, false);
        double before = ReferenceFlow.voltagePu(ReferenceFlow.solve(sketch.network()), "B3");
        sketch.generator("NEW", "B3", bus.capacityKw() / 1000, 0);
        assertThat(ReferenceFlow.voltagePu(ReferenceFlow.solve(sketch.network()), "B3")).isCloseTo(before + 0.02, within(1e-7));
    }

    @Test
    void aNewLoadIsTheSameAtEveryLevel() {
        Sketch sketch = Sketch.chain(3, false);
        LoadLevel peak = LoadLevel.builder().name("peak").hours(1).loadFactor(0.8).generationFactor(0).build();
        BusCapacity bus = HostingCapacity.run(sketch.network(), HostingCapacityParameters.builder().kind(CapacityKind.LOAD).powerFactor(0.8).addCandidateBuses("B3")
                .addLoadLevels(LoadLevel.of("night", 1, 0.3), peak).build()).buses().getFirst();
        assertThat(bus).extracting(BusCapacity::limit, BusCapacity::level, BusCapacity::validated).containsExactly(LimitType.LOW_VOLTAGE, "peak", true);
        Network loaded = ReferenceFlow.scaled(sketch.network(), peak);
        NewEquipment.load("NEW", "B3", bus.capacityKw(), 0.75 * bus.capacityKw()).applyToCopy(loaded);
        assertThat(ReferenceFlow.voltagePu(ReferenceFlow.solve(loaded), "B3")).isCloseTo(0.93, within(1e-7));
    }

    @Test
    void allAtOnceTheWeakerFeederDecides() {
        Sketch sketch = Sketch.chain(3, false).bus("OTHER", 20);
        sketch.line("L", "B0", "OTHER", 1, 1);
        HostingCapacityResult result = HostingCapacity.run(sketch.network(), HostingCapacityParameters.builder().simultaneous(true).build());
        double kw = result.buses().getFirst().capacityKw();
        assertThat(result.buses()).hasSize(4).allMatch(bus -> bus.capacityKw() == kw && bus.limitedBy().equals("B3") && bus.validated());
        result.buses().forEach(bus -> sketch.generator("NEW" + bus.busId(), bus.busId(), kw / 1000, 0));
        assertThat(ReferenceFlow.voltagePu(ReferenceFlow.solve(sketch.network()), "B3")).isCloseTo(1.05, within(1e-7));
        assertThat(new HostingCapacityTool().present(result).headline()).startsWith("All 4 buses can take");
    }

    @Test
    void candidatesAreChosenByVoltage() {
        Sketch sketch = Sketch.chain(2, false).bus("LV", 0.4);
        sketch.transformer("T", "B2", "LV", 0.4);
        assertThat(byBus(HostingCapacity.run(sketch.network(), HostingCapacityParameters.builder().maxCandidateKv(0.4).build()))).containsOnlyKeys("LV");
        assertThat(byBus(HostingCapacity.run(sketch.network(), HostingCapacityParameters.builder().minCandidateKv(1.0).build()))).containsOnlyKeys("B1", "B2");
        assertThatThrownBy(() -> HostingCapacity.run(sketch.network(), HostingCapacityParameters.builder().minCandidateKv(30.0).build())).hasMessageContaining("0.4, 20 kV");
    }

    @Test
    void aStudyThatIsCutShortSaysSoInItsHeadline() {
        HostingCapacityResult result = HostingCapacity.run(Cases.feeder("baran33"), HostingCapacityParameters.builder().timeLimitSeconds(1e-9).build());
        assertThat(result.unstudiedBusCount()).isPositive().isEqualTo(32 - result.buses().size());
        assertThat(new HostingCapacityTool().present(result).headline()).contains("cut short, and leaves out " + result.unstudiedBusCount() + " buses").doesNotContain("Each bus");
    }

    @Test
    void theBusesThatWereReachedAreSpread() {
        Study study = Cases.study(Cases.feeder("baran33"), HostingCapacityParameters.builder().build());
        List<Part> parts = study.grid().parts();
        AtomicInteger asked = new AtomicInteger();
        Survey survey = new Survey(parts, Candidates.of(study, parts, null), study.levels(), new SearchControl(60, () -> asked.get() >= 4, () -> false, line -> { }), count -> { });
        List<Integer> reached = survey.ask(spot -> {
            asked.incrementAndGet();
            return spot.index();
        });
        assertThat(reached).hasSizeLessThan(32).extracting(index -> index / 8).contains(0, 1, 2, 3);
    }

    private static Stream<String> broken(Network solved) {
        return Stream.concat(solved.getLineStream().filter(Line::isOverloaded).map(Line::getId),
            IntStream.rangeClosed(1, 5).mapToObj(i -> "B" + i).filter(id -> !Range.closed(0.8, 1.05).contains(ReferenceFlow.voltagePu(solved, id))));
    }
}
