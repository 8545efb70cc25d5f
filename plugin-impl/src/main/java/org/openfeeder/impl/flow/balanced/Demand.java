// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import java.util.Arrays;

/** The net demand of a circuit's buses at one level: a constant part, and terms that follow the voltage. */
final class Demand {

    final double[] mw;
    final double[] mvar;
    /** By voltage holder: its reactive range at this level. */
    final double[] minMvar;
    final double[] maxMvar;
    int termCount;
    int[] termBus = new int[0];
    private double[] termExponent = new double[0];
    double[] termMw = new double[0];
    double[] termMvar = new double[0];

    Demand(int buses, int holders) {
        minMvar = new double[holders];
        maxMvar = new double[holders];
        mw = new double[buses];
        mvar = new double[buses];
    }

    void add(int bus, double exponent, double addedMw, double addedMvar) {
        if (exponent == 0) {
            mw[bus] += addedMw;
            mvar[bus] += addedMvar;
            return;
        }
        int term = termCount - 1;
        while (term >= 0 && termBus[term] == bus && termExponent[term] != exponent) {
            term--;
        }
        if (term < 0 || termBus[term] != bus) {
            term = append(bus, exponent);
        }
        termMw[term] += addedMw;
        termMvar[term] += addedMvar;
    }

    double exponent(int term) {
        return termExponent[term];
    }

    /** What a term is multiplied by, given the squared voltage. */
    double factor(int term, double squared) {
        double exponent = termExponent[term];
        return exponent == 2 ? squared : exponent == 1 ? Math.sqrt(squared) : Math.pow(squared, exponent / 2);
    }

    private int append(int bus, double exponent) {
        if (termCount == termBus.length) {
            int capacity = 2 * termCount + 4;
            termBus = Arrays.copyOf(termBus, capacity);
            termExponent = Arrays.copyOf(termExponent, capacity);
            termMw = Arrays.copyOf(termMw, capacity);
            termMvar = Arrays.copyOf(termMvar, capacity);
        }
        termBus[termCount] = bus;
        termExponent[termCount] = exponent;
        return termCount++;
    }
}
