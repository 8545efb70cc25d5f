// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.cli;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.tools.ConversionToolUtils;
import org.apache.commons.cli.Options;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Analysis;
import org.openfeeder.LoadProfile;
import org.openfeeder.PlanResult;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.apply.Changes;
import org.openfeeder.impl.output.ConsoleSummary;
import org.openfeeder.impl.output.Presentation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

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

    public abstract Analysis<P, R> analysis();

    public abstract Presentation present(R result);

    /** The parameters as {@code --print-parameters} shows them, with defaults spelled out that a user may want to edit. */
    protected P spelledOut(P parameters) {
        return parameters;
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
        return Resources.text("help/" + name + ".txt") + "\n" + Resources.text("help/shared.txt") + "\nTry: itools " + name + " --example " + examples.getFirst();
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
        Path caseFile = arguments.path(StudyOptions.CASE_FILE);
        if (caseFile == null == (example == null)) {
            throw new StudyException("Give either --case-file FILE or --example NAME. The examples are: " + String.join(", ", examples));
        }
        try (OutputFiles files = new OutputFiles(arguments.inputs())) {
            ResultOutput resultOutput = ResultOutput.of(arguments, files);
            CaseOutput caseOutput = CaseOutput.of(arguments, files);
            RunParameters.Builder<P> run = RunParameters.builder(parameters).loadProfile(profile(arguments, example, parameters)).progressListener(arguments::tell);
            Network network = example != null ? example.network() : CaseFiles.read(Objects.requireNonNull(caseFile),
                arguments.properties(ConversionToolUtils.OptionType.IMPORT), arguments.context().getShortTimeExecutionComputationManager());
            try (Interruption interruption = new Interruption(arguments::tell)) {
                R result = analysis().run(network, run.stopRequested(interruption::isRequested).build());
                result.warnings().forEach(warning -> arguments.tell("warning: " + warning));
                Presentation presentation = present(result);
                arguments.context().getOutputStream().print(ConsoleSummary.of(presentation));
                if (resultOutput != null) {
                    resultOutput.write(() -> analysis().toJson(result), presentation.csv(), files);
                }
                if (caseOutput != null) {
                    if (result instanceof PlanResult<?> plans) {
                        Changes.of(plans.best()).applyToCopy(network);
                    }
                    caseOutput.write(network, files);
                }
                files.commit();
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
        if (file != null) {
            return LoadProfile.read(file);
        }
        return example != null && parameters.loadLevels().isEmpty() ? example.profile() : null;
    }
}
