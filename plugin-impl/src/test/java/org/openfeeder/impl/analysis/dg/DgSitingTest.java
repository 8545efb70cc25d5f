// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.dg;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.Doubles;
import com.powsybl.iidm.network.Network;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.Status;
import org.openfeeder.dg.DgPlan;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.dg.DgSitingParameters;
import org.openfeeder.dg.DgSitingResult;
import org.openfeeder.dg.DgUnit;
import org.openfeeder.dg.RankedBus;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.balanced.CircuitSolver;
import org.openfeeder.impl.present.commands.Example;
import org.openfeeder.impl.search.generators.SiteMiqp;
import org.openfeeder.impl.search.generators.SitingProblem;
import org.openfeeder.impl.search.generators.Sizer;
import org.openfeeder.impl.search.generators.Sizing;
import org.openfeeder.impl.search.generators.UnitRules;
import org.openfeeder.impl.search.survey.Spot;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class DgSitingTest {

    private static DgSitingParameters.Builder zulpo() {
        return DgSitingParameters.builder().from(new Example("dg-siting", "baran33-dg").parameters(DgSiting.ANALYSIS, DgSitingParameters.builder().build()));
    }

    @ParameterizedTest
    @CsvSource({"true, 314.078, 3194.5, 2232.8, 1023.378, 445.316, 492.475, 337.071", "false, 350.778, 2635.9, 1652.6, 1081.926, 637.770, 492.475, 377.362"})
    void reproducesZulpo(boolean reverse, double best, double kw, double kvar, double b2, double b5, double b15, double b27) {
        DgSitingResult result = DgSiting.run(Cases.feeder("baran33-dg"), zulpo().allowReverseFlow(reverse).build());
        assertThat(result.initialObjective()).isCloseTo(1128.83, within(0.01));
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.best().objective()).isCloseTo(best, within(0.01));
        assertThat(result.best().units()).singleElement().satisfies(unit -> {
            assertThat(unit.busId()).isEqualTo("B7");
            assertThat(new double[] {unit.pKw(), unit.qKvar()}).containsExactly(new double[] {kw, kvar}, within(1.0));
        });
        Map<String, Double> objectives = result.ranking().stream().collect(Collectors.toMap(RankedBus::busId, RankedBus::objective));
        assertThat(Stream.of("B2", "B5", "B15", "B27").mapToDouble(objectives::get).toArray()).containsExactly(new double[] {b2, b5, b15, b27}, within(0.01));
        assertThat(result.ranking()).hasSize(32).isSortedAccordingTo(Comparator.comparingDouble(RankedBus::objective));
    }

    @ParameterizedTest
    @CsvSource({"1, B6, 103.966", "2, B13 B30, 85.910", "3, B14 B24 B30, 71.457"})
    void findsTheLiteraturesBusesOnBaran33(int units, String buses, double lossesKw) {
        Network network = Cases.feeder("baran33");
        DgPlan plan = DgSiting.run(network, DgSitingParameters.builder().maxUnits(units).powerFactor(1.0).build()).best();
        assertThat(plan.units()).extracting(DgUnit::busId).containsExactly(buses.split(" "));
        assertThat(plan.objective()).isCloseTo(lossesKw, within(0.001));
        plan.apply(network);
        assertThat(network.getGeneratorCount()).isEqualTo(units + 1);
        ReferenceFlow.assertMatches(ReferenceFlow.solve(network), plan.state().levels().getFirst());
    }

    @Test
    void theIntegerModelFindsThoseBusesFromAPoorStart() {
        DgSitingParameters parameters = DgSitingParameters.builder().maxUnits(3).powerFactor(1.0).build();
        Study study = Cases.study(Cases.feeder("baran33"), parameters);
        SitingProblem problem = new SitingProblem(study.survey(study.grid(), List.of("B3", "B6", "B14", "B18", "B21", "B24", "B30", "B33")), study.levels(), parameters, study.control());
        Sizing poor = new Sizer(problem, UnitRules.of(parameters)).size(problem.survey.spots().stream().filter(spot -> spot.busId().matches("B6|B18|B21")).toList());
        assertThat(new SiteMiqp(problem, UnitRules.of(parameters), problem.survey.spots(), poor).propose().getLast()).extracting(Spot::busId).containsExactlyInAnyOrder("B14", "B24", "B30");
    }

    @Property(tries = 40, seed = "10")
    void noPointOfAFineGridBeatsAnyBussOwnBest(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = network(random, 7);
        DgSitingParameters parameters = parameters(random).build();
        Grid grid = new Grid(network, parameters);
        DgSitingResult result = DgSiting.run(network, parameters);
        assertThat(result.warnings()).allMatch(warning -> warning.contains("cannot mend") || warning.contains("can mend"));
        for (RankedBus bus : result.ranking()) {
            double best = grid.powers(40).mapToDouble(power -> grid.objective(Map.of(bus.busId(), power))).min().orElseThrow();
            double own = grid.objective(Map.of(bus.busId(), new double[] {bus.pKw(), bus.qKvar()}));
            assertThat(own).as(bus.busId()).isLessThanOrEqualTo(best + 1e-3);
            assertThat(bus.withinLimits() ? bus.objective() : Double.POSITIVE_INFINITY).isCloseTo(own, within(1e-6));
        }
    }

    @Property(tries = 25, seed = "11")
    void noPairOfAGridOrACatalogueBeatsThePlan(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = network(random, 6);
        boolean catalogue = random.nextBoolean();
        DgSitingParameters parameters = parameters(random).maxUnits(2).minPowerFactor(null).powerFactor(random.nextBoolean() ? 1 : 0.9)
            .sizesKw(catalogue ? List.of(500.0, 1500.0, 3000.0) : List.of()).build();
        Grid grid = new Grid(network, parameters);
        List<double[]> powers = grid.powers(12).toList();
        double best = Sets.combinations(Set.of("B1", "B2", "B3", "B4", "B5", "B6"), 2).stream().map(List::copyOf).flatMapToDouble(pair -> Lists.cartesianProduct(powers, powers).stream()
            .mapToDouble(both -> grid.objective(Map.of(pair.get(0), both.get(0), pair.get(1), both.get(1))))).min().orElseThrow();
        DgSitingResult result = DgSiting.run(network, parameters);
        if (Double.isFinite(best)) {
            assertThat(result.status()).isEqualTo(catalogue ? Status.OPTIMAL : Status.FEASIBLE);
            assertThat(grid.objective(result.best().units().stream().collect(Collectors.toMap(DgUnit::busId, unit -> new double[] {unit.pKw(), unit.qKvar()})))).isLessThanOrEqualTo(best + 1e-3);
        } else if (catalogue) {
            assertThat(result.status()).isEqualTo(Status.LIMITS_VIOLATED);
        }
    }

    @Test
    void aCatalogueUnitStillChoosesItsReactivePower() {
        DgUnit unit = DgSiting.run(Cases.feeder("baran33"), DgSitingParameters.builder().addSizesKw(1000, 2500, 4000).minPowerFactor(0.95).build()).best().units().getFirst();
        assertThat(unit.pKw()).isEqualTo(2500);
        assertThat(unit.qKvar()).isCloseTo(2500 * Math.tan(Math.acos(0.95)), within(0.1));
    }

    @Test
    void sitesUnitsOnOberrhein() {
        DgSitingResult result = DgSiting.run(Cases.oberrhein(), DgSitingParameters.builder().maxUnits(2).build());
        assertThat(result.status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.ranking()).hasSize(177);
        assertThat(result.best().objective()).isLessThan(result.ranking().getFirst().objective());
    }

    private static Network network(Random random, int buses) {
        Sketch sketch = RandomFeeders.radial(random, buses, random.nextBoolean());
        ReferenceFlow.solve(sketch.network()).getLineStream().filter(line -> random.nextInt(3) == 0).forEach(line -> Sketch.rate(line, 5 + line.getTerminal1().getI() * random.nextDouble(1, 1.2)));
        return sketch.network();
    }

    private static DgSitingParameters.Builder parameters(Random random) {
        DgSitingParameters.Builder parameters = DgSitingParameters.builder().minVoltagePu(random.nextDouble(0.8, 0.92)).maxVoltagePu(random.nextDouble(1.021, 1.04))
            .addLoadLevels(LoadLevel.builder().name("peak").hours(4).generationFactor(0.6).build(), LoadLevel.of("noon", 8, 0.4));
        Stream.<Runnable>of(() -> parameters.voltageWeightKwPerPu(random.nextDouble(2000)), () -> parameters.allowReverseFlow(false), () -> parameters.maxTotalKva(random.nextDouble(1500, 5000)),
            () -> parameters.maxUnitKva(random.nextDouble(1500, 3000)), random.nextBoolean() ? () -> parameters.powerFactor(0.9) : () -> parameters.minPowerFactor(0.95))
            .filter(extra -> random.nextBoolean()).forEach(Runnable::run);
        return parameters;
    }

    /** The objective straight from its definition; infinite where a rule or a limit is broken. */
    private static final class Grid {

        private final DgSitingParameters parameters;
        private final Circuit circuit;
        private final CircuitSolver solver;

        Grid(Network network, DgSitingParameters parameters) {
            this.parameters = parameters;
            circuit = Cases.circuits(network, parameters).getFirst();
            solver = circuit.newSolver();
        }

        Stream<double[]> powers(int steps) {
            DoubleStream kw = parameters.sizesKw().isEmpty() ? IntStream.rangeClosed(0, steps).mapToDouble(i -> 9000.0 * i / steps)
                : DoubleStream.concat(DoubleStream.of(0), parameters.sizesKw().stream().mapToDouble(size -> size));
            return kw.boxed().flatMap(p -> (parameters.powerFactor() != null ? DoubleStream.of(1, -1).map(sign -> sign * p * Math.tan(Math.acos(parameters.powerFactor())))
                : IntStream.rangeClosed(-steps / 2, steps).mapToDouble(i -> 6000.0 * i / steps)).mapToObj(q -> new double[] {p, q}));
        }

        double objective(Map<String, double[]> units) {
            double[] kva = units.values().stream().mapToDouble(power -> Math.hypot(power[0], power[1]) - 1e-6).toArray();
            if (Doubles.max(kva) > Objects.requireNonNullElse(parameters.maxUnitKva(), 1e9) || Arrays.stream(kva).sum() > Objects.requireNonNullElse(parameters.maxTotalKva(), 1e9)
                || units.values().stream().anyMatch(power -> power[0] + 1e-6 < Math.hypot(power[0], power[1]) * Objects.requireNonNullElse(parameters.minPowerFactor(), 0.0))) {
                return Double.POSITIVE_INFINITY;
            }
            return IntStream.range(0, 2).mapToDouble(level -> parameters.loadLevels().get(level).hours() / 12 * atLevel(level, units)).sum();
        }

        private double atLevel(int level, Map<String, double[]> units) {
            double factor = parameters.loadLevels().get(level).generationFactor() / 1000;
            Trial devices = new Trial();
            units.forEach((bus, power) -> devices.addGenerator(Iterables.indexOf(circuit.sites(), site -> site.id().equals(bus)), factor * power[0], factor * power[1]));
            int[] buses = IntStream.range(0, circuit.sites().size()).filter(site -> !circuit.sites().get(site).source()).toArray();
            boolean broken = solver.solve(level, devices) == null || !parameters.allowReverseFlow() && Math.min(solver.sourceMw(), solver.sourceMvar()) < 0
                || Arrays.stream(buses).mapToDouble(solver::voltagePu).anyMatch(pu -> pu < parameters.minVoltagePu() || pu > parameters.maxVoltagePu())
                || IntStream.range(0, circuit.limits().size()).anyMatch(limit -> solver.flow(limit) > circuit.limits().get(limit).limit());
            return broken ? Double.POSITIVE_INFINITY
                : 1000 * solver.lossesMw() + parameters.voltageWeightKwPerPu() * Arrays.stream(buses).mapToDouble(site -> Math.abs(solver.voltagePu(site) - 1)).sum();
        }
    }

    @Test
    void movesSeveralUnitsAtOnce() {
        assertThat(DgSiting.run(Cases.network("dg-miss"), Cases.parameters(DgSiting.ANALYSIS, "dg-miss")).best().objective()).isLessThan(92.699);
    }
}
