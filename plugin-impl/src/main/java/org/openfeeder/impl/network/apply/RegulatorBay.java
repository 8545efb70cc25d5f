// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.RatioTapChangerAdder;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.TwoWindingsTransformerAdder;
import com.powsybl.iidm.network.VoltageLevel;
import org.openfeeder.impl.network.read.PhaseExtension;
import org.openfeeder.impl.network.upgrade.LineRegulator;
import org.openfeeder.upgrade.NewRegulator;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a regulator where a line ends, and moves that end to a new bus of the same voltage level. The line's switches stay before the regulator. */
final class RegulatorBay {

    private RegulatorBay() {
    }

    static void insert(Line line, NewRegulator plan, double targetKv) {
        Stream.of(plan.id(), plan.busId()).forEach(id -> Bays.requireFree(line.getNetwork(), id));
        Terminal end = plan.side() == 1 ? line.getTerminal1() : line.getTerminal2();
        VoltageLevel level = end.getVoltageLevel();
        double kv = level.getNominalV();
        List<Integer> phases = PhaseExtension.dataOf(line).map(data -> LineRegulator.phasesAt(data, plan.side())).orElse(List.of());
        LineRegulator regulator = new LineRegulator(plan.id(), plan.type(), kv, phases, targetKv / kv);
        TwoWindingsTransformerAdder adder = Change.require(level.getNullableSubstation(), "substation at the end of", line.getId()).newTwoWindingsTransformer().setId(plan.id())
            .setVoltageLevel1(level.getId()).setVoltageLevel2(level.getId()).setRatedU1(kv).setRatedU2(kv).setRatedS(regulator.mva())
            .setR(regulator.ohms().getReal()).setX(regulator.ohms().getImaginary()).setG(0).setB(0);
        TwoWindingsTransformer transformer = (level.getTopologyKind() == TopologyKind.NODE_BREAKER ? atNewBusbar(adder, end, plan.busId()) : atNewBus(adder, end, plan.busId())).add();
        transformer.getOrCreateSelectedOperationalLimitsGroup1().newCurrentLimits().setPermanentLimit(regulator.amperes()).add();
        addTapChanger(transformer, regulator);
        regulator.phaseData().ifPresent(data -> {
            PhaseExtension.attach(transformer, data);
            data.transformers().forEach(unit -> transformer.addAlias(unit.name()));
        });
    }

    private static TwoWindingsTransformerAdder atNewBus(TwoWindingsTransformerAdder adder, Terminal end, String busId) {
        String oldBusId = end.getBusBreakerView().getConnectableBus().getId();
        end.getVoltageLevel().getBusBreakerView().newBus().setId(busId).add();
        end.getBusBreakerView().moveConnectable(busId, end.isConnected());
        return adder.setBus1(oldBusId).setBus2(busId);
    }

    private static TwoWindingsTransformerAdder atNewBusbar(TwoWindingsTransformerAdder adder, Terminal end, String busId) {
        VoltageLevel.NodeBreakerView view = end.getVoltageLevel().getNodeBreakerView();
        int oldNode = end.getNodeBreakerView().getNode();
        int busbar = view.getMaximumNodeIndex() + 1;
        view.newBusbarSection().setId(busId).setNode(busbar).add();
        IntStream.of(busbar + 1, busbar + 2).forEach(node -> view.newInternalConnection().setNode1(busbar).setNode2(node).add());
        end.getNodeBreakerView().moveConnectable(busbar + 1, end.getVoltageLevel().getId());
        return adder.setNode1(oldNode).setNode2(busbar + 2);
    }

    private static void addTapChanger(TwoWindingsTransformer transformer, LineRegulator regulator) {
        RatioTapChangerAdder adder = transformer.newRatioTapChanger().setLowTapPosition(-LineRegulator.STEPS_EACH_WAY).setTapPosition(0).setLoadTapChangingCapabilities(true);
        IntStream.rangeClosed(-LineRegulator.STEPS_EACH_WAY, LineRegulator.STEPS_EACH_WAY).forEach(position -> adder.beginStep().setRho(regulator.ratioAt(position)).endStep());
        Bays.regulate(adder.add(), transformer.getTerminal2(), regulator.targetPu() * regulator.kv(), regulator.deadbandPu() * regulator.kv());
    }
}
