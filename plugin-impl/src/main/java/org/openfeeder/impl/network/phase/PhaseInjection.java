// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * A load, generator or bank, in equal legs between the nodes {@code from[k]} and {@code to[k]}.
 *
 * @param volts across a leg when it takes its stated power
 */
public record PhaseInjection(int[] from, int[] to, double volts, LoadLaw law) {
    public PhaseInjection {
        checkArgument(from.length > 0 && to.length == from.length && volts > 0 && law.maxPu() > 0, "a leg lacks its nodes or its voltage");
    }

    /** Its rated voltage as kV between lines, on a bus of this nominal voltage. */
    public double lineKv(double nominalKv) {
        return volts / 1000 * (volts > 800 * nominalKv ? 1 : Math.sqrt(3));
    }
}
