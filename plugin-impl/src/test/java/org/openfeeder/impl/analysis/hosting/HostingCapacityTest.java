// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import com.google.common.collect.Maps;
import com.google.common.collect.Range;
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
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.impl.network.apply.NewEquipment;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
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
        Map<String, BusCapacity> buses = byBus(HostingCapacity.run(sketch.network(), HostingCapacityParameters.builder().maxVoltagePu(1.02).build()));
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

    private static Stream<String> broken(Network solved) {
        return Stream.concat(solved.getLineStream().filter(Line::isOverloaded).map(Line::getId),
            IntStream.rangeClosed(1, 5).mapToObj(i -> "B" + i).filter(id -> !Range.closed(0.8, 1.05).contains(ReferenceFlow.voltagePu(solved, id))));
    }
}
