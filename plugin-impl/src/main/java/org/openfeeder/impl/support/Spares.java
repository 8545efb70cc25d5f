// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.support;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/** Lends objects that one thread may use at a time, such as solvers, and makes more when all are out. */
public final class Spares<T> {

    private final Supplier<T> factory;
    private final Queue<T> idle = new ConcurrentLinkedQueue<>();

    public Spares(Supplier<T> factory) {
        this.factory = factory;
    }

    public <R> R with(Function<T, R> job) {
        T lent = Objects.requireNonNullElseGet(idle.poll(), factory);
        try {
            return job.apply(lent);
        } finally {
            idle.add(lent);
        }
    }
}
