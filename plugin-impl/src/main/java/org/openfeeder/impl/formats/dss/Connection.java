// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Splitter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A terminal's bus, and the node that each of its conductors goes to. */
record Connection(String bus, int[] nodes) {
    /** Nodes that are not written are 1, 2, 3 for the phases, and the ground for the rest. */
    static Connection of(Argument value, int phases, int conductors) {
        List<String> parts = Splitter.on('.').splitToList(value.word());
        if (parts.getFirst().isEmpty()) {
            throw value.error("names no bus");
        }
        int[] nodes = new int[conductors];
        Arrays.setAll(nodes, k -> k + 1 < parts.size() && !parts.get(k + 1).isEmpty() ? new Argument(value.name(), parts.get(k + 1), value.place()).whole(0, 1000) : k < phases ? k + 1 : 0);
        return new Connection(parts.getFirst(), nodes);
    }

    /** For a wye or delta of these phases, as a load has it. */
    static Connection ofLegs(Argument value, int phases, boolean delta) {
        return of(value, phases, delta && phases > 2 ? phases : phases + 1);
    }

    /** The voltage across one leg, from a rating that is between lines unless there is a single leg. */
    static double legVolts(double kv, int phases, boolean delta) {
        return 1000 * kv / (delta || phases == 1 ? 1 : Math.sqrt(3));
    }

    int[] from(int phases) {
        return Arrays.copyOf(nodes, phases);
    }

    int[] to(int phases, boolean delta) {
        return IntStream.range(0, phases).map(k -> nodes[delta ? (k + 1) % nodes.length : phases]).toArray();
    }
}
