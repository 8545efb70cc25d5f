// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Battery;
import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.ExponentialLoadModel;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.LoadModel;
import com.powsybl.iidm.network.ReactiveLimits;
import com.powsybl.iidm.network.ReactiveLimitsHolder;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.StaticVarCompensator;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.ZipLoadModel;
import com.powsybl.iidm.network.extensions.VoltageRegulation;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederGenerator;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Regulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads loads, generators and shunts. */
final class InjectionReader {

    private final NodeTable nodes;
    private final List<FeederLoad> loads = new ArrayList<>();
    private final List<FeederGenerator> generators = new ArrayList<>();
    private final List<FeederShunt> shunts = new ArrayList<>();

    InjectionReader(NodeTable nodes) {
        this.nodes = nodes;
    }

    Feeder toFeeder(List<FeederBranch> branches) {
        return new Feeder(List.copyOf(nodes.nodes()), List.copyOf(branches), List.copyOf(nodes.switches()), List.copyOf(loads),
            List.copyOf(generators), List.copyOf(shunts), List.of());
    }

    void add(Load load) {
        if (!Double.isFinite(load.getP0() + load.getQ0())) {
            throw FeederReader.missing("Load", load.getId(), "power");
        }
        List<FeederLoad.Term> active = FeederLoad.CONSTANT_POWER;
        List<FeederLoad.Term> reactive = FeederLoad.CONSTANT_POWER;
        LoadModel model = load.getModel().orElse(null);
        if (model instanceof ZipLoadModel zip) {
            active = terms(zip.getC0p(), zip.getC1p(), zip.getC2p());
            reactive = terms(zip.getC0q(), zip.getC1q(), zip.getC2q());
        } else if (model instanceof ExponentialLoadModel exponential) {
            active = List.of(new FeederLoad.Term(1, exponential.getNp()));
            reactive = List.of(new FeederLoad.Term(1, exponential.getNq()));
        }
        FeederLoad.Role role = load.getP0() < 0 ? FeederLoad.Role.GENERATION
            : Boolean.parseBoolean(load.getProperty(FeederReader.CONSTANT_PROPERTY)) ? FeederLoad.Role.CONSTANT_CUSTOMER : FeederLoad.Role.CUSTOMER;
        loads.add(new FeederLoad(load.getId(), nodes.ifAttached(load.getTerminal()), load.getP0(), load.getQ0(), role, active, reactive));
    }

    void add(Generator generator) {
        FeederGenerator.VoltageControl control = generator.isVoltageRegulatorOn() ? control(generator.getRegulatingTerminal(), generator.getTargetV(), generator) : null;
        generators.add(new FeederGenerator(generator.getId(), nodes.ifAttached(generator.getTerminal()), generator.getTargetP(), orZero(generator.getTargetQ()), true, control));
    }

    void add(Battery battery) {
        VoltageRegulation regulation = battery.getExtension(VoltageRegulation.class);
        FeederGenerator.VoltageControl control = regulation != null && regulation.isVoltageRegulatorOn()
            ? control(regulation.getRegulatingTerminal(), regulation.getTargetV(), battery) : null;
        generators.add(new FeederGenerator(battery.getId(), nodes.ifAttached(battery.getTerminal()), battery.getTargetP(), orZero(battery.getTargetQ()), false, control));
    }

    void add(BoundaryLine line, int boundary) {
        if (!Double.isFinite(line.getP0() + line.getQ0())) {
            throw FeederReader.missing("Boundary line", line.getId(), "power");
        }
        addFixed(line.getId(), boundary, line.getP0(), line.getQ0());
        BoundaryLine.Generation generation = line.getGeneration();
        if (generation != null) {
            FeederGenerator.VoltageControl control = generation.isVoltageRegulationOn()
                ? control(boundary, generation.getTargetV() / BranchReader.kv(line.getTerminal()), generation) : null;
            generators.add(new FeederGenerator(line.getId(), boundary, orZero(generation.getTargetP()), orZero(generation.getTargetQ()), false, control));
        }
    }

    void add(ShuntCompensator shunt) {
        if (!NodeTable.isAttached(shunt.getTerminal())) {
            return;
        }
        double base = Math.pow(BranchReader.kv(shunt.getTerminal()), 2);
        double[] g = IntStream.rangeClosed(0, shunt.getMaximumSectionCount()).mapToDouble(count -> orZero(shunt.getG(count)) * base).toArray();
        double[] b = IntStream.rangeClosed(0, shunt.getMaximumSectionCount()).mapToDouble(count -> shunt.getB(count) * base).toArray();
        int sections = shunt.findSectionCount().orElseThrow(() -> FeederReader.missing("Shunt compensator", shunt.getId(), "section count"));
        Terminal watched = shunt.getRegulatingTerminal();
        Regulation regulation = NodeTable.isAttached(watched) && shunt.getTargetV() > 0 ? new Regulation(nodes.of(watched), shunt.getTargetV() / BranchReader.kv(watched),
            orZero(shunt.getTargetDeadband()) / BranchReader.kv(watched), shunt.isVoltageRegulatorOn()) : null;
        shunts.add(new FeederShunt(shunt.getId(), nodes.of(shunt.getTerminal()), sections, g, b, regulation, !"false".equals(shunt.getProperty(FeederReader.SWITCHED_PROPERTY))));
    }

    void add(StaticVarCompensator compensator) {
        if (compensator.isRegulating() && compensator.getRegulationMode() == StaticVarCompensator.RegulationMode.REACTIVE_POWER) {
            addFixed(compensator.getId(), nodes.ifAttached(compensator.getTerminal()), 0, compensator.getReactivePowerSetpoint());
        }
    }

    /** State estimators leave what they cannot place on the buses themselves. */
    void addFictitious(VoltageLevel level) {
        if (level.getTopologyKind() == TopologyKind.BUS_BREAKER) {
            level.getBusBreakerView().getBuses().forEach(bus -> addFictitious(bus.getId(), bus.getFictitiousP0(), bus.getFictitiousQ0()));
        } else {
            VoltageLevel.NodeBreakerView view = level.getNodeBreakerView();
            Arrays.stream(view.getNodes()).forEach(node -> addFictitious(BusAddress.junctionId(level, node), view.getFictitiousP0(node), view.getFictitiousQ0(node)));
        }
    }

    private void addFictitious(String key, double mw, double mvar) {
        if (orZero(mw) != 0 || orZero(mvar) != 0) {
            addFixed(key, nodes.index(key), orZero(mw), orZero(mvar));
        }
    }

    private void addFixed(String id, int node, double mw, double mvar) {
        loads.add(new FeederLoad(id, node, mw, mvar, FeederLoad.Role.FIXED, FeederLoad.CONSTANT_POWER, FeederLoad.CONSTANT_POWER));
    }

    private FeederGenerator.@Nullable VoltageControl control(Terminal watched, double targetKv, ReactiveLimitsHolder unit) {
        return targetKv > 0 ? control(nodes.of(watched), targetKv / BranchReader.kv(watched), unit) : null;
    }

    private static FeederGenerator.VoltageControl control(int node, double targetPu, ReactiveLimitsHolder unit) {
        ReactiveLimits limits = unit.getReactiveLimits();
        return new FeederGenerator.VoltageControl(node, targetPu, limits::getMinQ, limits::getMaxQ);
    }

    private static List<FeederLoad.Term> terms(double... shares) {
        return IntStream.range(0, shares.length).filter(i -> shares[i] != 0).mapToObj(i -> new FeederLoad.Term(shares[i], i)).toList();
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
