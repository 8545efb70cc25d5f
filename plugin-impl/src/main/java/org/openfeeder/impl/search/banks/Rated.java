// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

/** A layout with a present cost that some operation of it achieves, penalties for broken hard limits included. */
record Rated(Layout layout, double cost) implements Comparable<Rated> {

    @Override
    public int compareTo(Rated other) {
        return cost != other.cost ? Double.compare(cost, other.cost) : layout.compareTo(other.layout);
    }
}
