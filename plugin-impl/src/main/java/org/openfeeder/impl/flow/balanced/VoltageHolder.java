// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

/**
 * The generators of one bus that hold a voltage together.
 *
 * @param node the feeder's node of the first of them
 * @param minMvar by level
 * @param maxMvar by level
 */
public record VoltageHolder(String id, int node, int bus, int watchedBus, double targetPu, double[] minMvar, double[] maxMvar) {
}
