// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.graph;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.LoopedFeeders;

import java.util.Random;

import static org.assertj.core.api.Assertions.assertThat;

class SupplyTreeTest {

    @Property(tries = 30, seed = "7")
    void aForkIsTheFirstBusOnTheWayUpThatFeedsBoth(@ForAll long seed) {
        Random random = new Random(seed);
        SupplyTree tree = new SupplyTree(Cases.model(LoopedFeeders.create(random, random.nextInt(8, 36), 2, random.nextBoolean(), false)));
        for (int one : tree.order()) {
            for (int other : tree.order()) {
                int fork = one;
                while (fork >= 0 && !tree.feeds(fork, other)) {
                    fork = tree.parent(fork);
                }
                assertThat(tree.fork(one, other)).isEqualTo(fork);
            }
        }
    }
}
