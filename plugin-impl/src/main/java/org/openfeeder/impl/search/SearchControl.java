// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells a search when to stop, and passes its progress on. Safe for any thread. */
public final class SearchControl {

    private static final long PROGRESS_NANOS = 2_000_000_000L;

    private final long startNanos = System.nanoTime();
    private final double limitSeconds;
    private final BooleanSupplier stopRequested;
    private final BooleanSupplier cancelled;
    private final Consumer<String> listener;
    private final AtomicLong lastProgress = new AtomicLong(startNanos);
    private volatile double share = 1;
    private volatile boolean stopped;
    private volatile boolean stoppedBefore;

    public SearchControl(double limitSeconds, BooleanSupplier stopRequested, BooleanSupplier cancelled, Consumer<String> listener) {
        this.limitSeconds = limitSeconds;
        this.stopRequested = stopRequested;
        this.cancelled = cancelled;
        this.listener = listener;
    }

    /** Ask only with work left to do: a yes is reported as a search cut short. */
    public boolean shouldStop() {
        if (!stopped && (seconds() >= share * limitSeconds || stopRequested.getAsBoolean() || cancelled.getAsBoolean())) {
            stopped = true;
        }
        return stopped;
    }

    /** Of the search that is running, or that ran last. */
    public boolean stoppedEarly() {
        return stopped;
    }

    /** Of any search of the study. */
    public boolean wasCutShort() {
        return stopped || stoppedBefore;
    }

    /** Between searches: the next may run until this share of the time limit has passed. */
    public void allowUntil(double newShare) {
        stoppedBefore |= stopped;
        stopped = false;
        share = newShare;
    }

    public void throwIfCancelled() {
        throwIf(cancelled);
    }

    public static void throwIf(BooleanSupplier cancelled) {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    public double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    public double secondsLeft() {
        return Math.max(0, share * limitSeconds - seconds());
    }

    /** Cheap to call often: the text is made only when a line is due. */
    public void progress(Supplier<String> line) {
        long last = lastProgress.get();
        long now = System.nanoTime();
        if (now - last >= PROGRESS_NANOS && lastProgress.compareAndSet(last, now)) {
            listener.accept(Math.round(seconds()) + " s: " + line.get());
        }
    }
}
