// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.common.base.Suppliers;
import com.powsybl.contingency.Contingency;
import com.powsybl.iidm.network.Network;
import com.powsybl.tools.Tool;
import org.apache.commons.cli.Options;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Analysis;
import org.openfeeder.LoadProfile;
import org.openfeeder.RunParameters;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.formats.text.TextFile;
import org.openfeeder.impl.network.read.Names;
import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.atlas.Provenance;
import org.openfeeder.impl.present.report.HtmlReport;
import org.openfeeder.impl.present.tables.ConsoleSummary;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.support.Bundled;
import org.openfeeder.restoration.RestorationResult;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The itools command of one analysis. */
public abstract class AbstractStudyTool<P extends StudyParameters, R extends StudyResult> extends AbstractCommand {

    private final String name;
    private final String description;
    private final List<String> examples;

    /** Takes the name, not the analysis: itools makes every tool at each start, and only one of them is needed. */
    protected AbstractStudyTool(String name, String description, String... examples) {
        this.name = name;
        this.description = description;
        this.examples = List.of(examples);
    }

    /** The command of an analysis, by its name. */
    static AbstractStudyTool<?, ?> named(String name, String origin) {
        List<AbstractStudyTool<?, ?>> tools = ServiceLoader.load(Tool.class, AbstractStudyTool.class.getClassLoader()).stream()
            .filter(tool -> AbstractStudyTool.class.isAssignableFrom(tool.type())).<AbstractStudyTool<?, ?>>map(tool -> (AbstractStudyTool<?, ?>) tool.get()).toList();
        return tools.stream().filter(tool -> tool.name.equals(name)).findFirst().orElseThrow(() -> new StudyException(origin + ": '" + name + "' is no analysis. Choose from: "
            + tools.stream().map(tool -> tool.name).sorted().collect(Collectors.joining(", "))));
    }

    public abstract Analysis<P, R> analysis();

    public abstract Presentation present(R result);

    /** The parameters as {@code --print-parameters} shows them, with defaults spelled out that a user may want to edit. */
    protected P spelledOut(P parameters) {
        return parameters;
    }

    /** Whether its plans only switch and set equipment, and so can be PowSyBl actions. */
    protected boolean exportsActions() {
        return false;
    }

    /** For the one analysis that has the option of a contingency list. */
    protected P withContingencies(P parameters, List<Contingency> contingencies) {
        throw new IllegalStateException(name + " takes no contingencies");
    }

    public List<String> examples() {
        return examples;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public String getDescription() {
        return description;
    }

    @Override
    public Options getOptions() {
        return StudyOptions.create(examples);
    }

    @Override
    public String getUsageFooter() {
        return Bundled.text("help/" + name + ".txt") + "\n" + Bundled.text("help/shared.txt") + "\nTry: itools " + name + " --example " + examples.getFirst();
    }

    @Override
    void run(Arguments arguments) throws IOException {
        String exampleName = arguments.value(StudyOptions.EXAMPLE);
        Example example = exampleName == null ? null : Example.named(name, exampleName, examples);
        P parameters = parameters(arguments, example);
        if (arguments.has(StudyOptions.PRINT_PARAMETERS)) {
            arguments.context().getOutputStream().print(analysis().toJson(spelledOut(parameters)));
            return;
        }
        if (Stream.of(StudyOptions.CASE_FILE, StudyOptions.EXAMPLE, StudyOptions.CASE_DIR, StudyOptions.CASE_LIST).filter(arguments::has).count() != 1) {
            throw new StudyException("Give one of --case-file FILE, --example NAME, --case-dir FOLDER and --case-list FILE. The examples are: " + String.join(", ", examples));
        }
        if (arguments.has(StudyOptions.CASE_DIR) || arguments.has(StudyOptions.CASE_LIST)) {
            arguments.refuse("is for one case", ContingencyFiles.INPUT, ContingencyFiles.OUTPUT_CONTINGENCIES, ContingencyFiles.OUTPUT_STRATEGIES, ContingencyFiles.OUTPUT_CASE);
            new Batch<>(this, arguments, parameters, profile(arguments, null, parameters)).run();
        } else {
            runOne(arguments, example, parameters);
        }
    }

    private void runOne(Arguments arguments, @Nullable Example example, P parameters) throws IOException {
        arguments.refuse("is for a batch, with --case-dir or --case-list", StudyOptions.OUTPUT_DIR, StudyOptions.TASK, StudyOptions.TASK_COUNT);
        if (!exportsActions()) {
            arguments.refuse("is for reconfiguration, restoration and tap-coordination: PowSyBl's actions only switch and set equipment", StudyOptions.OUTPUT_ACTIONS_FILE);
        }
        try (OutputFiles files = new OutputFiles(arguments.inputs())) {
            ResultOutput resultOutput = ResultOutput.of(arguments, files);
            PlanOutput planOutput = PlanOutput.of(arguments, files);
            Path reportFile = arguments.path(StudyOptions.REPORT_FILE);
            files.reserve(reportFile);
            ContingencyFiles.reserve(arguments, files);
            RunParameters.Builder<P> run = RunParameters.builder(parameters).loadProfile(profile(arguments, example, parameters)).progressListener(arguments::tell);
            Network network = example != null ? example.network() : arguments.readCase(Objects.requireNonNull(arguments.path(StudyOptions.CASE_FILE)));
            Optional.ofNullable(resultOutput).ifPresent(output -> output.check(network));
            Optional.ofNullable(arguments.path(ContingencyFiles.INPUT)).ifPresent(file -> run.parameters(withContingencies(parameters, ContingencyFiles.read(file, network))));
            try (Interruption interruption = new Interruption(arguments::tell)) {
                R result = analysis().run(network, run.stopRequested(interruption::isRequested).build());
                Names names = new Names(network);
                Consumer<String> warnings = warning -> arguments.tell("warning: " + names.apply(warning));
                result.warnings().forEach(warnings);
                Presentation presentation = present(result);
                arguments.context().getOutputStream().print(ConsoleSummary.of(presentation, names));
                Supplier<Atlas> atlas = Suppliers.memoize(() -> new Atlas(presentation, parameters, network));
                Provenance provenance = new Provenance(name, example != null ? "example " + example.name() : Objects.requireNonNull(arguments.value(StudyOptions.CASE_FILE)),
                    arguments.value(StudyOptions.LOAD_PROFILE), LocalDate.now(ZoneId.systemDefault()), analysis().toJson(parameters));
                if (resultOutput != null) {
                    resultOutput.write(() -> analysis().toJson(result), presentation.csv(), atlas, provenance, files, warnings);
                }
                if (reportFile != null) {
                    files.writeText(reportFile, HtmlReport.of(atlas.get(), provenance));
                }
                if (result instanceof RestorationResult restoration) {
                    ContingencyFiles.write(restoration, network, parameters, arguments, files);
                }
                (result instanceof RestorationResult ? planOutput.withoutActions() : planOutput).write(presentation.plan(),
                    new CaseOutput.Basis(result.sources(), parameters.sourceVoltagePu(), parameters.simulateRegulators()), network, files);
                files.commit();
                if (result.status() == Status.LIMITS_VIOLATED && arguments.has(StudyOptions.FAIL_ON_VIOLATION)) {
                    throw new ViolationFailure("the status is LIMITS_VIOLATED");
                }
            }
        }
    }

    private P parameters(Arguments arguments, @Nullable Example example) {
        P parameters = analysis().loadParameters();
        if (example != null) {
            parameters = example.parameters(analysis(), parameters);
        }
        Path file = arguments.path(StudyOptions.PARAMETERS_FILE);
        if (file != null) {
            parameters = analysis().updateParameters(parameters, file);
        }
        return arguments.has(StudyOptions.PARAMETER) ? analysis().updateParameters(parameters, arguments.parameters()) : parameters;
    }

    private static @Nullable LoadProfile profile(Arguments arguments, @Nullable Example example, StudyParameters parameters) throws IOException {
        Path file = arguments.path(StudyOptions.LOAD_PROFILE);
        String encoding = arguments.value(StudyOptions.LOAD_PROFILE_ENCODING);
        if (file != null) {
            return encoding == null ? LoadProfile.read(file) : LoadProfile.read(file, TextFile.charsetNamed(encoding));
        }
        arguments.refuse("is for a file given with --" + StudyOptions.LOAD_PROFILE, StudyOptions.LOAD_PROFILE_ENCODING);
        return example != null && parameters.loadLevels().isEmpty() ? example.profile() : null;
    }
}
