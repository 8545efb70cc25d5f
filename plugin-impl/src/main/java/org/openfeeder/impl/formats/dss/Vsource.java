// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.PhaseSource;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** A voltage source at its bus. */
record Vsource(Element element, String bus, double kv, double pu, PhaseSource phases) {
    static Vsource read(Element source, Options options) {
        Stream.of(source.last("phases").filter(value -> value.number() != 3), source.last("frequency").filter(value -> value.number() != options.frequency),
            source.last("sequence").filter(value -> !value.word().startsWith("p")), source.last("model").filter(value -> !value.word().startsWith("t")))
            .flatMap(Optional::stream).findFirst().ifPresent(value -> {
                throw value.unsupported();
            });
        double kv = source.positive("basekv", 115);
        boolean byPower = source.last("mvasc3", "mvasc1", "isc3", "isc1", "r1", "x1", "r0", "x0", "z1", "z0", "puz1", "puz0").filter(value -> !value.name().contains("sc")).isEmpty();
        Complex positive = byPower ? positiveByPower(source, kv) : given(source, kv, "1", new Complex(1.65, 6.6));
        Complex zero = byPower ? zeroByPower(source, kv, positive) : given(source, kv, "0", source.last("z1", "puz1").isPresent() ? positive : new Complex(1.9, 5.7));
        if (!(positive.abs() > 0 && zero.abs() > 0)) {
            throw source.error("has no impedance, or a single-phase short-circuit power that its three-phase one does not allow");
        }
        Connection connection = Connection.of(source.last("bus1").orElse(new Argument("bus1", "sourcebus", source.place)), 3, 3);
        if (Arrays.stream(connection.nodes()).filter(node -> node > 0).distinct().count() < 3) {
            throw source.error("needs three different nodes");
        }
        return new Vsource(source, connection.bus(), kv, source.positive("pu", 1),
            new PhaseSource(connection.nodes(), source.number("angle", 0), positive.getReal(), positive.getImaginary(), zero.getReal(), zero.getImaginary()));
    }

    private static Complex given(Element source, double kv, String sequence, Complex byDefault) {
        return source.last("z" + sequence, "puz" + sequence).map(value -> Reactive.complex(value).multiply(value.name().startsWith("pu") ? kv * kv / source.positive("basemva", 100) : 1))
            .orElse(new Complex(source.number("r" + sequence, byDefault.getReal()), source.number("x" + sequence, byDefault.getImaginary())));
    }

    private static double mva(Element source, double kv, String phases, double byDefault) {
        return source.last("mvasc" + phases, "isc" + phases).map(value -> value.positive() * (value.name().startsWith("isc") ? Math.sqrt(3) * kv / 1000 : 1)).orElse(byDefault);
    }

    private static Complex positiveByPower(Element source, double kv) {
        Complex direction = new Complex(1, source.positive("x1r1", 4));
        return direction.multiply(kv * kv / mva(source, kv, "3", 2000) / direction.abs());
    }

    /** Solves |2 Z1 + Z0| = 3 kV^2 / MVAsc1 for the size of Z0. */
    private static Complex zeroByPower(Element source, double kv, Complex positive) {
        double ratio = source.positive("x0r0", 3);
        double a = 1 + ratio * ratio;
        double b = 4 * (positive.getReal() + positive.getImaginary() * ratio);
        double c = 4 * positive.abs() * positive.abs() - Math.pow(3 * kv * kv / mva(source, kv, "1", 2100), 2);
        return new Complex(1, ratio).multiply((Math.sqrt(b * b - 4 * a * c) - b) / (2 * a));
    }
}
