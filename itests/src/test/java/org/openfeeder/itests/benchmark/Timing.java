// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The time of the first run in its JVM, and the least of those after it. Quick work is run for longer, so that it is compiled. */
public record Timing<T>(T result, double firstSeconds, double warmSeconds) {
    private static final double REPEAT_SECONDS = 6;
    private static final double LONG_SECONDS = 15;

    public static <T> Timing<T> of(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        double first = since(start);
        double warm = first;
        for (long repeating = System.nanoTime(); first < LONG_SECONDS && since(repeating) < REPEAT_SECONDS;) {
            long again = System.nanoTime();
            work.get();
            warm = Math.min(warm, since(again));
        }
        return new Timing<>(result, first, warm);
    }

    public static <T> Timing<T> once(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Timing<>(result, since(start), since(start));
    }

    /** The peak resident size of the whole process, where Linux tells it. */
    public static String peakMemory() {
        try (Stream<String> status = Files.lines(Path.of("/proc/self/status"))) {
            return status.filter(line -> line.startsWith("VmHWM")).map(line -> ", " + Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MB").findFirst().orElse("");
        } catch (IOException e) {
            return "";
        }
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "first %.3f s, warm %.3f s", firstSeconds, warmSeconds);
    }
}
