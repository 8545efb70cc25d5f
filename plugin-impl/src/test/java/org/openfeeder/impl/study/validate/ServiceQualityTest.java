// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.BusService;
import org.openfeeder.LevelState;
import org.openfeeder.ServiceBands;
import org.openfeeder.State;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.impl.testing.Cases;

import java.util.List;
import java.util.Map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

class ServiceQualityTest {

    @Test
    void aBusIsAsBadAsItsWorstPhaseAndALimitBelongsToTheBetterBand() {
        ServiceTally tally = new ServiceTally(ServiceBands.builder().build());
        Map.of("low", 0.93, "high", 1.05, "phases", 1.0).forEach(tally::add);
        tally.add("phases", 0.92);
        tally.endLevel(0.75);
        Map.of("low", 0.9, "high", 1.051, "phases", 1.0).forEach(tally::add);
        tally.endLevel(0.25);
        assertThat(tally.build().buses()).extracting(BusService::busId, BusService::adequatePercent, BusService::drpPercent, BusService::drcPercent)
            .containsExactlyInAnyOrder(tuple("low", 75.0, 25.0, 0.0), tuple("high", 75.0, 0.0, 25.0), tuple("phases", 25.0, 75.0, 0.0));
        assertThat(tally.build().iccPercent()).isCloseTo(100.0 / 3, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0.93, 0.9", "0.96, 0.94"})
    void theIndicesFollowFromTheVoltagesBeforeAndAfter(double adequate, double precarious) {
        CapacitorAllocationResult result = CapacitorAllocation.run(Cases.feeder("gasperin23"), CapacitorAllocationParameters.builder().maxBanks(1).loadLevels(Cases.THREE_LEVELS)
            .serviceBands(ServiceBands.builder().adequateMinPu(adequate).precariousMinPu(precarious).build()).build());
        for (State state : List.of(result.initial(), result.best().state())) {
            List<BusService> buses = state.serviceQuality().buses();
            assertThat(buses).extracting(BusService::busId).hasSize(22).doesNotContain("B1");
            for (BusService bus : buses) {
                assertThat(bus.drcPercent()).isCloseTo(percentBelow(state, bus, precarious), within(1e-3));
                assertThat(bus.drpPercent()).isCloseTo(percentBelow(state, bus, adequate) - percentBelow(state, bus, precarious), within(1e-3));
                assertThat(bus.adequatePercent()).isCloseTo(100 - percentBelow(state, bus, adequate), within(1e-3));
            }
            assertThat(state.serviceQuality().iccPercent()).isCloseTo(100.0 * buses.stream().filter(bus -> percentBelow(state, bus, precarious) > 0).count() / 22, within(1e-3));
        }
        assertThat(result.initial().serviceQuality().iccPercent()).isPositive();
        assertThat(CapacitorAllocation.ANALYSIS.toJson(result)).contains("\"iccPercent\"", "\"drpPercent\"", "\"drcPercent\"");
    }

    private static double percentBelow(State state, BusService bus, double pu) {
        return 100 * state.levels().stream().filter(level -> level.voltagesPu().get(bus.busId()) < pu).mapToDouble(LevelState::hours).sum() / 24;
    }
}
