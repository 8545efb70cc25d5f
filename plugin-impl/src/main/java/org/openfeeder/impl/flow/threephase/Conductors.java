// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Numbers the nodes of a circuit as they are met, and finds which of them a source feeds and which have an earth. */
final class Conductors {
    static final int GROUND = 0;
    static final int PHASES = 3;

    private final Map<List<Integer>, Integer> byBusAndNumber = new HashMap<>();
    private final List<Integer> numbers = new ArrayList<>(List.of(0));
    private final List<int[]> wires = new ArrayList<>();
    private final List<int[]> couplings = new ArrayList<>();
    private int openEnds;

    int node(int bus, int number) {
        return number == 0 ? GROUND : byBusAndNumber.computeIfAbsent(List.of(bus, number), key -> {
            numbers.add(number);
            return numbers.size() - 1;
        });
    }

    int[] nodes(int bus, int[] numbersInBus) {
        return Arrays.stream(numbersInBus).map(number -> node(bus, number)).toArray();
    }

    /** Gives -1 if nothing has used that node. */
    int find(int bus, int number) {
        return byBusAndNumber.getOrDefault(List.of(bus, number), -1);
    }

    /** A bus of its own, for the end of a branch that is disconnected. */
    int openEnd() {
        return --openEnds;
    }

    int count() {
        return numbers.size();
    }

    boolean isNeutral(int node) {
        return numbers.get(node) > PHASES;
    }

    /** Metal joins the two; a coil counts. */
    void wire(int a, int b) {
        wires.add(new int[] {a, b});
        couple(a, b);
    }

    /** Power passes between the two. */
    void couple(int a, int b) {
        if (a != GROUND && b != GROUND) {
            couplings.add(new int[] {a, b});
        }
    }

    IntPredicate fedFrom(List<Integer> sources) {
        DisjointSets sets = new DisjointSets(count());
        couplings.forEach(pair -> sets.join(pair[0], pair[1]));
        sources.forEach(node -> sets.join(GROUND, node));
        return node -> sets.find(node) == GROUND;
    }

    IntPredicate earthed() {
        DisjointSets sets = new DisjointSets(count());
        wires.forEach(pair -> sets.join(pair[0], pair[1]));
        return node -> sets.find(node) == GROUND;
    }
}
