// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.generators;

import com.powsybl.iidm.network.Network;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openfeeder.LoadLevel;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.impl.testing.UnbalancedFeeders;

import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

class ScreeningTest {

    @Property(tries = 30, seed = "16")
    void findsTheBestPlanOfSizingEveryBus(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = random.nextInt(4) == 0 ? regulated(random) : rated(random);
        DgSitingParameters.Builder builder = DgSitingParameters.builder().minVoltagePu(random.nextDouble(0.8, 0.95)).maxVoltagePu(random.nextDouble(1.021, 1.05))
                .addLoadLevels(LoadLevel.builder().name("peak").hours(4).generationFactor(0.6).build(), LoadLevel.of("noon", 8, 0.4));
        Stream.<Runnable>of(() -> builder.voltageWeightKwPerPu(random.nextDouble(200)), () -> builder.maxUnitKva(random.nextDouble(1500, 3000)), () -> builder.addSizesKw(500, 1000, 1200),
                random.nextBoolean() ? () -> builder.powerFactor(0.9) : () -> builder.minPowerFactor(0.95)).filter(extra -> random.nextInt(3) == 0).forEach(Runnable::run);
        Screening every = screening(network, builder.build());
        Sizing best = every.rank(spot -> true).sizings().getFirst();
        Ranking screened = screening(network, builder.build()).screen(spot -> true);
        assertThat(screened.undecided()).isZero();
        assertThat(screened.isEstimate(screened.sizings().getFirst())).isFalse();
        assertThat(screened.sizings().getFirst().violation()).isCloseTo(best.violation(), within(2e-6));
        assertThat(screened.sizings().getFirst().objectiveKw()).isCloseTo(best.objectiveKw(), withinPercentage(1e-3));
    }

    @Test
    void rulesMostBusesOutAndMarksTheirFiguresAsEstimates() {
        DgSitingParameters parameters = DgSitingParameters.builder().minVoltagePu(0.9).build();
        Map<String, Double> exact = screening(Cases.feeder("mantovani136"), parameters).rank(spot -> true).sizings().stream()
                .collect(Collectors.toMap(sizing -> sizing.spots().getFirst().busId(), Sizing::objectiveKw));
        Ranking screened = screening(Cases.feeder("mantovani136"), parameters).screen(spot -> true);
        assertThat(screened.estimated()).hasSizeGreaterThan(100);
        assertThat(screened.sizings()).hasSize(135).allSatisfy(sizing -> assertThat(sizing.objectiveKw())
                .isCloseTo(exact.get(sizing.spots().getFirst().busId()), withinPercentage(screened.isEstimate(sizing) ? 4 : 1e-6)));
    }

    private static Network rated(Random random) {
        Network network = RandomFeeders.radial(random, 30, false).network();
        ReferenceFlow.solve(network).getLineStream().filter(line -> random.nextInt(4) == 0).forEach(line -> Sketch.rate(line, 5 + line.getTerminal1().getI() * random.nextDouble(0.9, 1.5)));
        return network;
    }

    private static Network regulated(Random random) {
        return Scripts.read(new UnbalancedFeeders(random).regulators("r", "head", "out", true, 16).trunk("out", 8).laterals(4).script());
    }

    private static Screening screening(Network network, DgSitingParameters parameters) {
        Study study = Cases.study(network, parameters);
        SitingProblem problem = new SitingProblem(study.survey(study.grid(), null), study.levels(), parameters, study.control());
        return new Screening(problem, new Sizer(problem, UnitRules.of(parameters)));
    }
}
