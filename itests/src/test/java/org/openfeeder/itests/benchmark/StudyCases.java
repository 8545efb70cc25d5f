// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark;

import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.LoadProfile;
import org.openfeeder.PlanResult;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.hosting.HostingCapacity;
import org.openfeeder.impl.present.commands.Example;
import org.openfeeder.locational.LocationalValue;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.restoration.Restoration;
import org.openfeeder.tap.TapCoordination;
import org.openfeeder.upgrade.UpgradePlan;
import org.openfeeder.upgrade.UpgradePlanParameters;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The studies whose time is a target, and every analysis at three sizes. Each is timed from a network in memory to a validated result. */
public final class StudyCases {
    private static final String THREE_LEVELS = "[{\"name\":\"heavy\",\"hours\":6,\"loadFactor\":1},{\"name\":\"medium\",\"hours\":10,\"loadFactor\":0.7},"
        + "{\"name\":\"light\",\"hours\":8,\"loadFactor\":0.3}]";

    private StudyCases() {
    }

    public static Map<String, Supplier<String>> all() {
        Map<String, Supplier<String>> cases = new LinkedHashMap<>();
        Map.of("gasperin23", "3", "baran33", "3", "mantovani136", "6").entrySet().stream().sorted(Map.Entry.comparingByKey()).forEach(feeder -> cases.put(
            "target capacitors " + feeder.getKey(), () -> time(CapacitorAllocation.ANALYSIS, Networks.example(feeder.getKey()), "loadLevels", THREE_LEVELS, "maxBanks", feeder.getValue())));
        Stream.of("baran33", "mantovani136")
            .forEach(name -> cases.put("target capacitors without a cap " + name, () -> time(CapacitorAllocation.ANALYSIS, Networks.example(name), "loadLevels", THREE_LEVELS)));
        cases.put("target capacitors oberrhein", () -> time(CapacitorAllocation.ANALYSIS, Networks.published("oberrhein/oberrhein.xiidm"), "loadLevels", THREE_LEVELS));
        Stream.of("oberrhein/oberrhein.xiidm", "simbench/mv-rural.xiidm", "matpower/case533mt_hi.m")
            .forEach(file -> cases.put("target reconfiguration " + file, () -> time(Reconfiguration.ANALYSIS, Networks.published(file))));
        Stream.of("civanlar14", "baran33", "chiang70", "tpc84", "mantovani136")
            .forEach(name -> cases.put("target reconfiguration " + name, () -> time(Reconfiguration.ANALYSIS, Networks.example(name))));
        cases.put("target reconfiguration case118zh", () -> time(Reconfiguration.ANALYSIS, Networks.published("matpower/case118zh.m"), "prove", "false"));
        Stream.of("sis417", "reds_10476_84")
            .forEach(name -> cases.put("target reconfiguration " + name, () -> time(Reconfiguration.ANALYSIS, Networks.published("large/" + name + ".m"), "prove", "false")));
        cases.put("target restoration baran33", () -> time(Restoration.ANALYSIS, Networks.example("baran33")));
        Stream.of("oberrhein/oberrhein.xiidm", "matpower/case533mt_hi.m").forEach(file -> cases.put("target restoration " + file, () -> time(Restoration.ANALYSIS, Networks.published(file))));
        cases.put("target upgrade conductors27", () -> example(UpgradePlan.ANALYSIS, "conductors27"));
        cases.put("target upgrade oberrhein", () -> time(UpgradePlan.ANALYSIS, Networks.published("oberrhein/oberrhein.xiidm"),
            "loadLevels", "[{\"name\":\"future\",\"hours\":1,\"loadFactor\":1.3}]"));
        cases.put("target upgrade mv-rural", StudyCases::doubledGeneration);
        cases.put("target upgrade J1", () -> time(UpgradePlan.ANALYSIS, Networks.published("opendss/J1/Master_noPV.dss"),
            "connections", "[{\"busId\":\"b18968\",\"kind\":\"GENERATION\",\"pKw\":3000}]"));
        cases.put("target dg baran33-dg", () -> example(DgSiting.ANALYSIS, "baran33-dg"));
        cases.put("target dg mantovani136", () -> time(DgSiting.ANALYSIS, Networks.example("mantovani136"), "maxUnits", "3"));
        cases.put("target locational one feeder of 1000", () -> time(LocationalValue.ANALYSIS, Networks.utility(1, 1000)));
        Stream.<Analysis<?, ?>>of(HostingCapacity.ANALYSIS, DgSiting.ANALYSIS, LocationalValue.ANALYSIS, CapacitorAllocation.ANALYSIS)
                .forEach(analysis -> cases.put("every bus ieee8500 " + analysis.name(), () -> time(analysis, Networks.published("opendss/8500-Node/Master.dss"))));
        cases.put("every bus mvlv-rural hosting-capacity", () -> time(HostingCapacity.ANALYSIS, Networks.published("simbench/mvlv-rural.xiidm")));
        Stream.of("synthetic24", "synthetic24-day").forEach(name -> cases.put("target taps " + name, () -> example(TapCoordination.ANALYSIS, name)));
        Map.of("ieee34", "34Bus/ieee34Mod1.dss", "ieee123", "123Bus/IEEE123Master.dss", "ieee8500", "8500-Node/Master.dss").entrySet().stream().sorted(Map.Entry.comparingByKey())
            .forEach(feeder -> cases.put("target taps " + feeder.getKey(), () -> time(TapCoordination.ANALYSIS, Networks.published("opendss/" + feeder.getValue()))));
        for (Analysis<?, ?> analysis : List.of(CapacitorAllocation.ANALYSIS, Reconfiguration.ANALYSIS, DgSiting.ANALYSIS, LocationalValue.ANALYSIS, HostingCapacity.ANALYSIS,
            TapCoordination.ANALYSIS, Restoration.ANALYSIS)) {
            IntStream.of(1, 10, 100).forEach(feeders -> cases.put("scale " + analysis.name() + " " + 100 * feeders, () -> scaled(analysis, feeders)));
        }
        cases.put("scale capacitor-allocation 100000", () -> scaled(CapacitorAllocation.ANALYSIS, 1000));
        cases.putAll(StepCases.all());
        return cases;
    }

    private static <P extends StudyParameters> String scaled(Analysis<P, ?> analysis, int feeders) {
        Network network = Networks.utility(feeders, 100);
        P parameters = analysis.updateParameters(analysis.loadParameters(), Map.of("loadLevels", THREE_LEVELS, "timeLimitSeconds", "300"));
        return describe(Timing.once(() -> analysis.run(network, RunParameters.builder(parameters).build())));
    }

    /** The year's last column is its generation factor. */
    private static String doubledGeneration() {
        Network network = Networks.published("simbench/mv-rural.xiidm");
        try {
            Path year = Files.createTempFile("year", ".csv");
            Files.writeString(year, Pattern.compile("(?m)[\\d.]+$").matcher(Files.readString(Networks.file("simbench/factors-year.csv")))
                .replaceAll(factor -> Double.toString(2 * Double.parseDouble(factor.group()))));
            RunParameters<UpgradePlanParameters> run = RunParameters.builder(UpgradePlan.ANALYSIS.loadParameters()).loadProfile(LoadProfile.read(year)).build();
            Files.delete(year);
            return describe(Timing.of(() -> UpgradePlan.ANALYSIS.run(network, run)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <P extends StudyParameters> String example(Analysis<P, ?> analysis, String name) {
        Example example = new Example(analysis.name(), name);
        Network network = example.network();
        try {
            RunParameters<P> run = RunParameters.builder(example.parameters(analysis, analysis.loadParameters())).loadProfile(example.profile()).build();
            return describe(Timing.of(() -> analysis.run(network, run)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <P extends StudyParameters> String time(Analysis<P, ?> analysis, Network network, String... keysAndValues) {
        P parameters = analysis.updateParameters(analysis.loadParameters(),
            IntStream.range(0, keysAndValues.length / 2).boxed().collect(Collectors.toMap(i -> keysAndValues[2 * i], i -> keysAndValues[2 * i + 1])));
        return describe(Timing.of(() -> analysis.run(network, RunParameters.builder(parameters).build())));
    }

    private static String describe(Timing<? extends StudyResult> timing) {
        StudyResult result = timing.result();
        return timing + ", " + result.status() + (result.gapPercent() == null ? "" : String.format(Locale.ROOT, " gap %.1f%%", result.gapPercent()))
            + (result.stoppedEarly() ? ", stopped early" : "")
            + (result instanceof PlanResult<?> plans ? String.format(Locale.ROOT, ", objective %.3f", plans.solutions().getFirst().objective()) : "");
    }
}
