// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.GenerationBasis;
import org.openfeeder.LoadLevel;
import org.openfeeder.StudyResult;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.locational.LocationalValueParameters;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;

import java.util.List;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class GenerationTest {

    @Test
    void aNegativeLoadFollowsTheGenerationFactor() {
        HostingCapacityParameters light = HostingCapacityParameters.builder().loadLevels(List.of(LoadLevel.of("light", 1, 0.2))).build();

        assertThat(HostingCapacity.run(Cases.network("pv-as-load"), light).buses().getFirst().capacityKw()).isCloseTo(3288, within(1.0));
    }

    @Test
    void plantsAtZeroArePointedOutAndCanRunAtTheirRating() {
        Sketch sketch = Sketch.chain(2, false);
        sketch.generator("PV", "B2", 0, 0).setMaxP(1.5);
        LoadLevel halfSun = LoadLevel.builder().name("noon").hours(1).loadFactor(1).generationFactor(0.5).build();

        StudyResult idle = LocationalValue.run(sketch.network());
        StudyResult rated = LocationalValue.run(sketch.network(), LocationalValueParameters.builder().generationBasis(GenerationBasis.RATED).loadLevels(List.of(halfSun)).build());

        assertThat(idle.warnings()).anyMatch(warning -> warning.startsWith("1 plant of 1500 kW in all ('PV') stands at zero"));
        assertThat(rated.warnings()).isEmpty();
        assertThat(sketch.network().getGenerator("PV").getTargetP()).isZero();
        sketch.network().getGenerator("PV").setTargetP(0.75);
        ReferenceFlow.assertMatches(ReferenceFlow.solve(sketch.network()), rated.initial().levels().getFirst());
    }

    @ParameterizedTest
    @CsvSource({"TARGET, 2888", "RATED, 38"})
    void oberrheinHostsFarLessWithItsSolarOn(GenerationBasis basis, double kw) {
        HostingCapacityParameters parameters = HostingCapacityParameters.builder().generationBasis(basis).candidateBuses(List.of("B147"))
            .loadLevels(List.of(LoadLevel.of("noon", 1, 0.6))).build();

        assertThat(HostingCapacity.run(Cases.oberrhein(), parameters).buses().getFirst().capacityKw()).isCloseTo(kw, within(1.0));
    }

    @Test
    void aBankBehindAnOpenBreakerIsSwitchedOn() {
        Network network = Cases.network("bank-off-nb");
        TapCoordinationParameters losses = TapCoordinationParameters.builder().objective(TapCoordinationParameters.Objective.LOSSES).build();

        TapCoordinationResult locked = TapCoordination.run(network, TapCoordinationParameters.builder().from(losses).lockedSwitches(List.of("CB_BANK")).build());
        TapCoordinationResult result = TapCoordination.run(network, losses);

        assertThat(locked.best().state().lossesKw()).isCloseTo(315.693, within(1e-3));
        assertThat(result.best().state().lossesKw()).isCloseTo(241.390, within(1e-3));
        result.best().apply(network);
        assertThat(ReferenceFlow.lossesKw(ReferenceFlow.solve(network))).isCloseTo(241.390, within(1e-3));
    }
}
