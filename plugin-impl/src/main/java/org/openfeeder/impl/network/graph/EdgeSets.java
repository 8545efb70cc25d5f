// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import java.util.Arrays;

/** Sets of edges as ascending arrays. */
public final class EdgeSets {

    private EdgeSets() {
    }

    /** The open edges after closing one and opening another. */
    public static int[] exchange(int[] openEdges, int closing, int opening) {
        int[] next = openEdges.clone();
        next[Arrays.binarySearch(openEdges, closing)] = opening;
        Arrays.sort(next);
        return next;
    }

    /** The values that are in just one of two ascending arrays, ascending. */
    public static int[] difference(int[] a, int[] b) {
        int[] result = new int[a.length + b.length];
        int count = 0;
        for (int i = 0, j = 0; i < a.length || j < b.length;) {
            if (i < a.length && j < b.length && a[i] == b[j]) {
                i++;
                j++;
            } else {
                result[count++] = j == b.length || i < a.length && a[i] < b[j] ? a[i++] : b[j++];
            }
        }
        return Arrays.copyOf(result, count);
    }
}
