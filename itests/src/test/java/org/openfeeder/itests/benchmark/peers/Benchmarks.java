// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.peers;

import com.google.common.base.Verify;
import com.google.common.collect.Iterables;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.ortools.Loader;
import org.openfeeder.itests.benchmark.LoadFlowBenchmark;
import org.openfeeder.itests.benchmark.Networks;
import org.openfeeder.itests.benchmark.StudyCases;
import org.openfeeder.itests.benchmark.Timing;
import org.openfeeder.itests.benchmark.annealing.Contests;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs every benchmark whose name matches a pattern, each in a JVM of its own, and prints a row for each. */
public final class Benchmarks {
    private static final String RESULT = "result: ";

    private Benchmarks() {
    }

    public static void main(String[] args) {
        Map<String, Supplier<String>> cases = cases();
        PrintStream out = System.out;
        if (args.length == 2) {
            out.println(RESULT + cases.get(args[1]).get() + (StudyCases.all().containsKey(args[1]) ? Timing.peakMemory() : ""));
            return;
        }
        for (String name : cases.keySet().stream().filter(Pattern.compile(args[0]).asPredicate()).toList()) {
            List<String> lines = output(ProcessHandle.current().info().command().orElseThrow(), "-XX:+UseParallelGC", "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages",
                    "--enable-native-access=ALL-UNNAMED",
                name.endsWith(" 100000") ? "-Xmx3400m" : name.matches("(target (capacitors|taps)|shapes).*") ? "-Xmx700m" : "-Xmx1600m",
                "-XX:ActiveProcessorCount=" + (name.startsWith("one core") ? 1 : Runtime.getRuntime().availableProcessors()),
                    "-Dlogback.configurationFile=itests/src/distribution/etc/logback-itools.xml", "-cp", System.getProperty("java.class.path"), Benchmarks.class.getName(), "--one", name);
            out.println("| " + name + " | " + lines.stream().filter(line -> line.startsWith(RESULT)).map(line -> line.substring(RESULT.length())).findFirst()
                .orElseGet(() -> "not run: " + lines.stream().filter(line -> line.matches(".*(Exception|Error).*")).findFirst().orElse("")) + " |");
        }
    }

    private static Map<String, Supplier<String>> cases() {
        Map<String, Supplier<String>> cases = new LinkedHashMap<>();
        cases.put("load flow", Benchmarks::loadFlows);
        cases.putAll(StudyCases.all());
        Stream.of("gasperin23", "baran33", "mantovani136")
            .forEach(name -> cases.put("peers capacitors " + name, withSolvers(() -> new CapacitorPeers(name, name.equals("mantovani136") ? 6 : 3).compare())));
        Stream.of("baran33", "tpc84", "mantovani136").forEach(name -> cases.put("peers reconfiguration " + name, withSolvers(() -> ReconfigurationPeers.compare(name))));
        cases.putAll(Contests.all());
        cases.put("one core steps balanced", () -> StepPeers.besidePowerGridModel(1));
        cases.put("one core steps three-phase", () -> StepPeers.besidePowerGridModel(3));
        cases.put("shapes ckt5", () -> StepPeers.yearBesideOpenDss("opendss/ckt5/Master_ckt5.dss"));
        // Last, since the launcher's build replaces the jars that the others run on.
        cases.put("cold start", Benchmarks::coldStart);
        cases.put("page ieee8500", Benchmarks::page);
        return cases;
    }

    private static Supplier<String> withSolvers(Supplier<String> comparison) {
        return () -> {
            Loader.loadNativeLibraries();
            return comparison.get();
        };
    }

    private static String loadFlows() {
        try {
            return new Runner(new OptionsBuilder().include(LoadFlowBenchmark.class.getName()).verbosity(VerboseMode.SILENT).build()).run().stream()
                .map(run -> String.format(Locale.ROOT, "%s %s: %.1f us", run.getPrimaryResult().getLabel(),
                    run.getParams().getParam(Iterables.getOnlyElement(run.getParams().getParamsKeys())), run.getPrimaryResult().getScore())).collect(Collectors.joining("; "));
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The median of nine runs. One before them lets the launcher build. */
    private static String coldStart() {
        Supplier<List<String>> run = () -> output("./itools", "reconfiguration", "--example", "baran33");
        Verify.verify(run.get().stream().anyMatch(line -> line.contains("OPTIMAL")));
        return String.format(Locale.ROOT, "%.2f s", Stream.generate(() -> Timing.once(run).firstSeconds()).limit(9).sorted().toList().get(4));
    }

    /** From starting Chromium until its script has drawn the network, and it has printed the page. */
    private static String page() {
        try {
            Path folder = Files.createTempDirectory("page");
            Path page = folder.resolve("report.html");
            output("./itools", "hosting-capacity", "--case-file", Networks.file("opendss/8500-Node/Master.dss").toString(), "--report-file", page.toString());
            List<String> command = new ArrayList<>(List.of("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                "--disable-component-update", "--disable-sync", "--user-data-dir=" + folder.resolve("profile"), "--dump-dom", page.toUri().toString()));
            // Chromium refuses to start its sandbox as root.
            if ("root".equals(System.getProperty("user.name"))) {
                command.add(1, "--no-sandbox");
            }
            Timing<List<String>> opening = Timing.of(() -> output(command.toArray(String[]::new)));
            Verify.verify(opening.result().stream().anyMatch(line -> line.contains("class=\"live\"")));
            String row = String.format(Locale.ROOT, "%.2f MB, %s", Files.size(page) / 1e6, opening);
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
            return row;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> output(String... command) {
        try (BufferedReader reader = new ProcessBuilder(command).redirectErrorStream(true).start().inputReader()) {
            return reader.lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
