// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

import java.util.stream.Stream;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Coupled conductors. The matrices are written row by row.
 *
 * @param r ohms
 * @param x ohms
 * @param b siemens, of the whole length
 */
public record PhaseLine(String name, int[] nodes1, int[] nodes2, double[] r, double[] x, double[] b, boolean isSwitch) {
    public PhaseLine {
        int size = nodes1.length;
        checkArgument(size > 0 && nodes2.length == size && Stream.of(r, x, b).allMatch(matrix -> matrix.length == size * size), "the nodes and matrices of %s differ in size", name);
    }

    public PhaseLine reversed() {
        return new PhaseLine(name, nodes2, nodes1, r, x, b, isSwitch);
    }
}
