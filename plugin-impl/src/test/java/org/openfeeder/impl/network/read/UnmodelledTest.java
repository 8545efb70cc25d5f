// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.PhaseTapChanger;
import com.powsybl.iidm.network.StaticVarCompensator;
import com.powsybl.iidm.network.ThreeSides;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.extensions.LineFortescueAdder;
import com.powsybl.iidm.network.extensions.LoadAsymmetricalAdder;
import com.powsybl.iidm.network.extensions.LoadConnectionType;
import com.powsybl.iidm.network.extensions.StandbyAutomatonAdder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Sketch;

import java.util.function.Consumer;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;

class UnmodelledTest {

    @Test
    void remoteReactiveControlIsNamed() {
        assertThat(Cases.asItIs(Cases.network("remote-q")).warnings()).anyMatch(warning -> warning.startsWith("Remote reactive power control is not modelled") && warning.endsWith("'PARK'"));
    }

    static Stream<Trait> traits() {
        return Stream.of(
            new Trait("loadAsymmetrical", "LOAD1", sketch -> sketch.network().getLoad("LOAD1").newExtension(LoadAsymmetricalAdder.class)
                .withConnectionType(LoadConnectionType.Y).withDeltaPa(0.1).add()),
            new Trait("open phase", "L2", sketch -> sketch.network().getLine("L2").newExtension(LineFortescueAdder.class).withOpenPhaseA(true).add()),
            new Trait("regulate a flow", "T", UnmodelledTest::phaseShifter),
            new Trait("standby automaton", "SVC", UnmodelledTest::compensator),
            new Trait("angle limits", "ANGLE", sketch -> sketch.network().newVoltageAngleLimit().setId("ANGLE").from(sketch.network().getLine("L1").getTerminal1())
                .to(sketch.network().getLine("L2").getTerminal2()).setHighLimit(5).add()),
            new Trait("interchange", "AREA", sketch -> sketch.network().newArea().setId("AREA").setAreaType("ControlArea").setInterchangeTarget(3).add()),
            new Trait("overload management", "OMS", sketch -> sketch.network().getSubstation("S").newOverloadManagementSystem().setId("OMS").setEnabled(true)
                .setMonitoredElementId("L1").setMonitoredElementSide(ThreeSides.ONE).add()));
    }

    @ParameterizedTest
    @MethodSource("traits")
    void whatIsNotModelledIsNamed(Trait trait) {
        Sketch sketch = Sketch.chain(2, false);
        assertThat(Cases.asItIs(sketch.network()).warnings()).isEmpty();

        trait.add().accept(sketch);

        assertThat(Cases.asItIs(sketch.network()).warnings()).anyMatch(warning -> warning.contains(trait.words()) && warning.endsWith("'" + trait.id() + "'"));
    }

    @Test
    void aNetworkWithoutLoadIsWarnedOf() {
        Network network = Sketch.chain(2, false).network();
        network.getLoadStream().toList().forEach(Load::remove);

        assertThat(HostingCapacity.run(network).warnings()).contains("The network has no load");
    }

    private static void phaseShifter(Sketch sketch) {
        TwoWindingsTransformer transformer = sketch.bus("LV", 0.4).transformer("T", "B2", "LV", 1);
        transformer.newPhaseTapChanger().setTapPosition(0).setLoadTapChangingCapabilities(true).setRegulationMode(PhaseTapChanger.RegulationMode.ACTIVE_POWER_CONTROL)
            .setRegulationValue(1).setTargetDeadband(0).setRegulationTerminal(transformer.getTerminal2()).setRegulating(true).beginStep().setAlpha(0).endStep().add();
    }

    private static void compensator(Sketch sketch) {
        sketch.at(sketch.level("B2").newStaticVarCompensator(), "SVC", "B2").setBmin(-0.01).setBmax(0.01).setRegulationMode(StaticVarCompensator.RegulationMode.REACTIVE_POWER)
            .setReactivePowerSetpoint(0).setRegulating(false).add().newExtension(StandbyAutomatonAdder.class).withB0(1e-4).withStandbyStatus(false).withLowVoltageThreshold(18)
            .withLowVoltageSetpoint(19).withHighVoltageSetpoint(21).withHighVoltageThreshold(22).add();
    }

    record Trait(String words, String id, Consumer<Sketch> add) { }
}
