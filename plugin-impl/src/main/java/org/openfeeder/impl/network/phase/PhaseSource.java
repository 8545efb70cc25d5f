// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.phase;

/** Equal voltages, evenly spaced in angle, behind its sequence impedances, which are in ohms. */
public record PhaseSource(int[] nodes, double angleDegrees, double r1, double x1, double r0, double x0) {
}
