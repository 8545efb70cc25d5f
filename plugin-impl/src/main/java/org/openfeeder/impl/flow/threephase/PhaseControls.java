// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Streams;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A circuit's controls as searches see them: first each tap that can move, in the order of the {@link Positions}, and then each shunt. */
final class PhaseControls {

    private final PhaseCircuit circuit;
    /** By tap: the control that leads it. */
    private final List<Regulator> leaders;
    /** By shunt of the circuit: its index in the feeder, ascending. */
    private final int[] shunts;
    private final List<Control> controls;
    private final int[] watchedNodes;

    PhaseControls(PhaseCircuit circuit) {
        this.circuit = circuit;
        Comparator<Regulator> enabledFirst = Comparator.comparing(regulator -> !regulator.enabled());
        leaders = IntStream.range(0, circuit.stored.taps().length).mapToObj(slot -> regulatorsOf(slot).min(enabledFirst).orElseThrow()).toList();
        shunts = Arrays.stream(circuit.legs).filter(leg -> leg.kind() == Leg.Kind.SHUNT).mapToInt(Leg::index).distinct().sorted().toArray();
        controls = Stream.concat(leaders.stream().map(this::describe), Arrays.stream(shunts).mapToObj(this::describe)).toList();
        IntStream units = Streams.concat(circuit.supplies.stream().mapToInt(Wiring.Supply::unit), circuit.regulators.stream().mapToInt(Regulator::unit),
                circuit.switches.stream().mapToInt(BankSwitch::unit).filter(unit -> unit >= 0));
        watchedNodes = IntStream.concat(units.mapToObj(circuit.equipment::get).flatMapToInt(ports -> Arrays.stream(Ints.concat(ports.from(), ports.to()))),
                        Stream.concat(circuit.switches.stream().map(BankSwitch::voltageNodes), circuit.regulators.stream().map(Regulator::remoteNodes)).flatMapToInt(Arrays::stream))
                .filter(node -> node != Conductors.GROUND).distinct().toArray();
    }

    /** Those that the controls read, and the sources'. */
    int[] watchedNodes() {
        return watchedNodes;
    }

    List<Control> all() {
        return controls;
    }

    boolean holdsShunt(Trial trial, int shunt) {
        int at = Arrays.binarySearch(shunts, shunt);
        return at >= 0 && trial.holds(leaders.size() + at);
    }

    void hold(Trial trial, Positions positions) {
        for (int slot = 0; slot < leaders.size(); slot++) {
            if (trial.holds(slot)) {
                positions.taps()[slot] = leaders.get(slot).winding().steppedTo(trial.positionOr(slot, 0));
            }
        }
        for (int i = 0; i < shunts.length; i++) {
            positions.sections()[shunts[i]] = trial.positionOr(leaders.size() + i, positions.sections()[shunts[i]]);
        }
    }

    /** Moves those that act of their own accord to where earlier steps have left them, by id. */
    void carry(Map<String, Integer> byId, Positions positions) {
        Trial carried = new Trial();
        for (int c = 0; circuit.grid.rules().regulators() && !byId.isEmpty() && c < controls.size(); c++) {
            Control control = controls.get(c);
            if (control.regulates()) {
                carried.hold(c, Math.clamp(byId.getOrDefault(control.id(), control.present()), control.low(), control.high()));
            }
        }
        hold(carried, positions);
    }

    int position(int control, Positions positions) {
        return control < leaders.size() ? leaders.get(control).winding().positionOf(positions.taps()[control]) : positions.sections()[shunts[control - leaders.size()]];
    }

    double watchedKv(int control, double[] voltage, Positions positions) {
        if (control < leaders.size()) {
            return sense(leaders.get(control), voltage, positions).volts() * leaders.get(control).watched().kvPerVolt();
        }
        return switchOf(shunts[control - leaders.size()]).orElseThrow().kv(voltage);
    }

    /** A tap yields to its voltage limit, to a second control, and to a tap in parallel. A bank that measures no voltage has no target to keep it. */
    boolean defiesTarget(int control, double[] voltage, Positions positions) {
        if (control < leaders.size()) {
            Object group = group(leaders.get(control));
            return positions.reversed()[control] || sense(leaders.get(control), voltage, positions).overLimit() > 0
                || circuit.regulators.stream().filter(other -> other.enabled() && group(other).equals(group)).count() > 1;
        }
        return switchOf(shunts[control - leaders.size()]).filter(own -> !own.isByVoltage() && (own.isByTime() || own.nextMove(circuit.equipment, voltage, positions, Double.NaN) != 0)).isPresent();
    }

    private Control describe(Regulator regulator) {
        PhaseTransformer.Winding winding = regulator.winding();
        TapControl control = regulator.control();
        int low = winding.positionOf(winding.minTap());
        int high = winding.positionOf(winding.maxTap());
        int present = winding.positionOf(winding.tap());
        PhaseTransformer.Winding other = regulator.transformer().windings().get(control.tapWinding() == 0 ? 1 : 0);
        int direction = coilNodes(regulator, control.tapWinding()).first() > coilNodes(regulator, control.tapWinding() == 0 ? 1 : 0).first() ? 1 : -1;
        double[] gains = IntStream.rangeClosed(Math.min(low, present), Math.max(high, present))
            .mapToDouble(position -> direction * Math.log(winding.volts() * winding.steppedTo(position) / (other.volts() * other.tap()))).toArray();
        Control.Relay relay = regulator.enabled() ? relay(control.bandVolts(), regulator.watched().kvPerVolt(), control.ptRatio()) : null;
        return new Control(regulator.transformer().tapId(control.tapWinding()), regulator.branchId(), Control.Kind.ON_LOAD_TAP, Math.min(low, present), Math.max(high, present),
            present, regulator.enabled(), relay, new Control.Ratios(group(regulator), gains));
    }

    private Control describe(int index) {
        FeederShunt shunt = circuit.feeder.shunts().get(index);
        Optional<BankSwitch> own = switchOf(index);
        Control.Relay relay = own.filter(BankSwitch::isByVoltage).map(BankSwitch::control)
            .map(control -> relay(control.off() - control.on(), control.kvPerVolt(), control.ptRatio())).orElse(null);
        return new Control(shunt.id(), shunt.id(), Control.Kind.of(shunt), 0, shunt.maxSections(), shunt.sections(), own.isPresent(), relay, null);
    }

    private static Control.Relay relay(double bandVolts, double kvPerVolt, double ptRatio) {
        return new Control.Relay(bandVolts * kvPerVolt, ptRatio > 0 ? 1 / (kvPerVolt * ptRatio) : 0);
    }

    /** Units are in parallel where they join the same conductors. Those of one bank, on different phases, are not. */
    private Object group(Regulator regulator) {
        int tapped = regulator.control().tapWinding();
        return ImmutableSet.of(coilNodes(regulator, tapped), coilNodes(regulator, tapped == 0 ? 1 : 0));
    }

    private ImmutableSortedSet<Integer> coilNodes(Regulator regulator, int winding) {
        Ports ports = circuit.equipment.get(regulator.unit());
        int phases = regulator.transformer().phases();
        return IntStream.range(winding * phases, (winding + 1) * phases).flatMap(port -> IntStream.of(ports.from()[port], ports.to()[port])).boxed()
            .collect(ImmutableSortedSet.toImmutableSortedSet(Comparator.<Integer>reverseOrder()));
    }

    private Regulator.Sensed sense(Regulator regulator, double[] voltage, Positions positions) {
        return regulator.sense(circuit.equipment.get(regulator.unit()), voltage, positions);
    }

    private Stream<Regulator> regulatorsOf(int slot) {
        return circuit.regulators.stream().filter(regulator -> regulator.slot() == slot);
    }

    private Optional<BankSwitch> switchOf(int shunt) {
        return circuit.switches.stream().filter(own -> own.shunt() == shunt).findFirst();
    }
}
