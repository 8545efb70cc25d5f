// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.PiModel;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The first guess of a load flow: the source's voltage carried through the transformers' ratios and shifts, with no drops. */
final class UnloadedVoltages {

    private UnloadedVoltages() {
    }

    static double[] of(Circuit circuit) {
        int size = circuit.pattern.size();
        // Linked lists of the branch ends at each bus.
        int[] firstEnd = new int[size];
        int[] nextEnd = new int[2 * circuit.from.length];
        Arrays.fill(firstEnd, -1);
        for (int end = 0; end < nextEnd.length; end++) {
            int bus = end % 2 == 0 ? circuit.from[end / 2] : circuit.to[end / 2];
            nextEnd[end] = firstEnd[bus];
            firstEnd[bus] = end;
        }
        double[] magnitude = new double[size];
        double[] angle = new double[size];
        int[] queue = new int[size];
        queue[0] = circuit.root;
        magnitude[circuit.root] = circuit.source().voltagePu();
        int count = 1;
        for (int head = 0; head < count; head++) {
            int bus = queue[head];
            for (int end = firstEnd[bus]; end >= 0; end = nextEnd[end]) {
                boolean forward = end % 2 == 0;
                int next = forward ? circuit.to[end / 2] : circuit.from[end / 2];
                if (magnitude[next] == 0) {
                    FeederBranch branch = circuit.branches().get(end / 2);
                    PiModel pi = branch.pi();
                    // Converters join unlike nominal voltages by a line whose shunts undo its ratio.
                    double ratio = branch.kind() == FeederBranch.Kind.TRANSFORMER || !pi.hasShunt() ? pi.ratio() : 1;
                    magnitude[next] = forward ? magnitude[bus] * ratio : magnitude[bus] / ratio;
                    angle[next] = angle[bus] + (forward ? pi.angle() : -pi.angle());
                    queue[count++] = next;
                }
            }
        }
        return IntStream.range(0, 2 * size).mapToDouble(i -> magnitude[i / 2] * (i % 2 == 0 ? Math.cos(angle[i / 2]) : Math.sin(angle[i / 2]))).toArray();
    }
}
