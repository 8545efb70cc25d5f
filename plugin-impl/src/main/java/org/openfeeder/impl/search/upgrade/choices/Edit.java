// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.jspecify.annotations.Nullable;
import org.openfeeder.upgrade.MeasureKind;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A step from one design to the next: a choice is added, dropped, or put in place of another. */
public record Edit(@Nullable Choice dropped, @Nullable Choice added) {

    public static Edit dropping(Choice choice) {
        return new Edit(choice, null);
    }

    public List<Slot> slots() {
        return Stream.of(dropped, added).filter(Objects::nonNull).map(Choice::slot).distinct().toList();
    }

    public MeasureKind kind() {
        return Objects.requireNonNull(added != null ? added : dropped).slot().kind();
    }
}
