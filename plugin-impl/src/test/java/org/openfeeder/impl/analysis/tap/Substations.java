// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.tap;

import com.powsybl.iidm.network.TwoWindingsTransformer;
import org.openfeeder.impl.testing.Sketch;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Seeded random networks of cascaded transformers.
 * <pre>
 * HV -T1- S1 --- S2 -T2- M1 --- M2 -T4- LV
 *          \     /
 *            S3 -T3- M3
 * </pre>
 */
final class Substations {

    private Substations() {
    }

    static Sketch create(Random random, int tapChangers, int banks) {
        Sketch sketch = new Sketch(random.nextBoolean()).bus("HV", 220).bus("S1", 66).bus("S2", 66).bus("S3", 66).bus("M1", 20).bus("M2", 20).bus("M3", 20).bus("LV", 6);
        sketch.source("GRID", "HV", random.nextDouble(0.99, 1.04));
        List<TwoWindingsTransformer> transformers = List.of(sketch.transformer("T1", "HV", "S1", 100), sketch.transformer("T2", "S2", "M1", 30), sketch.transformer("T3", "M3", "S3", 25),
            sketch.transformer("T4", "M2", "LV", 8));
        transformers.stream().limit(tapChangers).forEach(one -> Sketch.taps(one, 3, random.nextBoolean() ? 0.02 : -0.015).setTapPosition(random.nextInt(-1, 2)));
        sketch.line("L12", "S1", "S2", random.nextDouble(1, 3), 5);
        sketch.line("L13", "S1", "S3", 2, random.nextDouble(3, 6));
        if (random.nextBoolean()) {
            sketch.line("L23", "S2", "S3", 2, 4);
        }
        sketch.line("LM", "M1", "M2", 1, 1.5);
        Map.of("S2", 15, "M1", 10, "M2", 3, "M3", 14, "LV", 3).entrySet().stream().sorted(Map.Entry.comparingByKey())
            .forEach(at -> sketch.load("LOAD_" + at.getKey(), at.getKey(), at.getValue() * random.nextDouble(0.5, 1.2), at.getValue() * random.nextDouble(0.1, 0.6)));
        Stream.of("M1", "M3", "M2", "S2").limit(banks).forEach(bus -> sketch.bank("C_" + bus, bus, random.nextDouble(-1, 4), random.nextInt(2), "M1".equals(bus) ? 2 : 1));
        if (random.nextInt(4) == 0) {
            sketch.regulator("CHP", "M2", 2, 1, 1.5);
        }
        return sketch;
    }
}
