// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Spreads independent jobs over every core. Results come in the jobs' order, so they do not depend on timing. */
public final class Workers {

    /** Not the common pool, which has a thread too few and may be running the study itself. */
    private static final ForkJoinPool POOL = new ForkJoinPool(Runtime.getRuntime().availableProcessors());

    private Workers() {
    }

    public static int count() {
        return POOL.getParallelism();
    }

    /** Jobs may spread jobs of their own. */
    public static <T> List<T> map(int jobs, IntFunction<T> job) {
        if (jobs <= 1) {
            return IntStream.range(0, jobs).mapToObj(job).toList();
        }
        List<T> results = new ArrayList<>(Collections.nCopies(jobs, null));
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            for (int i = next.getAndIncrement(); i < jobs; i = next.getAndIncrement()) {
                results.set(i, job.apply(i));
            }
        };
        List<ForkJoinTask<?>> helpers = Stream.<ForkJoinTask<?>>generate(() -> ForkJoinTask.adapt(worker)).limit(Math.min(jobs, count())).toList();
        if (POOL.equals(ForkJoinTask.getPool())) {
            ForkJoinTask.invokeAll(helpers);
        } else {
            helpers.forEach(POOL::execute);
            helpers.forEach(ForkJoinTask::join);
        }
        return results;
    }

    public static void run(int jobs, IntConsumer job) {
        map(jobs, i -> {
            job.accept(i);
            return i;
        });
    }
}
