// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import java.util.function.Supplier;

/**
 * A low-voltage grid that meets the rest of its part at one bus, and in which nothing regulates or follows the voltage. From outside it is
 * all but a constant power.
 *
 * @param gate the site of that bus
 * @param sites the others
 * @param limits those of its branches, and of the transformers that feed it
 * @param closeUp makes the part with every other pocket replaced by the power that it draws as given
 */
public record Pocket(int gate, int[] sites, int[] limits, Supplier<Part> closeUp) {
}
