// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.PhaseSource;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** A Vsource's impedances. Each command leaves them, its short-circuit powers and its currents in agreement, and the next starts from there. */
final class SourceImpedance implements Replay {

    int phases = 3;
    double kv = 115;
    private final Element source;
    private Basis basis = Basis.POWER;
    /** Three-phase, then single-phase. */
    private final double[] mva = {2000, 2100};
    private final double[] amperes = new double[2];
    /** Positive sequence, then zero sequence. */
    private final double[] xOverR = {4, 3};
    private final Complex[] ohms = {Complex.ZERO, Complex.ZERO};
    private final Complex[] pu = {Complex.ZERO, Complex.ZERO};
    private final Set<String> given = new HashSet<>();
    private double baseMva = 100;

    SourceImpedance(Element source) {
        this.source = source;
        endEdit();
    }

    @Override
    public void set(Argument value) {
        String name = value.name();
        int sequence = name.endsWith("0") ? 1 : 0;
        given.add(name);
        switch (name) {
            case "phases" -> phases = value.whole(1, 3);
            case "basekv" -> kv = value.positive();
            case "basemva" -> baseMva = value.positive();
            case "x1r1", "x0r0" -> xOverR[sequence] = value.positive();
            case "mvasc3", "mvasc1" -> mva[name.endsWith("3") ? 0 : 1] = value.positive();
            case "isc3", "isc1" -> amperes[name.endsWith("3") ? 0 : 1] = value.positive();
            case "r1", "r0" -> ohms[sequence] = new Complex(value.number(), ohms[sequence].getImaginary());
            case "x1", "x0" -> ohms[sequence] = new Complex(ohms[sequence].getReal(), value.number());
            case "z1", "z0" -> Arrays.fill(ohms, sequence, given.contains("z0") ? sequence + 1 : 2, value.complex());
            case "puz1", "puz0" -> Arrays.fill(pu, sequence, given.contains("puz0") ? sequence + 1 : 2, value.complex());
            default -> { }
        }
        basis = name.startsWith("mvasc") ? Basis.POWER : name.startsWith("isc") ? Basis.CURRENT : name.matches("[rx][01]|(pu)?z[012]") ? Basis.IMPEDANCE : basis;
    }

    @Override
    public void endEdit() {
        double[] perAmpere = {Math.sqrt(3) * kv / 1000, (phases == 1 ? 1 : Math.sqrt(3)) * kv / 1000};
        if (basis == Basis.IMPEDANCE) {
            Arrays.setAll(ohms, k -> given.contains("puz1") ? pu[k].multiply(kv * kv / baseMva) : ohms[k]);
            ohms[1] = phases == 1 ? ohms[0] : ohms[1];
            mva[0] = kv * kv / ohms[0].abs();
            mva[1] = 3 * kv * kv / ohms[0].multiply(2).add(ohms[1]).abs();
        } else {
            Arrays.setAll(mva, k -> basis == Basis.CURRENT ? amperes[k] * perAmpere[k] : mva[k]);
            Complex direction = new Complex(1, xOverR[0]);
            ohms[0] = direction.multiply(kv * kv / mva[0] / direction.abs());
            ohms[1] = zeroSequence();
        }
        Arrays.setAll(amperes, k -> mva[k] / perAmpere[k]);
    }

    PhaseSource toSource(int[] nodes) {
        boolean ideal = source.choice("model", "thevenin", "ideal").equals("ideal");
        Complex slight = source.last("puzideal").map(Argument::complex).orElse(new Complex(1e-6, 1e-3)).multiply(kv * kv / baseMva);
        Complex positive = ideal ? slight : ohms[0];
        Complex zero = ideal ? slight : ohms[1];
        if (!(positive.abs() > 0 && zero.abs() >= 0)) {
            throw source.error("has no impedance, or a single-phase short-circuit power that its three-phase one does not allow");
        }
        source.last("z2", "puz2").filter(value -> !ideal && basis == Basis.IMPEDANCE && !value.complex().equals(value.name().equals("z2") ? ohms[0] : pu[0])).ifPresent(value -> {
            throw value.unsupported();
        });
        return new PhaseSource(nodes, source.number("angle", 0), positive.getReal(), positive.getImaginary(), zero.getReal(), zero.getImaginary());
    }

    /** Solves |2 Z1 + Z0| = 3 kV^2 / MVAsc1 for the size of Z0. */
    private Complex zeroSequence() {
        double a = 1 + xOverR[1] * xOverR[1];
        double b = 4 * (ohms[0].getReal() + ohms[0].getImaginary() * xOverR[1]);
        double c = 4 * Math.pow(ohms[0].abs(), 2) - Math.pow(3 * kv * kv / mva[1], 2);
        return new Complex(1, xOverR[1]).multiply((Math.sqrt(b * b - 4 * a * c) - b) / (2 * a));
    }

    private enum Basis { POWER, CURRENT, IMPEDANCE }
}
