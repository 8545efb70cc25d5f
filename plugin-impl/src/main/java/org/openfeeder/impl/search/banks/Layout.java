// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

import java.util.Arrays;

/** The banks of one part: at most one kind for each site, in the order of the sites. */
public final class Layout implements Comparable<Layout> {

    public static final Layout EMPTY = new Layout(new long[0]);

    /** The site in the upper half of each value, the kind in the lower. */
    private final long[] banks;

    private Layout(long[] banks) {
        this.banks = banks;
    }

    public int size() {
        return banks.length;
    }

    public int site(int bank) {
        return (int) (banks[bank] >> Integer.SIZE);
    }

    public int kind(int bank) {
        return (int) banks[bank];
    }

    Layout with(int site, int kind) {
        long[] more = Arrays.copyOf(banks, banks.length + 1);
        more[banks.length] = (long) site << Integer.SIZE | kind;
        Arrays.sort(more);
        return new Layout(more);
    }

    Layout without(int bank) {
        return new Layout(ArrayUtils.remove(banks, bank));
    }

    /** Its kinds, wherever they stand. Layouts of one signature use the same resources. */
    Layout signature() {
        long[] kinds = new long[banks.length];
        Arrays.setAll(kinds, this::kind);
        Arrays.sort(kinds);
        return new Layout(kinds);
    }

    @Override
    public int compareTo(Layout other) {
        return banks.length != other.banks.length ? Integer.compare(banks.length, other.banks.length) : Arrays.compare(banks, other.banks);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Layout layout && Arrays.equals(banks, layout.banks);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int bank = 0; bank < banks.length; bank++) {
            hash = 1021 * hash + 37 * site(bank) + kind(bank) + 1;
        }
        return hash;
    }
}
