// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.support;

import java.util.Arrays;

/** Union-find over 0 to n - 1. A set is represented by its smallest member. */
public final class DisjointSets {

    private final int[] parent;

    public DisjointSets(int size) {
        parent = new int[size];
        Arrays.setAll(parent, i -> i);
    }

    public int find(int member) {
        int i = member;
        while (parent[i] != i) {
            parent[i] = parent[parent[i]];
            i = parent[i];
        }
        return i;
    }

    /** Returns false if the two were in one set already. */
    public boolean join(int a, int b) {
        int rootA = find(a);
        int rootB = find(b);
        parent[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
        return rootA != rootB;
    }
}
