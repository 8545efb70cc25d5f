// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/**
 * A connection to the grid above. It holds its bus's voltage, and delivers what that takes.
 *
 * @param angle in radians, as the network has it stored; NaN if it has none
 * @param generator the index of the generator that stands for it, or -1 for a bare bus
 */
public record Source(String id, int node, double voltagePu, double angle, int generator) {
}
