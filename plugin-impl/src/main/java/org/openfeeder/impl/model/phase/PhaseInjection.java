// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.model.phase;

/**
 * A load, generator or bank, in equal legs between the nodes {@code from[k]} and {@code to[k]}.
 *
 * @param volts across a leg when it takes its stated power
 */
public record PhaseInjection(int[] from, int[] to, double volts, LoadLaw law) {
}
