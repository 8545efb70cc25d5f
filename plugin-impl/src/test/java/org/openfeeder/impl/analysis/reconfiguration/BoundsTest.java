// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.reconfiguration;

import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.Status;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.flow.balanced.BalancedLoadFlow;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.topology.proof.ChainBound;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.search.topology.rings.RingProof;
import org.openfeeder.impl.testing.AllTopologies;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationResult;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Holds the bounds on the AC equations against solving every tree. */
class BoundsTest {
    @Property(tries = 50, seed = "12")
    void solvingEveryTreeRefutesNoProofAndNoBound(@ForAll long seed) {
        Random random = new Random(seed);
        ReconfigurationParameters parameters = ReconfigurationParameters.builder().minVoltagePu(random.nextDouble(0.85, 0.95)).maxVoltagePu(random.nextDouble(1.04, 1.1))
            .loadLevels(random.nextBoolean() ? List.of() : List.of(LoadLevel.of("peak", 5, 1), LoadLevel.builder().name("noon").hours(9).loadFactor(0.4).generationFactor(1.3).build())).build();
        int count = random.nextInt(1, 12);
        for (Area area : EnumerationTest.areas(network(random), parameters)) {
            AreaProblem problem = new AreaProblem(area, BalancedLoadFlow.INSTANCE, new SearchControl(600, () -> false, () -> false, line -> { }));
            Shortlist all = new Shortlist(count, Integer.MAX_VALUE);
            AllTopologies.trees(area).forEach(open -> all.offer(problem.raters.with(rater -> rater.rate(open))));
            List<Double> expected = lossesWithinLimits(all);
            if (!expected.isEmpty()) {
                assertThat(ChainBound.of(problem, all.all().getFirst()) > expected.getFirst() + 1e-8).as("the chains' bound is over the optimum").isFalse();
            }
            Shortlist bounded = new Shortlist(count, Integer.MAX_VALUE);
            RingProof.of(problem, bounded).ifPresent(proof -> {
                assertThat(proof.run(600)).isTrue();
                assertThat(lossesWithinLimits(bounded)).isEqualTo(expected);
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"reconf-miss-11pc, 587.17", "reconf-noprove-violated, 498.69"})
    void findsTheTopologiesThatRatingsHide(String name, double knownKw) {
        ReconfigurationResult result = Reconfiguration.run(Cases.network(name), Cases.parameters(Reconfiguration.ANALYSIS, name));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.best().objective()).isLessThanOrEqualTo(knownKw);
    }

    @ParameterizedTest
    @CsvSource({"oberrhein/oberrhein.xiidm, 947.476", "simbench/mv-rural.xiidm, 155.105"})
    void provesRealNetworksWithCablesGenerationAndTapChangers(String file, double lossesKw) {
        ReconfigurationResult result = Reconfiguration.run(Network.read(Cases.shared("public/" + file)), ReconfigurationParameters.builder().build());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.best().objective()).isCloseTo(lossesKw, within(1e-3));
    }

    private static List<Double> lossesWithinLimits(Shortlist shortlist) {
        return shortlist.all().stream().map(Configuration::outcome).filter(Outcome::isWithinLimits).map(Outcome::lossesMw).toList();
    }

    private static Network network(Random random) {
        boolean nodeBreaker = random.nextInt(3) == 0;
        int buses = nodeBreaker ? random.nextInt(6, 13) : random.nextInt(10, 26);
        Sketch sketch = RandomFeeders.radial(random, buses, nodeBreaker);
        if (random.nextBoolean()) {
            sketch.network().getGenerator("GRID").remove();
            RandomFeeders.substation(sketch, random, "GRID1", "B0");
        }
        RandomFeeders.equip(sketch, random, buses);
        RandomFeeders.substation(sketch.bus("MV", 20), random, "GRID2", "MV");
        for (int tie = nodeBreaker ? 2 : 3; tie > 0; tie--) {
            int from = random.nextInt(buses / 2);
            String other = List.of("MV", sketch.network().getIdentifiable("R2") == null ? "B0" : "R2", "B" + from, "B" + from).get(random.nextInt(4));
            Line line = sketch.line("TIE" + tie, other, "B" + random.nextInt(buses / 2, buses + 1), random.nextDouble(0.3, 3), random.nextDouble(0.3, 3)).setB1(1e-4).setB2(1e-4);
            Stream.of(line.getTerminal1(), line.getTerminal2()).limit(random.nextInt(1, 3)).forEach(Terminal::disconnect);
        }
        sketch.network().getLineStream().filter(line -> random.nextInt(6) == 0).forEach(line -> Sketch.rate(line, random.nextDouble(90, 350)));
        return sketch.network();
    }
}
