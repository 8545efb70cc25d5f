// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import com.powsybl.commons.json.JsonUtil;
import com.powsybl.contingency.Contingency;
import com.powsybl.contingency.json.ContingencyJsonModule;
import com.powsybl.contingency.list.ContingencyList;
import com.powsybl.contingency.list.DefaultContingencyList;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import org.apache.commons.cli.Options;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.formats.text.TextFile;
import org.openfeeder.impl.network.apply.SecurityCase;
import org.openfeeder.impl.network.apply.StoredFlows;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.restoration.RestorationResult;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The files that a restoration study shares with {@code itools security-analysis}. */
public final class ContingencyFiles {
    static final String INPUT = "contingencies-file";
    static final String OUTPUT_CONTINGENCIES = "output-contingencies-file";
    static final String OUTPUT_STRATEGIES = "output-strategies-file";
    static final String OUTPUT_CASE = "output-security-case-file";

    private ContingencyFiles() {
    }

    public static Options addOptions(Options options) {
        return options.addOption(StudyOptions.valued(INPUT, "FILE", "the failures to study, as a PowSyBl contingency list in JSON"))
            .addOption(StudyOptions.valued(OUTPUT_CONTINGENCIES, "FILE", "where to write the isolated failures, for security-analysis"))
            .addOption(StudyOptions.valued(OUTPUT_STRATEGIES, "FILE", "where to write the plans as operator strategies; they name the actions of --output-actions-file"))
            .addOption(StudyOptions.valued(OUTPUT_CASE, "FILE", "where to write the network as XIIDM, with the one slack that security-analysis needs"));
    }

    static List<Contingency> read(Path file, Network network) {
        List<Contingency> found = lists(file).stream().filter(Objects::nonNull)
            // PowSyBl would drop a contingency that names unknown equipment.
            .flatMap(list -> (list instanceof DefaultContingencyList plain ? plain.getContingencies() : list.getContingencies(network)).stream()).toList();
        check(found, file);
        return found;
    }

    private static List<ContingencyList> lists(Path file) {
        try (Reader text = TextFile.open(file, Integer.MAX_VALUE)) {
            // PowSyBl's reader has no exception of its own. Jackson wraps whatever is thrown for an element of a list.
            List<ContingencyList> lists = mapper().readerForListOf(ContingencyList.class).with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY).readValue(text);
            return lists == null ? List.of() : lists;
        } catch (IOException e) {
            String reason = String.valueOf(Throwables.getRootCause(e).getMessage()).lines().findFirst().orElse("");
            throw new StudyException(file + ": not a PowSyBl contingency list, whose keys are type, version, name and contingencies, in that order: " + reason, e);
        }
    }

    static void reserve(Arguments arguments, OutputFiles files) {
        Stream.of(OUTPUT_CONTINGENCIES, OUTPUT_STRATEGIES, OUTPUT_CASE).forEach(option -> files.reserve(arguments.path(option)));
    }

    /** Takes the network as it was studied. */
    static void write(RestorationResult result, Network network, StudyParameters parameters, Arguments arguments, OutputFiles files) throws IOException {
        // The case may have more breakers, which the strategies must then know.
        Supplier<Network> checked = Suppliers.memoize(() -> copyOf(network, result, parameters, arguments.path(OUTPUT_CASE) != null));
        Supplier<SecurityAnalysisInputs> inputs = Suppliers.memoize(() -> SecurityAnalysisInputs.of(result, checked.get(), feederOf(checked.get(), result, parameters)));
        Path contingencies = arguments.path(OUTPUT_CONTINGENCIES);
        if (contingencies != null) {
            files.writeText(contingencies, mapper().writerWithDefaultPrettyPrinter().writeValueAsString(new DefaultContingencyList("restoration", inputs.get().contingencies())));
        }
        Optional.ofNullable(arguments.path(OUTPUT_STRATEGIES)).ifPresent(file -> files.write(file, inputs.get().strategies()::write));
        Optional.ofNullable(arguments.path(StudyOptions.OUTPUT_ACTIONS_FILE)).ifPresent(file -> files.write(file, inputs.get().actions()::writeJsonFile));
        Optional.ofNullable(arguments.path(OUTPUT_CASE)).ifPresent(file -> files.write(file, draft -> NetworkSerDe.write(checked.get(), draft)));
    }

    private static Network copyOf(Network network, RestorationResult result, StudyParameters parameters, boolean asSecurityCase) {
        Network copy = NetworkSnapshot.of(network, null).open();
        if (StoredFlows.areAllThereIs(copy)) {
            StoredFlows.adopt(copy);
        }
        if (asSecurityCase) {
            SecurityCase.prepare(copy, feederOf(copy, result, parameters),
                Stream.concat(result.isolation().stream(), result.contingencies().stream().flatMap(plan -> plan.isolation().stream())));
        }
        return copy;
    }

    private static Feeder feederOf(Network network, RestorationResult result, StudyParameters parameters) {
        return FeederReader.read(network, result.sources(), parameters.sourceVoltagePu(), told -> { });
    }

    private static void check(List<Contingency> contingencies, Path file) {
        if (contingencies.isEmpty()) {
            throw new StudyException(file + ": no contingency of it is in this network");
        }
        Set<String> ids = new HashSet<>();
        for (Contingency contingency : contingencies) {
            if (!ids.add(contingency.getId()) || contingency.getElements().isEmpty()) {
                throw new StudyException(file + ": contingency '" + contingency.getId() + "' " + (contingency.getElements().isEmpty() ? "names no equipment" : "is given twice"));
            }
        }
    }

    private static ObjectMapper mapper() {
        return JsonUtil.createObjectMapper().registerModule(new ContingencyJsonModule());
    }
}
