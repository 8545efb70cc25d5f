// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Source;

import java.util.List;

/**
 * Nodes that stay joined in every topology, with what stands on them. Equipment is by its index in the feeder.
 *
 * @param node one of the nodes, for its voltage level
 * @param terminals counts as a bus of its own from 2 on, and then has voltage limits
 * @param optional whether it is dead at the start in a section without load, which no plan has to energise
 */
public record Vertex(FeederNode node, List<Integer> nodes, int terminals, boolean optional, @Nullable Source source,
              List<Integer> loads, List<Integer> generators, List<FeederShunt> shunts) {

    boolean isBare() {
        return source == null && loads.isEmpty() && generators.isEmpty() && shunts.isEmpty();
    }
}
