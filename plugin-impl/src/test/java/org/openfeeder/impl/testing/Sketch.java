// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.BranchAdder;
import com.powsybl.iidm.network.EnergySource;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.InjectionAdder;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.RatioTapChangerAdder;
import com.powsybl.iidm.network.RatioTapChangerHolder;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.SwitchKind;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.ThreeWindingsTransformerAdder;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.VoltageLevel;
import org.openfeeder.impl.network.read.BusAddress;

/** Builds small networks in either topology, with one voltage level a bus. Powers are in MW, impedances in ohms. */
public final class Sketch {

    private final Network network = Network.create("sketch", "test");
    private final Substation substation = network.newSubstation().setId("S").add();
    private final boolean nodeBreaker;

    public Sketch(boolean nodeBreaker) {
        this.nodeBreaker = nodeBreaker;
    }

    /** B0 (the source) - B1 - ... at 20 kV, each line of 1 + j1 ohm, each load of 1 MW and 0.5 Mvar. */
    public static Sketch chain(int loads, boolean nodeBreaker) {
        Sketch sketch = new Sketch(nodeBreaker).bus("B0", 20);
        sketch.source("GRID", "B0", 1);
        for (int i = 1; i <= loads; i++) {
            sketch.bus("B" + i, 20).line("L" + i, "B" + (i - 1), "B" + i, 1, 1);
            sketch.load("LOAD" + i, "B" + i, 1, 0.5);
        }
        return sketch;
    }

    public Network network() {
        return network;
    }

    public Sketch bus(String id, double kv) {
        VoltageLevel level = substation.newVoltageLevel().setId("VL_" + id).setNominalV(kv).setTopologyKind(nodeBreaker ? TopologyKind.NODE_BREAKER : TopologyKind.BUS_BREAKER).add();
        return addBus(level, id);
    }

    /** A second bus in the voltage level of another, behind a switch. */
    public Sketch busBehindSwitch(String id, String other, String switchId, SwitchKind kind) {
        addBus(level(other), id);
        return link(switchId, other, id, kind, false);
    }

    public Sketch link(String id, String from, String to, SwitchKind kind, boolean open) {
        if (nodeBreaker) {
            level(from).getNodeBreakerView().newSwitch().setId(id).setKind(kind).setNode1(address(from).node()).setNode2(address(to).node()).setOpen(open).add();
        } else {
            level(from).getBusBreakerView().newSwitch().setId(id).setBus1(from).setBus2(to).setOpen(open).add();
        }
        return this;
    }

    public Generator source(String id, String bus, double pu) {
        return at(level(bus).newGenerator(), id, bus).setMinP(-1000).setMaxP(1000).setTargetP(0).setTargetV(pu * kv(bus)).setVoltageRegulatorOn(true).add();
    }

    public Generator generator(String id, String bus, double mw, double mvar) {
        return at(level(bus).newGenerator(), id, bus).setEnergySource(EnergySource.SOLAR).setMinP(0).setMaxP(Math.max(mw, 0.01))
            .setTargetP(mw).setTargetQ(mvar).setVoltageRegulatorOn(false).add();
    }

    public Generator regulator(String id, String bus, double mw, double pu, double maxMvar) {
        Generator generator = generator(id, bus, mw, 0).setTargetV(pu * kv(bus)).setVoltageRegulatorOn(true);
        generator.newMinMaxReactiveLimits().setMinQ(-maxMvar).setMaxQ(maxMvar).add();
        return generator;
    }

    public Load load(String id, String bus, double mw, double mvar) {
        return at(level(bus).newLoad(), id, bus).setP0(mw).setQ0(mvar).add();
    }

    public ShuntCompensator bank(String id, String bus, double mvarPerSection, int sections, int maxSections) {
        return at(level(bus).newShuntCompensator(), id, bus).setSectionCount(sections).newLinearModel()
            .setBPerSection(mvarPerSection / kv(bus) / kv(bus)).setMaximumSectionCount(maxSections).add().add();
    }

    public Line line(String id, String from, String to, double r, double x) {
        return between(network.newLine(), id, from, to).setR(r).setX(x).add();
    }

    /** With 1% resistance, 6% reactance and iron losses. */
    public TwoWindingsTransformer transformer(String id, String from, String to, double mva) {
        double ohms = kv(to) * kv(to) / mva;
        return between(substation.newTwoWindingsTransformer(), id, from, to).setR(0.01 * ohms).setX(0.06 * ohms).setG(0.002 / ohms).setB(-0.005 / ohms)
            .setRatedU1(kv(from)).setRatedU2(kv(to)).add();
    }

    /** Positions from {@code -each} to {@code each}, at 0. A negative step makes the table run backwards. */
    public static RatioTapChanger taps(RatioTapChangerHolder winding, int each, double step) {
        RatioTapChangerAdder adder = winding.newRatioTapChanger().setLowTapPosition(-each).setTapPosition(0).setLoadTapChangingCapabilities(true);
        for (int position = -each; position <= each; position++) {
            adder.beginStep().setRho(1 + position * step).setR(position).setX(2.0 * position).endStep();
        }
        return adder.add();
    }

    public static void regulate(RatioTapChanger changer, Terminal watched, double pu, double deadbandPu) {
        double kv = watched.getVoltageLevel().getNominalV();
        changer.setRegulationTerminal(watched).setTargetV(pu * kv).setTargetDeadband(deadbandPu * kv).setRegulating(true);
    }

    public static void rate(Branch<?> branch, double amperes) {
        branch.getOrCreateSelectedOperationalLimitsGroup1().newCurrentLimits().setPermanentLimit(amperes).add();
    }

    public <A extends InjectionAdder<?, A>> A at(A adder, String id, String bus) {
        adder.setId(id);
        return nodeBreaker ? adder.setNode(bay(bus, id + "_B")) : adder.setBus(bus);
    }

    public ThreeWindingsTransformer threeWindings(String id, double mva, String... buses) {
        double ohms = kv(buses[0]) * kv(buses[0]) / mva;
        ThreeWindingsTransformerAdder adder = substation.newThreeWindingsTransformer().setId(id).setRatedU0(kv(buses[0]));
        for (int i = 0; i < 3; i++) {
            ThreeWindingsTransformerAdder.LegAdder leg = (i == 0 ? adder.newLeg1() : i == 1 ? adder.newLeg2() : adder.newLeg3()).setVoltageLevel(level(buses[i]).getId())
                .setR(0.005 * ohms).setX((i == 1 ? -0.005 : 0.05) * ohms).setG(0.001 / ohms).setB(-0.002 / ohms).setRatedU(kv(buses[i]) * (1 + 0.01 * i));
            (nodeBreaker ? leg.setNode(bay(buses[i], id + "_" + i)) : leg.setBus(buses[i])).add();
        }
        return adder.add();
    }

    public VoltageLevel level(String bus) {
        return address(bus).voltageLevel();
    }

    public double kv(String bus) {
        return level(bus).getNominalV();
    }

    /** In node-breaker topology a branch has the breakers ID_1 and ID_2. */
    private <A extends BranchAdder<?, A>> A between(A adder, String id, String from, String to) {
        adder.setId(id).setVoltageLevel1(level(from).getId()).setVoltageLevel2(level(to).getId());
        return nodeBreaker ? adder.setNode1(bay(from, id + "_1")).setNode2(bay(to, id + "_2")) : adder.setBus1(from).setBus2(to);
    }

    private Sketch addBus(VoltageLevel level, String id) {
        if (nodeBreaker) {
            level.getNodeBreakerView().newBusbarSection().setId(id).setNode(level.getNodeBreakerView().getMaximumNodeIndex() + 1).add();
        } else {
            level.getBusBreakerView().newBus().setId(id).add();
        }
        return this;
    }

    private int bay(String bus, String breakerId) {
        VoltageLevel.NodeBreakerView view = level(bus).getNodeBreakerView();
        int node = view.getMaximumNodeIndex() + 1;
        view.newBreaker().setId(breakerId).setNode1(address(bus).node()).setNode2(node).add();
        return node;
    }

    private BusAddress address(String bus) {
        return BusAddress.of(network, bus);
    }
}
