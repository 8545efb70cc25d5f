// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import java.util.List;

/**
 * The generators of one bus that hold a voltage together.
 *
 * @param node the feeder's node of the first of them
 * @param generators by their index in the feeder
 */
public record VoltageHolder(String id, int node, int bus, int watchedBus, double targetPu, List<Integer> generators) {
}
