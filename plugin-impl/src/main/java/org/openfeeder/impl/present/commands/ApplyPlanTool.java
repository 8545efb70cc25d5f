// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.google.auto.service.AutoService;
import com.google.common.primitives.Ints;
import com.powsybl.tools.Tool;
import org.apache.commons.cli.Options;
import org.openfeeder.Plan;
import org.openfeeder.PlanResult;
import org.openfeeder.StudyException;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.formats.text.TextFile;
import org.openfeeder.impl.support.Words;
import org.openfeeder.restoration.RestorationResult;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** {@code itools apply-plan}: a stored result, applied later. */
@AutoService(Tool.class)
public final class ApplyPlanTool extends AbstractCommand {

    static final String RESULT_FILE = "result-file";

    private static final String SOLUTION = "solution";

    @Override
    public String getName() {
        return "apply-plan";
    }

    @Override
    public String getDescription() {
        return "Apply a plan of a stored result to a network";
    }

    @Override
    public Options getOptions() {
        return StudyOptions.addCaseOptions(new Options().addOption(StudyOptions.valued(StudyOptions.CASE_FILE, "FILE", "the network"))
            .addOption(StudyOptions.valued(RESULT_FILE, "FILE", "a JSON result of any analysis that makes plans"))
            .addOption(StudyOptions.valued(SOLUTION, "N", "which plan, from 1 for the best; default 1")));
    }

    @Override
    public String getUsageFooter() {
        return "Try: itools apply-plan --case-file grid.xiidm --result-file result.json --output-case-file planned.xiidm";
    }

    @Override
    void run(Arguments arguments) throws IOException {
        Path caseFile = arguments.path(StudyOptions.CASE_FILE);
        Path resultFile = arguments.path(RESULT_FILE);
        if (caseFile == null || resultFile == null || !arguments.has(StudyOptions.OUTPUT_CASE_FILE) && !arguments.has(StudyOptions.OUTPUT_ACTIONS_FILE)) {
            throw new StudyException("Give --case-file, --result-file, and --output-case-file or --output-actions-file");
        }
        try (OutputFiles files = new OutputFiles(arguments.inputs())) {
            PlanOutput output = PlanOutput.of(arguments, files);
            StudyResult result = AbstractStudyTool.named(analysisOf(resultFile), resultFile.toString()).analysis().readResult(resultFile);
            List<? extends Plan> plans = plansOf(result, resultFile);
            Integer number = Ints.tryParse(Objects.requireNonNullElse(arguments.value(SOLUTION), "1"));
            if (number == null || number < 1 || number > plans.size()) {
                throw new StudyException("--solution must be from 1 to " + plans.size());
            }
            Plan plan = plans.get(number - 1);
            output.write(plan, new CaseOutput.Basis(result.sources(), null, true), arguments.readCase(caseFile), files);
            files.commit();
            arguments.context().getOutputStream().println("Applied plan " + number + ": " + Words.count(plan.modifications().size(), "change") + ". Its figures hold for the network "
                + "that was studied, and were not computed again.");
        }
    }

    private static List<? extends Plan> plansOf(StudyResult result, Path file) {
        return switch (result) {
            case PlanResult<?> plans -> plans.solutions();
            case RestorationResult restoration -> List.of(restoration.contingencies().getFirst().plan()
                .orElseThrow(() -> new StudyException(file + ": it has no one plan to apply. Study one failure, by outages")));
            default -> throw new StudyException(file + ": this analysis ranks buses, and makes no plan");
        };
    }

    private static String analysisOf(Path file) {
        try (Reader text = TextFile.open(file, Integer.MAX_VALUE); JsonParser json = new JsonFactory().createParser(text)) {
            json.nextToken();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                json.nextToken();
                if ("analysis".equals(key)) {
                    return json.getText();
                }
                json.skipChildren();
            }
        } catch (IOException e) {
            throw new StudyException(file + ": not a JSON result of Open Feeder", e);
        }
        throw new StudyException(file + ": not a JSON result of Open Feeder: it names no analysis");
    }
}
