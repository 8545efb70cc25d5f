// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.contingency.violations.LimitViolation;
import com.powsybl.contingency.violations.LoadingLimitType;
import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.OperationalLimitsGroup;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeSides;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TwoSides;
import com.powsybl.iidm.network.limitmodification.LimitsComputer;
import com.powsybl.security.LimitViolationDetection;
import com.powsybl.security.Security;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.openfeeder.LimitType;
import org.openfeeder.StudyResult;
import org.openfeeder.Violation;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.hosting.HostingCapacityParameters;
import org.openfeeder.hosting.HostingCapacityResult;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.reconfiguration.Reconfiguration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

class LimitsTest {

    /** Validation reads limits with the study's own reader, so only PowSyBl can tell what that reader drops. */
    @Property(tries = 80, seed = "13")
    void theViolationsAreThoseOfPowsyblsOwnCheck(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = RandomFeeders.untidy(random);
        Assume.that(ReferenceFlow.converges(network, ReferenceFlow.parameters(network)));
        for (Branch<?> branch : network.getBranches()) {
            branch.addSelectedOperationalLimitsGroups(TwoSides.ONE, addGroups(random, branch.getTerminal1(), branch::newOperationalLimitsGroup1));
            branch.addSelectedOperationalLimitsGroups(TwoSides.TWO, addGroups(random, branch.getTerminal2(), branch::newOperationalLimitsGroup2));
        }
        network.getThreeWindingsTransformerStream().flatMap(ThreeWindingsTransformer::getLegStream)
            .forEach(leg -> leg.addSelectedOperationalLimitsGroups(addGroups(random, leg.getTerminal(), leg::newOperationalLimitsGroup)));
        network.getVoltageLevels().forEach(level -> level.setLowVoltageLimit(0.5 * level.getNominalV()).setHighVoltageLimit(1.5 * level.getNominalV()));

        Set<String> found = Cases.asItIs(network).initial().violations().stream().filter(violation -> !Excess.isVoltage(violation))
            .map(violation -> violation.elementId() + " " + violation.type()).collect(Collectors.toSet());

        assertThat(found).isEqualTo(brokenForPowsybl(network));
    }

    @Test
    void everySelectedGroupHolds() {
        assertThat(Cases.asItIs(Cases.network("two-groups")).initial().violations()).singleElement().satisfies(violation -> {
            assertThat(violation.limit()).isCloseTo(50, within(1e-9));
            assertThat(violation.value()).isCloseTo(65.5, within(0.05));
        });
    }

    @Test
    void withoutASelectionTheStrictestGroupHolds() {
        Sketch sketch = Sketch.chain(2, false);
        sketch.network().getLine("L1").newOperationalLimitsGroup1("WINTER").newCurrentLimits().setPermanentLimit(200).add();
        sketch.network().getLine("L1").newOperationalLimitsGroup1("SUMMER").newCurrentLimits().setPermanentLimit(60).add();

        StudyResult result = Cases.asItIs(sketch.network());

        assertThat(result.initial().violations()).singleElement().satisfies(violation -> assertThat(violation.limit()).isCloseTo(60, within(1e-9)));
        assertThat(result.warnings()).contains("None of the limit sets of 'L1' is selected, so the strictest was taken");
    }

    @Test
    void aTransformerWithoutLimitsHasItsRatedPower() {
        Network network = Cases.network("rated-s");

        HostingCapacityResult result = HostingCapacity.run(network);

        assertThat(result.initial().violations()).extracting(Violation::elementId, Violation::type, Violation::limit).containsExactly(tuple("TR", LimitType.APPARENT_POWER, 250.0));
        assertThat(result.buses().getFirst().capacityKw()).as("the load, and what the transformer can send back").isBetween(640.0, 650.0);
        assertThat(HostingCapacity.run(network, HostingCapacityParameters.builder().enforceRatedPower(false).build()).buses().getFirst().capacityKw()).isCloseTo(4173, within(2.0));
    }

    @Test
    void aLimitOfItsOwnReplacesTheRatedPower() {
        Network network = Cases.network("rated-s");
        network.getTwoWindingsTransformer("TR").getOrCreateSelectedOperationalLimitsGroup2().newApparentPowerLimits().setPermanentLimit(0.5).add();

        assertThat(Cases.asItIs(network).initial().violations()).isEmpty();
    }

    @Test
    void oberrheinsTransformersAreNotSwitchedBeyondTheirRating() {
        Network network = Cases.oberrhein();

        Reconfiguration.run(network).best().apply(network);

        assertThat(ReferenceFlow.solve(network, ReferenceFlow.parameters(network).setTransformerVoltageControlOn(true)).getTwoWindingsTransformers()).hasSize(2)
            .allSatisfy(transformer -> assertThat(Math.hypot(transformer.getTerminal1().getP(), transformer.getTerminal1().getQ())).isLessThan(25));
    }

    /** Up to three groups around the present flow. Returns those to select: at least one, and not always all. */
    private static String[] addGroups(Random random, Terminal end, Function<String, OperationalLimitsGroup> newGroup) {
        double mva = Math.hypot(end.getP(), end.getQ());
        if (!(mva > 1e-3)) {
            return new String[0];
        }
        List<String> ids = Stream.of("A", "B", "C").limit(random.nextInt(4)).toList();
        for (String id : ids) {
            OperationalLimitsGroup group = newGroup.apply(id);
            double factor = random.nextDouble(0.8, 2);
            switch (random.nextInt(3)) {
                case 0 -> group.newCurrentLimits().setPermanentLimit(factor * end.getI()).add();
                case 1 -> group.newApparentPowerLimits().setPermanentLimit(factor * mva).add();
                default -> group.newActivePowerLimits().setPermanentLimit(factor * Math.max(1e-3, Math.abs(end.getP()))).add();
            }
        }
        return ids.stream().filter(id -> "A".equals(id) || random.nextBoolean()).toArray(String[]::new);
    }

    /** Its check of a whole network looks at currents alone, so the powers go through the same detection end by end. */
    private static Set<String> brokenForPowsybl(Network solved) {
        List<LimitViolation> found = new ArrayList<>(Security.checkLimits(solved));
        Set<LoadingLimitType> permanent = Set.of(LoadingLimitType.PATL);
        for (Branch<?> branch : solved.getBranches()) {
            for (TwoSides side : TwoSides.values()) {
                powers(branch.getTerminal(side))
                    .forEach((type, value) -> LimitViolationDetection.checkLimitViolation(branch, side, value, type, permanent, LimitsComputer.NO_MODIFICATIONS, found::add));
            }
        }
        for (ThreeWindingsTransformer transformer : solved.getThreeWindingsTransformers()) {
            for (ThreeSides side : ThreeSides.values()) {
                powers(transformer.getTerminal(side))
                    .forEach((type, value) -> LimitViolationDetection.checkLimitViolation(transformer, side, value, type, permanent, LimitsComputer.NO_MODIFICATIONS, found::add));
            }
        }
        return found.stream().map(violation -> violation.getSubjectId() + " " + violation.getLimitType()).collect(Collectors.toSet());
    }

    private static Map<com.powsybl.iidm.network.LimitType, Double> powers(Terminal end) {
        return Map.of(com.powsybl.iidm.network.LimitType.ACTIVE_POWER, Math.abs(end.getP()), com.powsybl.iidm.network.LimitType.APPARENT_POWER, Math.hypot(end.getP(), end.getQ()));
    }
}
