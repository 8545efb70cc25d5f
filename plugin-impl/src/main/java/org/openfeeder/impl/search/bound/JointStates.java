// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import gnu.trove.list.array.TIntArrayList;

import java.util.Arrays;
import java.util.List;

/**
 * One node's states at all levels together, each with the ways to come to it. A way is a state of each child, or one of a site's options.
 * A state that has no way left is struck out.
 */
final class JointStates {
    /** By state. */
    final List<int[]> digits;
    final double[] term;
    final double[] inside;
    /** By state, and one more: where its ways start. */
    final int[] firstWay;
    final int[] left;
    final int[] right;
    final List<Option> options;

    /** Takes each way's state, and where it comes from. */
    JointStates(List<int[]> digits, TIntArrayList to, TIntArrayList fromLeft, TIntArrayList fromRight, List<Option> options) {
        this.digits = digits;
        this.options = options;
        term = new double[digits.size()];
        inside = new double[digits.size()];
        firstWay = new int[digits.size() + 1];
        left = new int[to.size()];
        right = new int[to.size()];
        for (int way = 0; way < left.length; way++) {
            firstWay[to.get(way) + 1]++;
        }
        Arrays.parallelPrefix(firstWay, Integer::sum);
        int[] next = firstWay.clone();
        for (int way = 0; way < left.length; way++) {
            int at = next[to.get(way)]++;
            left[at] = fromLeft.get(way);
            right[at] = fromRight.get(way);
        }
    }

    int count() {
        return inside.length;
    }

    int wayCount() {
        return firstWay[count()];
    }

    boolean has(int state) {
        return firstWay[state] < firstWay[state + 1];
    }

    void keepWays(Ways kept) {
        int next = 0;
        int way = 0;
        for (int state = 0; state < count(); state++) {
            for (; way < firstWay[state + 1]; way++) {
                if (kept.holds(state, way)) {
                    left[next] = left[way];
                    right[next++] = right[way];
                }
            }
            firstWay[state + 1] = next;
        }
    }

    @FunctionalInterface
    interface Ways {
        boolean holds(int state, int way);
    }
}
