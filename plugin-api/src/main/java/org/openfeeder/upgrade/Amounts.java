// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.upgrade;

import org.jspecify.annotations.Nullable;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

import static com.google.common.base.Preconditions.checkArgument;

/** Checks the numbers of parameters. Null is a number that is not given. */
final class Amounts {

    private static final double MOST = 1e15;

    private Amounts() {
    }

    static void requirePositive(String key, @Nullable Number amount) {
        checkArgument(amount == null || amount.doubleValue() > 0 && amount.doubleValue() <= MOST, "%s must be above 0 and at most 1e15, not %s", key, amount);
    }

    static void requireNotNegative(String key, @Nullable Number amount) {
        checkArgument(amount == null || amount.doubleValue() >= 0 && amount.doubleValue() <= MOST, "%s must be from 0 to 1e15, not %s", key, amount);
    }

    static <T> void requireCatalogue(String key, @Nullable List<T> types, Function<T, String> idOf) {
        Set<String> ids = new HashSet<>();
        Objects.requireNonNullElse(types, List.<T>of()).forEach(type -> checkArgument(ids.add(idOf.apply(type)), "%s has two types named '%s'", key, idOf.apply(type)));
        checkArgument(ids.size() <= 100, "%s may have at most 100 entries", key);
    }
}
