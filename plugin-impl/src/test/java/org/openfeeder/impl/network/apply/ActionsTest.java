// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.action.Action;
import com.powsybl.action.ActionList;
import com.powsybl.action.RatioTapChangerTapPositionAction;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.RatioTapChangerHolder;
import com.powsybl.iidm.network.ShuntCompensator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.Plan;
import org.openfeeder.StudyException;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationPlan;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.tap.TapPlan;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

class ActionsTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void switchingActionsLeadToThePlansState(boolean nodeBreaker) {
        Sketch sketch = Sketch.chain(4, nodeBreaker);
        sketch.line("TIE", "B0", "B4", 1, 1).disconnect();
        ReconfigurationPlan plan = Reconfiguration.run(sketch.network()).best();
        assertThat(carryOut(plan, sketch.network())).extracting(Action::getId).first().asString().startsWith("close TIE");
        assertThat(Cases.asItIs(sketch.network()).initial().lossesKw()).isCloseTo(plan.state().lossesKw(), within(1e-3));
    }

    @Test
    void settingActionsLeadToThePlansPositions() {
        Sketch sketch = Sketch.chain(1, false).bus("MV", 10).bus("A", 10).bus("C", 6);
        RatioTapChanger two = Sketch.taps(sketch.transformer("T", "B1", "MV", 10), 4, 0.01);
        RatioTapChanger three = Sketch.taps(sketch.threeWindings("T3", 10, "B1", "A", "C").getLeg3(), 4, 0.01);
        Stream.of("MV", "A", "C").forEach(bus -> sketch.load("LOAD_" + bus, bus, 2, 1.5));
        ShuntCompensator bank = sketch.bank("BANK", "A", 0.5, 0, 3);
        TapPlan plan = TapCoordination.run(sketch.network()).best();
        assertThat(carryOut(plan, sketch.network())).hasSize(3);
        assertThat(List.of(two.getTapPosition(), three.getTapPosition())).containsExactlyInAnyOrderElementsOf(plan.schedule().getFirst().taps().values()).doesNotContain(0);
        assertThat(bank.getSectionCount()).isPositive().isEqualTo(plan.schedule().getFirst().sections().get("BANK"));
        assertThat(Cases.asItIs(sketch.network()).initial().lossesKw()).isCloseTo(plan.state().lossesKw(), within(1e-3));
    }

    @Test
    void newEquipmentIsNoAction() {
        Network network = Cases.feeder("gasperin5");
        assertThatThrownBy(() -> CapacitorAllocation.run(network).best().actions(network)).isInstanceOf(StudyException.class).hasMessageContaining("Apply it to the network");
    }

    /** Through the file, and with PowSyBl's own reading of each action. */
    private List<Action> carryOut(Plan plan, Network network) {
        Path file = folder.resolve("actions.json");
        plan.actions(network).writeJsonFile(file);
        List<Action> actions = ActionList.readJsonFile(file).getActions();
        for (Action action : actions) {
            // PowSyBl 7.3 has no modification for this one.
            if (action instanceof RatioTapChangerTapPositionAction tap) {
                assertThat(tap.isRelativeValue()).isFalse();
                tap.getSide().<RatioTapChangerHolder>map(side -> network.getThreeWindingsTransformer(tap.getTransformerId()).getLeg(side))
                    .orElseGet(() -> network.getTwoWindingsTransformer(tap.getTransformerId())).getRatioTapChanger().setTapPosition(tap.getTapPosition());
            } else {
                action.toModification().apply(network, true, ReportNode.NO_OP);
            }
        }
        return actions;
    }
}
