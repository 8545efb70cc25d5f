// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.primitives.Ints;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.network.phase.PhaseSource;
import org.openfeeder.impl.network.phase.PhaseTransformer;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The admittances of lines, transformers and sources. */
final class Primitives {
    private Primitives() {
    }

    /** A smaller impedance than {@code leastOhms} is raised to that. */
    static Ports line(PhaseLine line, int[] nodes1, int[] nodes2, double leastOhms) {
        int n = nodes1.length;
        double ohms = Math.hypot(line.r()[0], line.x()[0]);
        double scale = ohms > 0 ? Math.max(1, leastOhms / ohms) : 1;
        Complex[][] series = inverse(line.name(), n, (i, j) -> new Complex(line.r()[i * n + j], line.x()[i * n + j]).multiply(scale));
        return Ports.of(Ints.concat(nodes1, nodes2), new int[2 * n], IntStream.range(0, 2 * n).map(port -> 1 + port / n).toArray(), noTaps(2 * n),
            (a, b) -> a / n == b / n ? series[a % n][b % n].add(new Complex(0, line.b()[a % n * n + b % n] / 2)) : series[a % n][b % n].negate());
    }

    /** Winding w's coil of phase k is port {@code w * phases + k}. */
    static Ports transformer(PhaseTransformer transformer, int[] from, int[] to, int[] slotOfWinding) {
        List<PhaseTransformer.Winding> windings = transformer.windings();
        int phases = transformer.phases();
        BiFunction<Integer, Integer, Complex> between = (a, b) -> a.equals(b) ? Complex.ZERO
            : new Complex(windings.get(a).resistance() + windings.get(b).resistance(), transformer.reactance(a, b));
        Complex[][] seenFromFirst = inverse(transformer.name(), windings.size() - 1,
            (i, j) -> between.apply(0, i + 1).add(between.apply(0, j + 1)).subtract(between.apply(i + 1, j + 1)).divide(2));
        IntToDoubleFunction volts = w -> windings.get(w).volts() * (slotOfWinding[w] < 0 ? windings.get(w).tap() : 1);
        return Ports.of(from, to, IntStream.range(0, from.length).map(port -> windings.get(port / phases).side()).toArray(),
            IntStream.range(0, from.length).map(port -> slotOfWinding[port / phases]).toArray(), (a, b) -> a % phases != b % phases ? Complex.ZERO
                : perUnit(transformer, seenFromFirst, a / phases, b / phases).multiply(transformer.va() / phases / volts.applyAsDouble(a / phases) / volts.applyAsDouble(b / phases)));
    }

    static Ports source(String id, PhaseSource source, int[] nodes, double leastOhms) {
        UnaryOperator<Complex> bounded = z -> z.abs() < leastOhms ? new Complex(0, leastOhms) : z;
        Complex positive = bounded.apply(new Complex(source.r1(), source.x1()));
        Complex mutual = bounded.apply(new Complex(source.r0(), source.x0())).subtract(positive).divide(3);
        Complex[][] y = inverse(id, nodes.length, (i, j) -> i.equals(j) ? positive.add(mutual) : mutual);
        return Ports.of(nodes, new int[nodes.length], IntStream.generate(() -> 1).limit(nodes.length).toArray(), noTaps(nodes.length), (a, b) -> y[a][b]);
    }

    /** The core's losses and magnetising current are on the second winding. */
    private static Complex perUnit(PhaseTransformer transformer, Complex[][] seenFromFirst, int a, int b) {
        Complex sum = a == 1 && b == 1 ? new Complex(transformer.noLoadLoss(), -transformer.magnetising()) : Complex.ZERO;
        for (int i = 0; i < seenFromFirst.length; i++) {
            for (int j = 0; j < seenFromFirst.length; j++) {
                sum = sum.add(seenFromFirst[i][j].multiply(incidence(i, a) * incidence(j, b)));
            }
        }
        return sum;
    }

    private static int incidence(int loop, int winding) {
        return winding == 0 ? -1 : winding == loop + 1 ? 1 : 0;
    }

    private static int[] noTaps(int ports) {
        return IntStream.generate(() -> -1).limit(ports).toArray();
    }

    private static Complex[][] inverse(String name, int size, BiFunction<Integer, Integer, Complex> impedance) {
        Complex[][] z = new Complex[size][size];
        for (int i = 0; i < size * size; i++) {
            z[i / size][i % size] = impedance.apply(i / size, i % size);
        }
        try {
            return new FieldLUDecomposition<>(MatrixUtils.createFieldMatrix(z)).getSolver().getInverse().getData();
        } catch (SingularMatrixException e) {
            throw new StudyException("'" + name + "' has no impedance, or a matrix of impedances that cannot be inverted", e);
        }
    }
}
