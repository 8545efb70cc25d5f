// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseInjection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads Capacitors and Reactors, which are shunts or, with a second bus, series elements. */
final class Reactive {
    private final Element element;
    private final int phases;
    private final double frequency;
    private final Connection from;
    private final Connection to;

    Reactive(Element element, Options options) {
        this.element = element;
        phases = element.whole("phases", 1, 3, 3);
        frequency = options.frequency;
        if (element.positive("basefreq", frequency) != frequency) {
            throw element.require("basefreq").unsupported();
        }
        Connection first = Connection.ofLegs(element.require("bus1"), phases, element.isDelta());
        from = new Connection(first.bus(), first.from(phases));
        to = element.isDelta() ? new Connection(first.bus(), first.to(phases, true))
            : element.last("bus2").map(bus -> Connection.of(bus, phases, phases)).orElse(new Connection(first.bus(), new int[phases]));
    }

    boolean isSeries() {
        return !from.bus().equals(to.bus()) && Ints.max(to.nodes()) > 0;
    }

    /** It joins a neutral to the ground, and so is nothing to a balanced network. */
    boolean isEarthing() {
        return !isSeries() && Ints.min(from.nodes()) > 3;
    }

    int sections() {
        return element.kind == ElementClass.REACTOR ? 1 : element.whole("numsteps", 1, 1000, 1);
    }

    int sectionsOn() {
        return !element.isConnected(1) && element.flag("enabled", true) ? 0
            : element.last("states").map(states -> (int) Arrays.stream(states.numbers(sections())).filter(state -> state != 0).count()).orElse(sections());
    }

    Unit toUnit() {
        if (sectionsOn() != sections() && element.isConnected(1)) {
            throw element.require("states").unsupported();
        }
        RealMatrix zero = MatrixUtils.createRealMatrix(phases, phases);
        List<RealMatrix> rx;
        if (element.last("rmatrix", "xmatrix").isPresent()) {
            rx = Stream.of("rmatrix", "xmatrix").map(name -> element.last(name).map(value -> value.matrix(phases)).orElse(zero)).toList();
        } else {
            Complex positive = element.last("z1").map(Reactive::complex).orElseGet(this::impedance);
            Complex zeroSequence = element.last("z0").filter(value -> phases > 1).map(Reactive::complex).orElse(positive);
            rx = List.of(LineConstants.transposed(phases, positive.getReal(), zeroSequence.getReal()),
                LineConstants.transposed(phases, positive.getImaginary(), zeroSequence.getImaginary()));
        }
        return Unit.ofLine(element, from, to, List.of(rx.get(0), rx.get(1), zero), element.number("normamps", Double.NaN));
    }

    /** With all its sections on, rated at the bus's nominal voltage. */
    DssInjection toShunt(double nominalKv) {
        element.last("rmatrix", "xmatrix", "z1", "z0").ifPresent(value -> {
            throw value.unsupported();
        });
        double volts = 1000 * nominalKv / (element.isDelta() ? 1 : Math.sqrt(3));
        Complex kva = impedance().reciprocal().conjugate().multiply(phases * volts * volts / 1000);
        if (kva.isNaN() || kva.isInfinite()) {
            throw element.error("has no impedance");
        }
        return new DssInjection(element, from.bus(), new PhaseInjection(from.nodes(), to.nodes(), volts, LoadLaw.IMPEDANCE), kva.getReal(), kva.getImaginary());
    }

    String bus() {
        return from.bus();
    }

    /** Of one leg, in ohms. */
    private Complex impedance() {
        boolean capacitor = element.kind == ElementClass.CAPACITOR;
        Argument size = element.last("kvar", "cuf", "x", "z", "lmh").orElse(new Argument("kvar", capacitor ? "1200" : "100", element.place));
        double omega = 2 * Math.PI * frequency;
        double volts = Connection.legVolts(element.positive("kv", 12.47), phases, element.isDelta());
        return switch (size.name()) {
            case "z" -> complex(size);
            case "x" -> new Complex(element.number("r", 0), size.number());
            case "lmh" -> new Complex(element.number("r", 0), size.number() * omega / 1000);
            case "cuf" -> new Complex(0, -1e6 / omega / total(size));
            default -> new Complex(element.number("r", 0), (capacitor ? -1 : 1) * volts * volts * phases / 1000 / total(size));
        };
    }

    /** One value before {@code numsteps} is the whole bank's; a list has each step's. */
    private double total(Argument size) {
        if (sections() == 1 || size.items().size() == 1 && element.values.indexOf(size) < element.values.indexOf(element.require("numsteps"))) {
            return size.positive();
        }
        if (Arrays.stream(size.numbers(sections())).distinct().count() > 1) {
            throw size.error("has steps of different sizes, which are not supported");
        }
        return sections() * size.items().getFirst().positive();
    }

    static Complex complex(Argument value) {
        return new Complex(value.numbers(2)[0], value.numbers(2)[1]);
    }
}
