// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

/**
 * The voltage that a tap changer or a bank is set to hold.
 *
 * @param deadbandPu the whole width of the band around the target
 * @param enabled false where the settings exist but the regulator is off
 */
public record Regulation(int node, double targetPu, double deadbandPu, boolean enabled) {
}
