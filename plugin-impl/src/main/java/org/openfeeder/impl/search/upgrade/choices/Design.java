// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.jspecify.annotations.Nullable;
import org.openfeeder.upgrade.MeasureKind;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** A mix of choices, at most one for each slot. Immutable. */
public final class Design {

    public static final Design EMPTY = new Design(new TreeMap<>());

    private final SortedMap<Slot, Choice> bySlot;
    private final int hash;

    private Design(SortedMap<Slot, Choice> bySlot) {
        this.bySlot = bySlot;
        hash = bySlot.values().stream().mapToInt(Choice::hashCode).reduce(0, (sum, own) -> 1_000_003 * sum + own);
    }

    /** In the order of their slots. */
    public List<Choice> choices() {
        return List.copyOf(bySlot.values());
    }

    public <T extends Choice> List<T> all(Class<T> type) {
        return bySlot.values().stream().filter(type::isInstance).map(type::cast).toList();
    }

    public @Nullable Choice at(Slot slot) {
        return bySlot.get(slot);
    }

    public boolean hasOnly(MeasureKind kind) {
        return choices().stream().allMatch(choice -> choice.slot().kind() == kind);
    }

    public int size() {
        return bySlot.size();
    }

    public double investment() {
        return bySlot.values().stream().mapToDouble(Choice::investment).sum();
    }

    public double yearlyCost() {
        return bySlot.values().stream().mapToDouble(Choice::yearlyCost).sum();
    }

    public Design with(Choice choice) {
        return after(List.of(new Edit(null, choice)));
    }

    public Design without(Predicate<Choice> dropped) {
        return after(bySlot.values().stream().filter(dropped).map(Edit::dropping).toList());
    }

    public Design after(Collection<Edit> edits) {
        SortedMap<Slot, Choice> changed = new TreeMap<>(bySlot);
        edits.stream().map(Edit::dropped).filter(Objects::nonNull).forEach(choice -> changed.remove(choice.slot()));
        edits.stream().map(Edit::added).filter(Objects::nonNull).forEach(choice -> changed.put(choice.slot(), choice));
        return new Design(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Design design && hash == design.hash && bySlot.equals(design.bySlot);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
