// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.GeneratorAdder;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.InjectionAdder;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.ShuntCompensatorAdder;
import com.powsybl.iidm.network.TapChanger;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.read.BusAddress;

/** Connects new equipment to a bus, and is the one place that sets voltage regulation, whose setters PowSyBl is replacing. */
public final class Bays {

    private static final String BREAKER_SUFFIX = "_BREAKER";

    private Bays() {
    }

    public static ShuntCompensator addBank(Network network, String id, String busId, double kvar, boolean on) {
        BusAddress bus = BusAddress.of(network, busId);
        ShuntCompensatorAdder adder = bus.voltageLevel().newShuntCompensator().setSectionCount(on ? 1 : 0).newLinearModel().setGPerSection(0)
            .setBPerSection(kvar / 1000 / Math.pow(bus.voltageLevel().getNominalV(), 2)).setMaximumSectionCount(1).add();
        return connect(adder, id, bus);
    }

    /** A generator of constant power, rated at that power. One of reactive power alone is marked as a condenser. */
    public static Generator addGenerator(Network network, String id, String busId, double mw, double mvar) {
        BusAddress bus = BusAddress.of(network, busId);
        GeneratorAdder adder = bus.voltageLevel().newGenerator().setMinP(0).setMaxP(mw).setTargetP(mw).setTargetQ(mvar).setVoltageRegulatorOn(false)
            .setCondenser(mw == 0 && mvar != 0);
        return connect(mw > 0 ? adder.setRatedS(Math.hypot(mw, mvar)) : adder, id, bus);
    }

    static Load addLoad(Network network, String id, String busId, double mw, double mvar) {
        BusAddress bus = BusAddress.of(network, busId);
        return connect(bus.voltageLevel().newLoad().setP0(mw).setQ0(mvar), id, bus);
    }

    /** Takes the equipment away, with the breaker that {@link #addBank} gave it. */
    static void remove(Injection<?> equipment) {
        VoltageLevel level = equipment.getTerminal().getVoltageLevel();
        String breakerId = equipment.getId() + BREAKER_SUFFIX;
        equipment.remove();
        if (level.getTopologyKind() == TopologyKind.NODE_BREAKER && level.getNodeBreakerView().getSwitch(breakerId) != null) {
            level.getNodeBreakerView().removeSwitch(breakerId);
        }
    }

    public static void holdVoltage(Generator generator, double kv) {
        generator.setTargetV(kv).setVoltageRegulatorOn(true);
    }

    public static void holdVoltage(BoundaryLine.Generation generation, double kv) {
        generation.setTargetV(kv).setVoltageRegulationOn(true);
    }

    public static void holdPower(Generator generator, double mw, double mvar) {
        generator.setTargetP(mw).setTargetQ(mvar).setVoltageRegulatorOn(false);
    }

    public static void holdPower(BoundaryLine.Generation generation, double mw, double mvar) {
        generation.setTargetP(mw).setTargetQ(mvar).setVoltageRegulationOn(false);
    }

    static void setTarget(RatioTapChanger changer, double kv, double deadbandKv) {
        changer.setTargetV(kv).setTargetDeadband(deadbandKv);
    }

    static void regulate(RatioTapChanger changer, Terminal watched, double kv, double deadbandKv) {
        setTarget(changer.setRegulationTerminal(watched), kv, deadbandKv);
        changer.setRegulating(true);
    }

    static void setTarget(ShuntCompensator shunt, double kv, double deadbandKv) {
        shunt.setTargetV(kv).setTargetDeadband(deadbandKv);
    }

    public static void stopRegulating(TapChanger<?, ?, ?, ?> changer) {
        changer.setRegulating(false);
    }

    public static void stopRegulating(ShuntCompensator shunt) {
        shunt.setVoltageRegulatorOn(false);
    }

    static void requireFree(Network network, String id) {
        if (network.getIdentifiable(id) != null) {
            throw new StudyException("The network already has '" + id + "'. Has the plan been applied before?");
        }
    }

    private static <T extends Injection<T>, A extends InjectionAdder<T, A>> T connect(A adder, String id, BusAddress bus) {
        requireFree(bus.voltageLevel().getNetwork(), id);
        adder.setId(id);
        if (bus.configuredBus() != null) {
            return adder.setBus(bus.configuredBus().getId()).setConnectableBus(bus.configuredBus().getId()).add();
        }
        VoltageLevel.NodeBreakerView view = bus.voltageLevel().getNodeBreakerView();
        int node = view.getMaximumNodeIndex() + 1;
        view.newBreaker().setId(id + BREAKER_SUFFIX).setEnsureIdUnicity(true).setNode1(bus.node()).setNode2(node).setOpen(false).add();
        return adder.setNode(node).add();
    }
}
