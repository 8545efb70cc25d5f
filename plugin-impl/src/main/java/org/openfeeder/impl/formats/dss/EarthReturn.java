// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.apache.commons.math3.complex.Complex;

/** The earth as a return path, by one of OpenDSS's three models. */
record EarthReturn(String model, double frequency, double resistivity) {

    static final double MU0 = 4e-7 * Math.PI;

    static EarthReturn of(Argument model, double frequency, double resistivity) {
        return new EarthReturn(model.choice("carson", "fullcarson", "deri"), frequency, resistivity);
    }

    boolean isDeri() {
        return "deri".equals(model);
    }

    /**
     * In ohms a metre, between two conductors, or of one with itself.
     *
     * @param distance between them; a conductor's own geometric mean radius
     * @param apart how far they are apart along the ground
     * @param heights the sum of their heights, or depths
     */
    Complex impedance(double distance, double apart, double heights) {
        return logOfDistanceToImage(apart, heights).subtract(Math.log(distance)).multiply(new Complex(0, frequency * MU0));
    }

    private Complex logOfDistanceToImage(double apart, double heights) {
        if (isDeri()) {
            Complex depth = new Complex(0, 2 * Math.PI * frequency * MU0 / resistivity).sqrt().reciprocal().multiply(2).add(heights);
            return depth.multiply(depth).add(apart * apart).sqrt().log();
        }
        if ("carson".equals(model)) {
            return new Complex(Math.log(658.5 * Math.sqrt(resistivity / frequency)), -Math.PI / 4);
        }
        Complex correction = carsonSeries(Math.hypot(apart, heights) * Math.sqrt(2 * Math.PI * frequency * MU0 / resistivity), Math.atan2(Math.abs(apart), heights));
        return new Complex(Math.log(Math.hypot(apart, heights)) + 2 * correction.getImaginary(), -2 * correction.getReal());
    }

    /** Carson's P + jQ (1926), to the fourth power of k. */
    private static Complex carsonSeries(double k, double theta) {
        double first = k * Math.cos(theta) / (3 * Math.sqrt(2));
        double third = Math.pow(k, 3) * Math.cos(3 * theta) / (45 * Math.sqrt(2));
        double second = k * k / 16;
        double fourth = Math.pow(k, 4) / 384;
        double log = Math.log(2 / k);
        return new Complex(Math.PI / 8 - first + second * ((0.6728 + log) * Math.cos(2 * theta) + theta * Math.sin(2 * theta)) + third - Math.PI / 4 * fourth * Math.cos(4 * theta),
                -0.0386 + log / 2 + first - Math.PI / 4 * second * Math.cos(2 * theta) + third - fourth * ((1.0895 + log) * Math.cos(4 * theta) + theta * Math.sin(4 * theta)));
    }
}
