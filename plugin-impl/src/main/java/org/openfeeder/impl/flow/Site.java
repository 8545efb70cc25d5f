// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

/**
 * An energised bus, by the id that users know.
 *
 * @param node the feeder's node that names it
 * @param bus the same for the sites of a part that closed switches join
 * @param source whether it is a source's own bus
 * @param hasBank whether a capacitor bank is on its electrical bus
 */
public record Site(String id, int node, int bus, double nominalKv, boolean source, boolean loaded, boolean hasBank) {
}
