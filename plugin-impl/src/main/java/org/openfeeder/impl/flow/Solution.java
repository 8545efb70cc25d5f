// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import org.apache.commons.math3.complex.Complex;

import java.util.stream.IntStream;

/** The solved state of a part at one level. Indices are those of the points, limits and controls of {@link #part()}. */
public interface Solution {

    /** The part that was asked; after a rewiring, all that its source then feeds. */
    Part part();

    double lossesMw();

    double voltagePu(int point);

    /** In the unit of the limit's type. */
    double flow(int limit);

    /** Of every point, in a new array. */
    default double[] voltagesPu() {
        return IntStream.range(0, part().points().size()).mapToDouble(this::voltagePu).toArray();
    }

    /** Of every limit, in a new array; over 1 where it is broken. */
    default double[] loadings() {
        return IntStream.range(0, part().limits().size()).mapToDouble(limit -> part().limits().get(limit).loading(flow(limit))).toArray();
    }

    /** In radians, with each source at its own angle, or else at 0. */
    double angle(int point);

    /** The MW and Mvar that one of the part's sources delivers to it. */
    Complex sourcePower(int source);

    /** Of all sources. */
    default double sourceMw() {
        return IntStream.range(0, part().sources().size()).mapToDouble(source -> sourcePower(source).getReal()).sum();
    }

    /** Of all sources. */
    default double sourceMvar() {
        return IntStream.range(0, part().sources().size()).mapToDouble(source -> sourcePower(source).getImaginary()).sum();
    }

    /** A tap changer's position, or a shunt's sections. */
    int position(int control);

    /** What a control's {@link Control.Relay} compares with its target, line-drop compensation included, as kV between lines. */
    double watchedKv(int control);

    /** Whether a control could leave this position even with its target at {@link #watchedKv}. */
    boolean defiesTarget(int control);

    /** How many load flows of its part's {@link Part#size} it took: more where the controls had a long way to go. */
    default int effort() {
        return 1;
    }
}
