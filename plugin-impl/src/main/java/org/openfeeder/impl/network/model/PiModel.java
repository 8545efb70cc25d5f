// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/** An ideal transformer on side 1, then a series impedance with a shunt admittance at each end. The angle is in radians. */
public record PiModel(double r, double x, double g1, double b1, double g2, double b2, double ratio, double angle) {

    public boolean hasShunt() {
        return g1 != 0 || b1 != 0 || g2 != 0 || b2 != 0;
    }
}
