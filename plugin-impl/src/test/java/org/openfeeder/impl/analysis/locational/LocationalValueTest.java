// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.locational;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.serde.NetworkSerDe;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.State;
import org.openfeeder.impl.network.apply.NewEquipment;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.impl.testing.UnbalancedFeeders;
import org.openfeeder.locational.BusValue;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.locational.LocationalValueParameters;
import org.openfeeder.locational.LocationalValueResult;
import org.openfeeder.locational.SizeRanking;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

class LocationalValueTest {

    private static List<BusValue> rank(Network network, double size) {
        return LocationalValue.run(network, LocationalValueParameters.builder().addSizes(size).build()).sizes().getFirst().buses();
    }

    @ParameterizedTest
    @CsvSource({"300, B32, 22.6641", "1200, B30, 58.0034"})
    void theBestBusOfBaran33(double size, String bus, double reliefKw) {
        SizeRanking ranking = LocationalValue.run(Cases.feeder("baran33")).sizes().stream().filter(one -> one.size() == size).findFirst().orElseThrow();
        assertThat(ranking.buses()).hasSize(32).first().extracting(BusValue::busId, BusValue::index, BusValue::validated).containsExactly(bus, 1.0, true);
        assertThat(ranking.buses().getFirst().lossReliefKw()).isCloseTo(reliefKw, within(1e-4));
    }

    @Property(tries = 15, seed = "12")
    void everyValueIsWhatOpenLoadFlowGivesWithTheDeviceThere(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = RandomFeeders.radial(random, 6, random.nextBoolean()).network();
        boolean bank = random.nextBoolean();
        List<LoadLevel> levels = List.of(LoadLevel.of("peak", 1, 1), LoadLevel.builder().name("noon").hours(3).loadFactor(0.5).generationFactor(0.8).build());
        LocationalValueResult result = LocationalValue.run(network, LocationalValueParameters.builder().addSizes(700).loadLevels(levels).powerFactor(-0.8)
            .device(bank ? LocationalValueParameters.Device.CAPACITOR : LocationalValueParameters.Device.GENERATOR).build());
        for (BusValue bus : result.sizes().getFirst().buses()) {
            Network with = NetworkSerDe.copy(network);
            (bank ? NewEquipment.bank("NEW", bus.busId(), 700) : NewEquipment.generator("NEW", bus.busId(), 700, -525)).applyToCopy(with);
            ToDoubleFunction<ToDoubleFunction<Network>> fall = value -> levels.stream().mapToDouble(level -> level.hours() / 4
                * (value.applyAsDouble(ReferenceFlow.solve(ReferenceFlow.scaled(network, level))) - value.applyAsDouble(ReferenceFlow.solve(ReferenceFlow.scaled(with, level))))).sum();
            assertThat(bus.lossReliefKw()).isCloseTo(fall.applyAsDouble(ReferenceFlow::lossesKw), within(1e-4));
            assertThat(bus.voltageImprovementPu()).isCloseTo(fall.applyAsDouble(solved -> solved.getBusView().getBusStream().mapToDouble(one -> Math.abs(one.getV() / 20 - 1)).sum()), within(1e-6));
        }
    }

    @Test
    void whereEveryBusGetsWorseTheIndexIsZeroAtBest() {
        List<BusValue> buses = rank(Sketch.chain(3, false).network(), 6000);
        assertThat(buses).allMatch(bus -> bus.lossReliefKw() < 0).first().extracting(BusValue::index).isEqualTo(0.0);
        assertThat(buses.getLast().index()).isCloseTo(1 - buses.getLast().lossReliefKw() / buses.getFirst().lossReliefKw(), within(1e-12)).isNegative();
    }

    @Test
    void aBestReliefOfZeroGivesDefinedIndices() {
        Sketch sketch = Sketch.chain(2, false).bus("TWIN", 20);
        sketch.line("LOSSLESS", "B0", "TWIN", 0, 1);
        assertThat(rank(sketch.network(), 6000)).extracting(BusValue::busId, BusValue::index).startsWith(tuple("TWIN", 0.0)).endsWith(tuple("B2", -1.0));
    }

    @Test
    void aBusWhereTheLoadFlowFailsIsReportedAsSuch() {
        Sketch sketch = Sketch.chain(1, false).bus("LV", 0.4);
        Sketch.rate(sketch.transformer("T", "B1", "LV", 0.05), 100);
        LocationalValueResult result = LocationalValue.run(sketch.network(), LocationalValueParameters.builder().device(LocationalValueParameters.Device.GENERATOR).addSizes(1500).build());
        assertThat(result.sizes().getFirst().buses()).extracting(BusValue::busId, BusValue::converged, bus -> bus.index() != null, bus -> bus.loadingIndex() != null)
            .containsExactly(tuple("B1", true, true, true), tuple("LV", false, false, false));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("no solution at 'LV'"));
    }

    @Test
    void aRegulatingTapChangerKeepsRegulating() {
        Sketch sketch = new Sketch(false).bus("HV", 110).bus("MV", 20).bus("END", 20);
        sketch.source("GRID", "HV", 1);
        TwoWindingsTransformer transformer = sketch.transformer("T", "HV", "MV", 5);
        Sketch.regulate(Sketch.taps(transformer, 9, 0.0125), transformer.getTerminal2(), 1, 0.015);
        sketch.line("L", "MV", "END", 2, 2);
        sketch.load("LOAD", "END", 4, 2);
        BusValue best = rank(sketch.network(), 2000).getFirst();
        State before = Cases.asItIs(sketch.network()).initial();
        sketch.bank("NEW", best.busId(), 2, 1, 1);
        State after = Cases.asItIs(sketch.network()).initial();
        assertThat(after.levels().getFirst().taps().get("T")).isLessThan(before.levels().getFirst().taps().get("T"));
        assertThat(best.lossReliefKw()).isCloseTo(before.lossesKw() - after.lossesKw(), within(1e-4));
    }

    @Test
    void ranksOberrhein() {
        assertThat(rank(Cases.oberrhein(), 600)).hasSize(177).allMatch(bus -> bus.loadingIndex() != null).first().matches(bus -> bus.validated() && bus.lossReliefKw() > 0);
    }

    @Test
    void defaultSizesSuitEachBusAndGivenOnesGoEverywhere() {
        Network network = Scripts.read(new UnbalancedFeeders(new Random(1)).trunk("head", 1).laterals(1).add("Set voltagebases=[69 12.47 0.208]")
                .add("New Transformer.shop buses=[t1 shop] kvs=[12.47 0.208] kvas=[150 150] xhl=4").script());
        Function<LocationalValueResult, Map<String, List<Double>>> sizesByBus = result -> result.sizes().stream()
                .flatMap(ranking -> ranking.buses().stream().map(bus -> Map.entry(bus.busId(), ranking.size())))
                .collect(Collectors.groupingBy(Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        assertThat(sizesByBus.apply(LocationalValue.run(network))).containsEntry("shop", List.of(5.0, 15.0)).containsEntry("x1", List.of(50.0, 150.0, 300.0))
                .containsEntry("t1", List.of(50.0, 150.0, 300.0, 500.0, 800.0, 1200.0, 1500.0));
        assertThat(sizesByBus.apply(LocationalValue.run(network, LocationalValueParameters.builder().addSizes(500).build()))).containsEntry("shop", List.of(500.0));
    }
}
