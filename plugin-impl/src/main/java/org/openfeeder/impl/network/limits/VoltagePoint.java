// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.limits;

/**
 * A voltage that is watched, with its band. At a source the band is unbounded.
 *
 * @param phase empty in a balanced network
 * @param share its weight in sums over buses: 1 divided by the number of its site's phases
 */
public record VoltagePoint(int site, String phase, double share, double lowPu, double highPu) {

    /** How far the voltage is outside the band, once that is multiplied by a transformer's tap. */
    public double violation(double voltagePu, double bandFactor) {
        return Math.max(0, Math.max(lowPu * bandFactor - voltagePu, voltagePu - highPu * bandFactor));
    }
}
