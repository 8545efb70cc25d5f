// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/**
 * A connection to the grid above. The first source of an island holds its voltage and supplies what it needs;
 * any other one in that island is a generator that regulates voltage.
 *
 * @param generator the index of the generator that stands for it, or -1 for a bare bus
 */
public record Source(String id, int node, double voltagePu, int generator) {
}
