// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import org.openfeeder.Analysis;
import org.openfeeder.LoadLevel;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyParameters;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.balanced.Circuits;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.impl.present.commands.Example;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.StudyKind;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The embedded feeders, and the public files that lie beside the checkout where someone has put them. */
public final class Cases {

    public static final List<LoadLevel> THREE_LEVELS = List.of(LoadLevel.of("heavy", 6, 1), LoadLevel.of("medium", 10, 0.7), LoadLevel.of("light", 8, 0.3));
    public static final Path ROOT = Path.of(System.getProperty("openfeeder.root", ".")).toAbsolutePath().normalize();

    private Cases() {
    }

    public static Network feeder(String name) {
        return new Example("", name).network();
    }

    /** One of the small networks in the tests' resources, each of which shows one trait of operators' files. */
    public static Path file(String name) {
        return ROOT.resolve("plugin-impl/src/test/resources/cases").resolve(name);
    }

    public static Network network(String name) {
        return Network.read(file(name + ".xiidm"));
    }

    /** Those that go with the network of this name. */
    public static <P extends StudyParameters> P parameters(Analysis<P, ?> analysis, String name) {
        return analysis.updateParameters(analysis.loadParameters(), file(name + ".json"));
    }

    /** Skips the test, saying so, if the file is absent. */
    public static Path shared(String name) {
        Path file = ROOT.resolveSibling("shared").resolve(name);
        assumeTrue(Files.exists(file), () -> "Skipped: " + file + " is absent");
        return file;
    }

    public static Network oberrhein() {
        return Network.read(shared("public/oberrhein/oberrhein.xiidm"));
    }

    public static Feeder model(Network network) {
        return FeederReader.read(network, List.of(), null, warning -> { });
    }

    /** One circuit for each island. */
    public static List<Circuit> circuits(Network network, StudyParameters parameters) {
        Feeder feeder = model(network);
        return Circuits.of(feeder, Levels.resolve(feeder, Levels.of(parameters)), GridRules.of(parameters, List.of()), true);
    }

    public static Study study(Network network, StudyParameters parameters) {
        return new Study(NetworkSnapshot.of(network, null), RunParameters.builder(parameters).build(), new StudyKind(GridRules.of(parameters, List.of()), 100, false, false, true), () -> false);
    }

    public static Network copy(Network network) {
        return NetworkSnapshot.of(network, null).open();
    }

    public static String xml(Network network) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        NetworkSerDe.write(network, out);
        return out.toString(StandardCharsets.UTF_8);
    }

    /** The validated state of a network as it is. */
    public static CapacitorAllocationResult asItIs(Network network) {
        return CapacitorAllocation.run(network, CapacitorAllocationParameters.builder().maxBanks(0).build());
    }
}
