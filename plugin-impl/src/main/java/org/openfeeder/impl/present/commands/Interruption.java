// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.common.util.concurrent.Uninterruptibles;

import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** Turns Ctrl-C into a request to stop: the JVM waits while the best plan so far is validated and written. */
final class Interruption implements AutoCloseable {

    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook;
    private volatile boolean requested;

    Interruption(Consumer<String> notice) {
        hook = new Thread(() -> {
            requested = true;
            notice.accept("Interrupted: finishing with the best result so far");
            Uninterruptibles.awaitUninterruptibly(finished);
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean isRequested() {
        return requested;
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ignored) {
            // The JVM is shutting down already.
        }
    }
}
