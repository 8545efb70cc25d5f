// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.flow.Readout;
import org.openfeeder.impl.flow.StepModel;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The conductors and coils of a circuit's branches, as sums of node voltages. */
final class PhaseGauges {

    private final PhaseCircuit circuit;
    private final ListMultimap<Meter, Integer> limitsByMeter = ArrayListMultimap.create();
    /** By branch: every conductor at its ends, and the coils that have a limit. */
    private final List<List<Meter>> meters;
    /** By branch; empty where a tap makes them change. */
    private final List<List<StepModel.Gauge>> fixed;

    PhaseGauges(PhaseCircuit circuit) {
        this.circuit = circuit;
        IntStream.range(0, circuit.limits().size()).filter(limit -> !circuit.limits().get(limit).onSource())
            .forEach(limit -> limitsByMeter.put(circuit.meters.get(circuit.limits().get(limit).end()), limit));
        ListMultimap<Integer, Meter> coils = Multimaps.index(circuit.meters.stream().filter(meter -> meter.port() >= 0).toList(), Meter::unit);
        meters = circuit.unitsByBranch.values().stream()
            .map(units -> IntStream.range(units[0], units[1]).boxed().flatMap(unit -> Stream.concat(conductors(unit), coils.get(unit).stream())).toList()).toList();
        fixed = meters.stream().map(own -> own.stream().anyMatch(meter -> circuit.equipment.get(meter.unit()).isTapped()) ? List.<StepModel.Gauge>of()
            : gauges(own, circuit.stored.taps())).toList();
    }

    List<StepModel.Gauge> of(int branch, double[] taps) {
        return fixed.get(branch).isEmpty() ? gauges(meters.get(branch), taps) : fixed.get(branch);
    }

    static Readout readoutOf(PhaseCircuit circuit) {
        return new Readout(circuit, point -> voltageOf(circuit, point), limit -> {
            Meter meter = circuit.meters.get(limit.end());
            Ports ports = circuit.equipment.get(meter.unit());
            return ports.isTapped() ? null : gauge(meter, ports, circuit.stored.taps(), new int[0]);
        });
    }

    static StepModel.Sum voltageOf(PhaseCircuit circuit, int point) {
        return sum(circuit.buses.get(circuit.points().get(point).site()).voltageTerms(circuit.phaseOfPoint[point]));
    }

    /** The sum of the terms, by node, without the ground's. */
    private static StepModel.Sum sum(Map<Integer, Complex> terms) {
        List<Map.Entry<Integer, Complex>> live = terms.entrySet().stream().filter(term -> term.getKey() != Conductors.GROUND).toList();
        return new StepModel.Sum(live.stream().mapToInt(Map.Entry::getKey).toArray(),
            live.stream().flatMapToDouble(term -> DoubleStream.of(term.getValue().getReal(), term.getValue().getImaginary())).toArray());
    }

    private Stream<Meter> conductors(int unit) {
        Ports ports = circuit.equipment.get(unit);
        return Arrays.stream(ports.sides()).distinct().boxed().flatMap(side -> Arrays.stream(ports.nodes(side)).mapToObj(node -> new Meter(unit, side, node, -1)));
    }

    private List<StepModel.Gauge> gauges(List<Meter> own, double[] taps) {
        return own.stream().map(meter -> gauge(meter, circuit.equipment.get(meter.unit()), taps, Ints.toArray(limitsByMeter.get(meter)))).toList();
    }

    private static StepModel.Gauge gauge(Meter meter, Ports ports, double[] taps, int[] limits) {
        Map<Integer, Complex> current = new TreeMap<>();
        Map<Integer, Complex> megavolts = new TreeMap<>();
        if (meter.port() >= 0) {
            addPortCurrent(ports, meter.port(), 1, taps, current);
            addAcross(ports, meter.port(), new Complex(1e-6), megavolts);
        } else {
            IntStream.range(0, ports.size()).filter(port -> ports.sides()[port] == meter.side() && (ports.from()[port] == meter.node() || ports.to()[port] == meter.node()))
                .forEach(port -> addPortCurrent(ports, port, ports.from()[port] == meter.node() ? 1 : -1, taps, current));
            megavolts.put(meter.node(), new Complex(1e-6));
        }
        return new StepModel.Gauge(sum(megavolts), sum(current), meter.port() < 0, limits);
    }

    private static void addPortCurrent(Ports ports, int port, int sign, double[] taps, Map<Integer, Complex> terms) {
        for (int other = 0; other < ports.size(); other++) {
            addAcross(ports, other, Phasors.at(ports.y(), port * ports.size() + other).multiply(sign / (ports.tap(port, taps) * ports.tap(other, taps))), terms);
        }
    }

    private static void addAcross(Ports ports, int port, Complex coefficient, Map<Integer, Complex> terms) {
        terms.merge(ports.from()[port], coefficient, Complex::add);
        terms.merge(ports.to()[port], coefficient.negate(), Complex::add);
    }
}
