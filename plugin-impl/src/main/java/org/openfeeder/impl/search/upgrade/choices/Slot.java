// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.upgrade.MeasureKind;

/** A place for at most one choice. What the index counts depends on the kind. */
public record Slot(MeasureKind kind, int index) implements Comparable<Slot> {

    @Override
    public int compareTo(Slot other) {
        return kind != other.kind ? kind.compareTo(other.kind) : Integer.compare(index, other.index);
    }
}
