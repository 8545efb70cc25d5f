// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.hosting;

import com.powsybl.iidm.network.Network;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openfeeder.LoadLevel;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.LimitKind;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.search.survey.Reading;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.search.survey.SurveyedPart;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.impl.testing.UnbalancedFeeders;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;

/** Against the plain load flow at many powers, with the limits straight from their definition. */
class FineScanTest {

    private static final int POWERS = 120;

    @Property(tries = 60, seed = "16")
    void onBalancedNetworksEachKindOfLimitHoldsUpToItsCapacityAndNoFurther(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = random.nextInt(4) == 0 ? RandomFeeders.untidy(random) : RandomFeeders.regulated(random);
        network.getLineStream().filter(line -> random.nextBoolean()).forEach(line -> Sketch.rate(line, random.nextDouble(60, 500)));
        scan(network, random);
    }

    @Property(tries = 25, seed = "17")
    void andPhaseByPhaseWithRegulatorsInSeries(@ForAll long seed) {
        Random random = new Random(seed);
        UnbalancedFeeders feeder = new UnbalancedFeeders(random).regulators("r", "head", "out", random.nextBoolean(), 16).trunk("out", 3)
                .regulators("s", "t3", "far", false, 12).trunk("far", 2).laterals(2).banks(2);
        scan(Scripts.read(feeder.script()), random);
    }

    @Property(tries = 25, seed = "18")
    void aLowVoltageGridStudiedCloseUpHasTheCapacitiesOfTheWholeNetwork(@ForAll long seed) {
        Random random = new Random(seed);
        HostingCapacityParameters parameters = HostingCapacityParameters.builder().kind(random.nextInt(3) == 0 ? CapacityKind.LOAD : CapacityKind.GENERATION)
            .minVoltagePu(random.nextDouble(0.88, 0.95)).maxVoltagePu(random.nextDouble(1.02, 1.08)).addLoadLevels(LoadLevel.of("light", 1, 0.3), LoadLevel.of("heavy", 1, 1)).build();
        Study study = Cases.study(RandomFeeders.villages(random), parameters);
        List<Spot> spots = study.survey(study.grid(), null).spots();
        SurveyedPart part = spots.getFirst().owner();
        assertThat(part.part().pockets()).hasSize(4);
        CapacitySearch exact = new CapacitySearch(part, HostingRules.of(parameters, true));
        CapacitySearch quick = new CapacitySearch(part, HostingRules.of(parameters, false));
        for (Spot spot : spots) {
            double mw = exact.of(new int[] {spot.site()}).first().mw();
            assertThat(quick.of(new int[] {spot.site()}).first().mw()).as(spot.busId()).isBetween(0.994 * mw - 1e-5, 1.0005 * mw + 1e-5);
        }
    }

    private static void scan(Network network, Random random) {
        HostingCapacityParameters parameters = HostingCapacityParameters.builder().kind(random.nextInt(4) == 0 ? CapacityKind.LOAD : CapacityKind.GENERATION)
                .powerFactor(random.nextInt(4) == 0 ? 1 : -random.nextDouble(0.8, 1)).minVoltagePu(random.nextDouble(0.9, 0.97)).maxVoltagePu(random.nextDouble(1.02, 1.06))
                .maxVoltageChangePercent(random.nextBoolean() ? null : random.nextDouble(1, 5)).brokenLimitTolerancePercent(random.nextDouble(1))
                .addLoadLevels(LoadLevel.of("light", 1, 0.3), LoadLevel.builder().name("heavy").hours(1).loadFactor(0.8).generationFactor(0.7).build()).build();
        Study study = Cases.study(network, parameters);
        List<Spot> spots = study.survey(study.grid(), null).spots();
        for (Spot spot : List.of(spots.get(random.nextInt(spots.size())), spots.getLast())) {
            Oracle oracle = new Oracle(spot, HostingRules.of(parameters, true));
            Capacity exact = new CapacitySearch(spot.owner(), oracle.rules).of(new int[] {spot.site()});
            exact.kwByKind().forEach((kind, kw) -> assertHoldsUpTo(oracle, kind, kw / 1000, kw == exact.first().kw()));
            if (exact.end().mw() < 10_000) {
                assertThat(exact.kwByKind().keySet()).containsAll(oracle.broken(0.95 * exact.end().mw()));
            }
            double quickMw = new CapacitySearch(spot.owner(), HostingRules.of(parameters, false)).of(new int[] {spot.site()}).first().mw();
            assertThat(quickMw).isBetween(0.994 * exact.first().mw() - 1e-5, 1.004 * exact.first().mw() + 1e-5);
        }
    }

    private static void assertHoldsUpTo(Oracle oracle, LimitKind kind, double mw, boolean isCapacity) {
        double lastMw = isCapacity ? mw : 0.999 * mw;
        IntStream.rangeClosed(1, POWERS).forEach(i -> assertThat(oracle.broken(lastMw * i / POWERS)).as("%s MW of %s", lastMw * i / POWERS, mw).doesNotContain(kind));
        // A tooth before a tap change may be narrow.
        assertThat(IntStream.rangeClosed(1, 60).mapToObj(i -> oracle.broken(mw * (1 + 5e-5 * i) + 3e-6))).as("%s above %s MW", kind, mw).anyMatch(kinds -> kinds.contains(kind));
    }

    private static final class Oracle {

        final HostingRules rules;
        private final Spot spot;
        private final Part part;

        Oracle(Spot spot, HostingRules rules) {
            this.spot = spot;
            this.rules = rules;
            part = spot.owner().part();
        }

        Set<LimitKind> broken(double mw) {
            Set<LimitKind> kinds = EnumSet.noneOf(LimitKind.class);
            for (int level = 0; level < 2; level++) {
                double fedMw = rules.kind() == CapacityKind.LOAD ? -mw : mw * spot.owner().levels().get(level).generationFactor();
                Reading now = spot.owner().solve(level, new Trial().addGenerator(spot.site(), fedMw, fedMw * rules.reactiveShare()));
                if (now == null) {
                    return EnumSet.allOf(LimitKind.class);
                }
                Reading base = spot.owner().base().get(level);
                Reading tripped = spot.owner().solve(level, spot.owner().holding(now.positions(), new Trial()));
                IntStream.range(0, now.voltagePu().length).filter(i -> Math.abs(now.voltagePu()[i] - tripped.voltagePu()[i]) > rules.maxVoltageChangePu() + 1e-9)
                        .forEach(i -> kinds.add(LimitKind.VOLTAGE_CHANGE));
                IntFunction<Object> bus = i -> part.points().get(i).site();
                if (isWorse(base, now, part.points().size(), bus, (reading, i) -> reading.voltagePu()[i] - part.points().get(i).highPu())
                        || isWorse(base, now, part.points().size(), bus, (reading, i) -> part.points().get(i).lowPu() - reading.voltagePu()[i])) {
                    kinds.add(LimitKind.VOLTAGE);
                }
                if (isWorse(base, now, part.limits().size(), i -> part.limits().get(i).elementId(), (reading, i) -> reading.loading()[i] - 1) || isBackAfterRelief(level, fedMw, base, now)) {
                    kinds.add(LimitKind.THERMAL);
                }
            }
            return kinds;
        }

        private boolean isWorse(Reading base, Reading now, int count, IntFunction<Object> element, ToDoubleBiFunction<Reading, Integer> excess) {
            Set<Object> brokenBefore = IntStream.range(0, count).filter(i -> excess.applyAsDouble(base, i) > 0).mapToObj(element).collect(Collectors.toSet());
            return IntStream.range(0, count).anyMatch(i -> excess.applyAsDouble(now, i)
                    > 2e-8 + (brokenBefore.contains(element.apply(i)) ? Math.max(0, excess.applyAsDouble(base, i) + rules.tolerance()) : 0));
        }

        private boolean isBackAfterRelief(int level, double fedMw, Reading base, Reading now) {
            int[] still = IntStream.range(0, part.limits().size()).filter(i -> base.loading()[i] > 1 && now.loading()[i] > 1 + 2e-8).toArray();
            return still.length > 0 && IntStream.range(1, 40).mapToDouble(i -> fedMw * i / 40)
                    .mapToObj(less -> spot.owner().solve(level, new Trial().addGenerator(spot.site(), less, less * rules.reactiveShare())))
                    .anyMatch(between -> Arrays.stream(still).anyMatch(i -> between.loading()[i] <= 1));
        }
    }
}
