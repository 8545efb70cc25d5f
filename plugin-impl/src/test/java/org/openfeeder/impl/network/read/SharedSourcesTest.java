// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Network;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openfeeder.LevelState;
import org.openfeeder.StudyResult;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.reconfiguration.Reconfiguration;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class SharedSourcesTest {

    @Test
    void twoInfeedsShareTheLoadInEveryAnalysis() {
        Network network = Cases.network("two-infeeds");
        List<StudyResult> results = List.of(CapacitorAllocation.run(network), DgSiting.run(network), LocationalValue.run(network), HostingCapacity.run(network),
            Reconfiguration.run(network));

        assertThat(results).allSatisfy(result -> {
            assertThat(result.initial().lossesKw()).isCloseTo(104.223, within(1e-3));
            assertThat(result.initial().levels().getFirst().sources().values()).hasSize(2).allMatch(share -> share.pKw() > 500);
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("in phase with the others"));
        });
    }

    /** OpenLoadFlow has one slack. So the other sources get the shares that the study reports, and must then stand at their angles. */
    @Property(tries = 40, seed = "3")
    void eachSourceHoldsItsVoltageAndItsAngle(@ForAll long seed) {
        Random random = new Random(seed);
        int buses = random.nextInt(5, 15);
        Sketch sketch = RandomFeeders.radial(random, buses, random.nextBoolean());
        boolean stored = random.nextBoolean();
        Map<String, Double> degrees = new TreeMap<>();
        for (int i = random.nextInt(1, 4); i > 0; i--) {
            sketch.bus("S" + i, 20).line("FROM_S" + i, "S" + i, "B" + random.nextInt(1, buses + 1), random.nextDouble(0.5, 2), random.nextDouble(0.5, 2));
            sketch.source("INFEED" + i, "S" + i, random.nextDouble(1, 1.02));
            degrees.put("INFEED" + i, stored ? random.nextDouble(-1, 1) : 0);
        }
        Network network = sketch.network();
        if (stored) {
            network.getGenerators().forEach(source -> source.getTerminal().getBusView().getBus().setV(20).setAngle(7 + degrees.getOrDefault(source.getId(), 0.0)));
        }

        LevelState state = Cases.asItIs(network).initial().levels().getFirst();

        assertThat(state.sources()).hasSize(1 + degrees.size());
        degrees.keySet().forEach(id -> network.getGenerator(id).setTargetP(state.sources().get(id).pKw() / 1000));
        ReferenceFlow.assertMatches(ReferenceFlow.solve(network), state);
        degrees.forEach((id, expected) -> assertThat(angle(network, id) - angle(network, "GRID")).as(id).isCloseTo(expected, within(1e-4)));
    }

    private static double angle(Network network, String generatorId) {
        return network.getGenerator(generatorId).getTerminal().getBusView().getBus().getAngle();
    }
}
