// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/** The arithmetic of a power factor. */
public final class PowerFactor {
    private PowerFactor() {
    }

    /** The Mvar that go with one MW. A negative power factor gives them the other sign. */
    public static double reactiveShare(double powerFactor) {
        return Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
    }
}
