// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.BusbarSection;
import com.powsybl.iidm.network.Connectable;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.Terminal;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.balanced.CircuitSolver;
import org.openfeeder.impl.flow.balanced.Circuits;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.read.BusAddress;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.network.read.Isolation;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.impl.network.read.Windings;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps the flows, voltages and solved positions that a network stores true to a plan that has been applied to it. */
public final class StoredSolution {

    private StoredSolution() {
    }

    public static boolean isIn(Network network) {
        return terminals(network).anyMatch(terminal -> !Double.isNaN(terminal.getP())) || network.getBusView().getBusStream().anyMatch(bus -> !Double.isNaN(bus.getV()));
    }

    /**
     * Solves the network at its own load, and stores that state. Returns false, and leaves none stored, where OpenLoadFlow cannot give one.
     *
     * @param sources as they were read before the plan, whose switching may have dropped their stored angles
     */
    public static boolean renew(Network network, List<Source> sources, boolean regulators) {
        clear(network);
        Network scratch = NetworkSnapshot.of(network, null).open();
        Feeder feeder = FeederReader.reread(scratch, sources);
        if (feeder.isUnbalanced()) {
            return false;
        }
        List<Level> own = Levels.own(feeder);
        List<Circuit> circuits = Circuits.of(feeder, own, GridRules.plain(regulators));
        List<CircuitSolver> solvers = circuits.stream().map(Circuit::newSolver).toList();
        if (solvers.stream().anyMatch(solver -> solver.solve(0, new Trial()) == null)) {
            return false;
        }
        LoadFlowCopy copy = new LoadFlowCopy(scratch, feeder, circuits);
        copy.set(own.getFirst(), circuits, solvers);
        Map<String, Complex> sourcePowers = copy.solve(parameters -> { });
        if (sourcePowers == null) {
            return false;
        }
        copyFlows(scratch, network);
        copy.powersOfStandIns(circuits).forEach((id, power) -> addOutput(network, id, power));
        sourcePowers.forEach((id, power) -> addOutput(network, id, power));
        IntStream.range(0, circuits.size()).forEach(c -> storePositions(network, circuits.get(c), solvers.get(c)));
        circuits.stream().map(Circuit::source).distinct().forEach(source -> turn(network, feeder.nodes().get(source.node()), source.angle()));
        return true;
    }

    private static void clear(Network network) {
        terminals(network).forEach(terminal -> terminal.setP(Double.NaN).setQ(Double.NaN));
        network.getBusBreakerView().getBuses().forEach(bus -> bus.setV(Double.NaN).setAngle(Double.NaN));
        network.getBusView().getBuses().forEach(bus -> bus.setV(Double.NaN).setAngle(Double.NaN));
        Windings.tapChangers(network).forEach(RatioTapChanger::unsetSolvedTapPosition);
        network.getShuntCompensators().forEach(ShuntCompensator::unsetSolvedSectionCount);
    }

    private static void copyFlows(Network solved, Network network) {
        for (Connectable<?> equipment : network.getConnectables()) {
            Connectable<?> twin = (Connectable<?>) solved.getIdentifiable(equipment.getId());
            for (int side = 0; side < equipment.getTerminals().size(); side++) {
                Terminal from = twin.getTerminals().get(side);
                Terminal to = equipment.getTerminals().get(side);
                if (!(equipment instanceof BusbarSection)) {
                    to.setP(from.getP()).setQ(from.getQ());
                }
                if (to.getBusView().getBus() != null && from.getBusView().getBus() != null) {
                    to.getBusView().getBus().setV(from.getBusView().getBus().getV()).setAngle(from.getBusView().getBus().getAngle());
                }
            }
            // The voltage of a star point or a boundary.
            Stream.of("v", "angle").filter(twin::hasProperty).forEach(key -> equipment.setProperty(key, twin.getProperty(key)));
        }
    }

    /** A boundary line's flow is at its terminal already, and a bare bus has none. */
    private static void addOutput(Network network, String id, Complex power) {
        if (network.getIdentifiable(id) instanceof Injection<?> unit && !(unit instanceof BoundaryLine) && !(unit instanceof BusbarSection)) {
            Terminal terminal = unit.getTerminal();
            terminal.setP(terminal.getP() - power.getReal()).setQ(terminal.getQ() - power.getImaginary());
        }
    }

    private static void storePositions(Network network, Circuit circuit, Solution state) {
        for (int c = 0; c < circuit.controls().size(); c++) {
            Control control = circuit.controls().get(c);
            if (control.isTapChanger()) {
                Windings.tapChanger(network, control.id()).setSolvedTapPosition(state.position(c));
            } else {
                network.getShuntCompensator(control.id()).setSolvedSectionCount(state.position(c));
            }
        }
    }

    /** OpenLoadFlow counts angles from its slack, and the network from wherever it did. */
    private static void turn(Network network, FeederNode source, double radians) {
        Bus bus = Double.isNaN(radians) || radians == 0 ? null : BusAddress.of(network, source.id()).mergedBus();
        if (bus != null) {
            bus.getSynchronousComponent().getBuses().forEach(other -> other.setAngle(other.getAngle() + Math.toDegrees(radians)));
        }
    }

    private static Stream<Terminal> terminals(Network network) {
        return network.getConnectableStream().filter(equipment -> !(equipment instanceof BusbarSection)).flatMap(Isolation::terminals);
    }
}
