// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.tap;

import com.google.common.collect.Lists;
import com.powsybl.action.RatioTapChangerTapPositionAction;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.VariantManager;
import com.powsybl.iidm.network.VariantManagerConstants;
import com.powsybl.iidm.serde.NetworkSerDe;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LevelState;
import org.openfeeder.Status;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.testing.AsItStands;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.UnbalancedFeeders;
import org.openfeeder.tap.LevelSettings;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapCoordinationParameters;
import org.openfeeder.tap.TapCoordinationResult;
import org.openfeeder.tap.TapPlan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

class PhaseByPhaseTest {

    private static final List<String> UNITS = List.of("Transformer.ra", "Transformer.rb", "Transformer.rc");

    /** The oracle writes each setting into the script, and so shares neither the holding of positions nor the search. */
    @Property(tries = 6, seed = "12")
    void findsTheOptimumOfTryingEverySettingInTheScript(@ForAll long seed, @ForAll TapCoordinationParameters.Objective objective) {
        Random random = new Random(seed);
        boolean ganged = random.nextInt(4) == 0;
        String script = new UnbalancedFeeders(random).regulators("r", "head", "r", ganged, 4).trunk("r", 3).laterals(3).banks(2).script();
        TapCoordinationParameters parameters = TapCoordinationParameters.builder().objective(objective).minVoltagePu(0.94).maxVoltagePu(random.nextDouble(1.03, 1.06)).build();
        TapCoordinationResult proven = TapCoordination.run(Scripts.read(script), parameters);
        TapCoordinationParameters used = TapCoordinationParameters.builder().from(parameters).objective(proven.objective()).build();
        List<String> units = ganged ? List.of("Transformer.r") : UNITS;
        double expected = bestInScript(script, units, used);

        assertThat(proven.best().schedule().getFirst().taps().keySet()).containsExactlyElementsOf(units).isEqualTo(proven.best().state().levels().getFirst().taps().keySet());
        assertThat(proven.status()).isEqualTo(Double.isFinite(expected) ? Status.OPTIMAL : Status.LIMITS_VIOLATED);
        Assume.that(Double.isFinite(expected));
        Offset<Double> tolerance = within(1e-5 * expected + (TapPlanWriter.isDeviation(objective) ? 1e-8 : 1e-3));
        assertThat(proven.best().objective()).isCloseTo(expected, tolerance);
        TapCoordinationResult searched = TapCoordination.run(Scripts.read(script), TapCoordinationParameters.builder().from(used).maxProofLoadFlows(0L).build());
        assertThat(searched.status()).isEqualTo(Status.FEASIBLE);
        assertThat(searched.best().objective()).isCloseTo(expected, tolerance);
    }

    @Property(tries = 8, seed = "13")
    void aPlanIsNeverWorseThanLocalControlAndItsSetpointsHoldIt(@ForAll long seed) {
        Random random = new Random(seed);
        Network network = Scripts.read(new UnbalancedFeeders(random).regulators("r", "head", "r", false, 12).trunk("r", 3).regulators("q", "t3", "q", random.nextBoolean(), 12)
            .trunk("q", 2).laterals(4).banks(4).script());
        TapCoordinationResult result = TapCoordination.run(network, TapCoordinationParameters.builder().minVoltagePu(0.8).maxVoltagePu(1.2).maxProofLoadFlows(0L).build());
        assertThat(result.localControl().violations()).isEmpty();
        assertThat(result.best().objective()).isLessThanOrEqualTo(result.localControlObjective());
        assertThat(result.best().regulatorsSwitchedOff()).isEmpty();

        result.best().apply(network);
        LevelState planned = result.best().state().levels().getFirst();
        LevelState regulating = Scripts.state(NetworkSerDe.copy(network));
        assertThat(regulating.taps()).isEqualTo(planned.taps());
        assertThat(regulating.sections()).isEqualTo(planned.sections());
        assertThat(regulating.lossesKw()).isCloseTo(planned.lossesKw(), within(1e-4));
    }

    /** The regulators start from neutral, so it is the set points that take them there. */
    @Test
    void theRelayVoltsWrittenIntoTheScriptLeadToThePlan() {
        String script = new UnbalancedFeeders(new Random(5)).regulators("r", "head", "r", false, 12).trunk("r", 4).laterals(3).script();
        LevelSettings plan = TapCoordination.run(Scripts.read(script), TapCoordinationParameters.builder().build()).best().schedule().getFirst();
        String edits = UNITS.stream().map(unit -> "Edit " + unit.replace("Transformer", "RegControl") + " vreg=" + plan.setpoints().get(unit).relayTargetVolts()
            + " band=" + plan.setpoints().get(unit).relayBandVolts() + "\n").collect(Collectors.joining());
        assertThat(Scripts.state(Scripts.read(script + edits)).taps()).isEqualTo(plan.taps()).isNotEqualTo(Scripts.state(Scripts.read(script)).taps());
    }

    /** With three-phase buses alone, taps of 8, 5 and -8 have the best mean, and leave the phases 0.1 pu apart. */
    @Test
    void phasesAreNotPulledApartForTheSakeOfTheirMean() {
        TapCoordinationResult result = TapCoordination.run(Scripts.read("""
            New Circuit.c basekv=12.47 bus1=s
            New Transformer.ra phases=1 buses=[s.1 r.1] kvs=[7.2 7.2] kvas=[3000 3000] xhl=0.1
            New Transformer.rb like=ra buses=[s.2 r.2]
            New Transformer.rc like=ra buses=[s.3 r.3]
            New RegControl.ra transformer=ra winding=2 vreg=122 band=2 ptratio=60
            New RegControl.rb like=ra transformer=rb
            New RegControl.rc like=ra transformer=rc
            New Line.l1 r a r1=0.6 x1=0.9 r0=1.2 x0=2.4
            New Line.l2 a b r1=0.6 x1=0.9 r0=1.2 x0=2.4
            New Load.a bus1=b.1 phases=1 kv=7.2 kw=900 pf=0.95
            New Load.b bus1=b.2 phases=1 kv=7.2 kw=400 pf=0.95
            New Load.c bus1=a.3 phases=1 kv=7.2 kw=600 pf=0.95"""), TapCoordinationParameters.builder().build());
        assertThat(result.objective()).isEqualTo(TapCoordinationParameters.Objective.PHASE_VOLTAGE_DEVIATION);
        assertThat(result.best().schedule().getFirst().taps().values()).containsExactly(4, 0, 2);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("each phase counts on its own"));
    }

    @Test
    void devicesNameUnitsOrTheirBank() {
        Network network = Scripts.read(new UnbalancedFeeders(new Random(5)).regulators("r", "head", "r", false, 12).trunk("r", 4).laterals(3).script());
        Function<List<String>, TapCoordinationResult> moving = ids -> TapCoordination.run(network,
            TapCoordinationParameters.builder().devices(ids).referenceVoltagePu(1.03).minVoltagePu(0.8).maxVoltagePu(1.2).build());
        assertThat(moved(moving.apply(List.of("Transformer.rb")))).containsExactly("Transformer.rb");
        assertThat(moved(moving.apply(List.of("Transformer.ra", "Transformer.rc")))).containsExactly("Transformer.ra", "Transformer.rc");
        TapCoordinationResult bank = moving.apply(List.of("Transformer.ra"));
        assertThat(moved(bank)).containsExactlyElementsOf(UNITS);
        assertThat(bank.warnings()).anyMatch(warning -> warning.contains("is also the id of its bank"));
    }

    @Test
    void applyingAPlanChangesOneVariant() {
        Network network = Scripts.read(Scripts.orchard());
        LevelState before = Scripts.state(network);
        TapPlan plan = TapCoordination.run(network, TapCoordinationParameters.builder().build()).best();
        VariantManager variants = network.getVariantManager();
        variants.cloneVariant(VariantManagerConstants.INITIAL_VARIANT_ID, "planned");
        variants.setWorkingVariant("planned");
        plan.apply(network);
        variants.cloneVariant("planned", "copy");
        variants.setWorkingVariant("copy");
        assertThat(Scripts.state(network).taps()).isEqualTo(plan.state().levels().getFirst().taps()).isNotEqualTo(before.taps());
        variants.setWorkingVariant(VariantManagerConstants.INITIAL_VARIANT_ID);
        assertThat(Scripts.state(network)).isEqualTo(before);
        assertThat(plan.actions(network).getActions()).filteredOn(RatioTapChangerTapPositionAction.class::isInstance).hasSize(1);
    }

    @Test
    void aPlanThatNamesOnlyTheBankSetsAllItsUnits() {
        Network network = Scripts.read(Scripts.orchard());
        TapPlan plan = TapCoordination.run(network, TapCoordinationParameters.builder().build()).best();
        new TapPlan.Builder().from(plan).schedule(List.of(new LevelSettings.Builder().level(plan.appliedLevel()).putTaps("Transformer.rega", 3).build()))
            .regulatorsSwitchedOff(List.of("Transformer.rega")).build().apply(network);
        assertThat(Scripts.state(network).taps().values()).containsExactly(3, 3, 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"123Bus/IEEE123Master.dss", "8500-Node/Master.dss"})
    void beatsLocalControlOnTheIeeeFeeders(String script) {
        TapCoordinationResult result = TapCoordination.run(Network.read(Cases.shared("public/opendss/" + script)), TapCoordinationParameters.builder().build());
        assertThat(result.best().state().violations()).isEmpty();
        assertThat(result.best().objective()).isLessThan(0.7 * result.localControlObjective());
    }

    /** Local control leaves bus 890 at 0.923 pu. Within a band that allows that, the plan has the lower deviation. */
    @Test
    void mendsWhatLocalControlBreaksOnThe34NodeFeeder() {
        Network network = Network.read(Cases.shared("public/opendss/34Bus/ieee34Mod1.dss"));
        TapCoordinationResult result = TapCoordination.run(network, TapCoordinationParameters.builder().build());
        assertThat(result.localControl().violations()).extracting(Violation::elementId).containsExactlyInAnyOrder("890", "Transformer.xfm1");
        assertThat(result.best().state().violations()).extracting(Violation::elementId).as("500 kVA cannot carry its load at any tap").containsExactly("Transformer.xfm1");
        TapCoordinationResult wider = TapCoordination.run(network, TapCoordinationParameters.builder().minVoltagePu(0.92).enforceRatedPower(false).build());
        assertThat(wider.best().objective()).isLessThan(wider.localControlObjective());
    }

    private static List<String> moved(TapCoordinationResult result) {
        return result.best().operations().keySet().stream().filter(id -> result.best().operations().get(id) > 0).toList();
    }

    private static double bestInScript(String script, List<String> units, TapCoordinationParameters parameters) {
        List<List<String>> choices = new ArrayList<>();
        units.forEach(unit -> choices.add(IntStream.rangeClosed(-2, 2).mapToObj(tap -> "Edit " + unit + " wdg=2 tap=" + (1 + 0.015 * tap)).toList()));
        Stream.of("k1", "k2").forEach(bank -> choices.add(List.of("Edit Capacitor." + bank + " states=[0]", "Edit Capacitor." + bank + " states=[1]")));
        TapCoordinationParameters frozen = TapCoordinationParameters.builder().from(parameters).simulateRegulators(false).build();
        return Lists.cartesianProduct(choices).parallelStream().map(edits -> AsItStands.state(Scripts.read(script + String.join("\n", edits)), frozen))
            .filter(AsItStands::meetsLimits).mapToDouble(state -> objective(state, parameters.objective())).min().orElse(Double.POSITIVE_INFINITY);
    }

    private static double objective(Solution state, TapCoordinationParameters.Objective objective) {
        Collection<List<Double>> buses = AsItStands.voltages(state).entrySet().stream()
            .collect(Collectors.groupingBy(point -> point.getKey().replaceFirst("\\..*", ""), Collectors.mapping(point -> point.getValue() - 1, Collectors.toList()))).values();
        return switch (objective) {
            case LOSSES -> 1000 * state.lossesMw();
            case REACTIVE_FLOW -> 1000 * Math.abs(state.sourceMvar());
            case VOLTAGE_DEVIATION -> buses.stream().mapToDouble(phases -> Math.pow(phases.stream().mapToDouble(off -> off).sum() / phases.size(), 2)).sum();
            case PHASE_VOLTAGE_DEVIATION -> buses.stream().mapToDouble(phases -> phases.stream().mapToDouble(off -> off * off).sum() / phases.size()).sum();
        };
    }
}
