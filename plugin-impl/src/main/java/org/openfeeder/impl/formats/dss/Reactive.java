// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseInjection;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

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
        Connection first = Connection.ofLegs(element.bus("bus1", 1), phases, element.isDelta());
        from = new Connection(first.bus(), first.from(phases));
        to = element.isDelta() ? new Connection(first.bus(), first.to(phases, true))
            : element.last("bus2").filter(bus -> outlastsFirstBus(bus, first)).map(bus -> Connection.of(bus, phases, phases)).orElse(new Connection(first.bus(), new int[phases]));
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

    /** OpenDSS counts each step of a delta bank again with every later one. */
    boolean stepsAddUpWrongly() {
        return element.isDelta() && sections() > 1;
    }

    /** A change of {@code numsteps} puts all steps on. */
    int sectionsOn() {
        if (element.isEnabled() && !element.isConnected(1, phases)) {
            return 0;
        }
        return element.last("states", "numsteps").filter(value -> value.name().equals("states"))
                .map(states -> (int) Arrays.stream(states.numbers(sections())).filter(state -> state != 0).count()).orElse(sections());
    }

    Unit toUnit() {
        if (sectionsOn() != sections() && element.isConnected(1, phases)) {
            throw element.require("states").unsupported();
        }
        RealMatrix zero = MatrixUtils.createRealMatrix(phases, phases);
        Function<String, RealMatrix> given = name -> element.last(name).map(value -> value.matrix(phases)).orElse(zero);
        LineMatrices matrices = new LineMatrices(given.apply("rmatrix"), given.apply("xmatrix"), zero);
        if (!size().name().endsWith("matrix")) {
            boolean bySequence = size().name().equals("z1");
            // OpenDSS takes a third of a single phase's z1.
            Complex positive = bySequence ? size().complex().divide(phases == 1 ? 3 : 1) : impedance();
            Complex zeroSequence = element.last("z0").filter(value -> bySequence && phases > 1).map(Argument::complex).orElse(positive);
            element.last("z2").filter(value -> bySequence && !value.complex().equals(positive)).ifPresent(value -> {
                throw value.unsupported();
            });
            matrices = new LineMatrices(LineMatrices.transposed(phases, positive.getReal(), zeroSequence.getReal()),
                    LineMatrices.transposed(phases, positive.getImaginary(), zeroSequence.getImaginary()), zero);
        }
        return Unit.ofLine(element, from, to, matrices, element.number("normamps", Double.NaN), 0);
    }

    /** With all its sections on, rated at the bus's nominal voltage. */
    DssInjection toShunt(double nominalKv) {
        if (!isEarthing() && size().name().matches(".matrix|z1")) {
            throw size().unsupported();
        }
        double volts = 1000 * nominalKv / (element.isDelta() ? 1 : Math.sqrt(3));
        Complex kva = impedance().reciprocal().conjugate().multiply(phases * volts * volts / 1000);
        if (kva.isNaN() || kva.isInfinite()) {
            throw element.error("has no impedance");
        }
        return new DssInjection(element, from.bus(), new PhaseInjection(from.nodes(), to.nodes(), volts, LoadLaw.IMPEDANCE), kva.getReal(), kva.getImaginary(),
                DssInjection.Course.CONSTANT);
    }

    String bus() {
        return from.bus();
    }

    /** Setting the first bus puts the second back to the ground, unless that is another bus. */
    private boolean outlastsFirstBus(Argument second, Connection first) {
        return !Connection.of(second, phases, phases).bus().equals(first.bus()) || element.last("bus1", "bus2").orElseThrow().equals(second)
                || element.values().stream().takeWhile(value -> !value.equals(second)).noneMatch(value -> value.name().equals("bus1"));
    }

    /** The value that says how its size is given. */
    private Argument size() {
        return element.last("kvar", "cuf", "x", "z", "lmh", "z1", "rmatrix", "xmatrix")
                .orElse(new Argument("kvar", element.kind == ElementClass.CAPACITOR ? "1200" : "100", element.place));
    }

    /** Of one leg, in ohms. */
    private Complex impedance() {
        return element.kind == ElementClass.CAPACITOR ? stepImpedance().divide(sections()) : coilImpedance();
    }

    private Complex coilImpedance() {
        Argument size = size();
        double reactance = switch (size.name()) {
            case "z" -> size.complex().getImaginary();
            case "x" -> size.number();
            case "lmh" -> size.number() * 2 * Math.PI * frequency / 1000;
            default -> size.name().equals("kvar") ? ohmsOf(size.positive()) : 1;
        };
        Complex series = new Complex(element.last("r", "z").map(value -> value.name().equals("z") ? value.complex().getReal() : value.number()).orElse(0.0), reactance);
        double parallel = element.number("rp", 0);
        return parallel == 0 ? series : series.reciprocal().add(1 / parallel).reciprocal();
    }

    /** Of one step of a capacitor, with its filter reactor. In OpenDSS, every step has the first one's kvar. */
    private Complex stepImpedance() {
        Argument size = size();
        double reactance = size.name().equals("cuf") ? 1e6 / (2 * Math.PI * frequency * ofEachStep(size)) : ohmsOf(size.items().getFirst().positive() / timesSplit(size));
        Optional<Argument> tuning = element.last("xl", "harm").filter(value -> ofEachStep(value) != 0);
        double filter = tuning.map(value -> value.name().equals("xl") ? ofEachStep(value) * timesSplit(value) : reactance / Math.pow(ofEachStep(value), 2)).orElse(0.0);
        double resistance = element.last("r").map(value -> ofEachStep(value) * timesSplit(value)).filter(ohms -> ohms != 0).orElse(Math.abs(filter) / 1000);
        if (element.isDelta() && resistance != 0) {
            throw element.error("is a filter in delta, which is not supported");
        }
        return new Complex(resistance, filter - reactance);
    }

    private double ohmsOf(double kvar) {
        return Math.pow(Connection.legVolts(element.positive("kv", 12.47), phases, element.isDelta()), 2) * phases / 1000 / kvar;
    }

    /** What is given before {@code numsteps} is the whole bank's, where that is sized in kvar. */
    private int timesSplit(Argument value) {
        return isBeforeSteps(value) && size().name().equals("kvar") ? sections() : 1;
    }

    private boolean isBeforeSteps(Argument value) {
        return element.values().indexOf(value) < element.last("numsteps").map(element.values()::indexOf).orElse(-1);
    }

    private double ofEachStep(Argument value) {
        double[] steps = value.numbers(isBeforeSteps(value) ? 1 : sections());
        if (Arrays.stream(steps).distinct().count() > 1) {
            throw value.error("has steps of different sizes, which are not supported");
        }
        return steps[0];
    }
}
