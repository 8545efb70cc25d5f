// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.tools.ConversionToolUtils;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Plan;

import java.nio.file.Path;
import java.util.Locale;

/** What the options ask to be made of a plan: the network with it applied, and its actions. */
record PlanOutput(@Nullable CaseOutput caseOutput, @Nullable ScriptOutput scriptOutput, @Nullable Path actionsFile) {

    static PlanOutput of(Arguments arguments, OutputFiles files) {
        Path caseFile = arguments.path(StudyOptions.OUTPUT_CASE_FILE);
        Path actionsFile = arguments.path(StudyOptions.OUTPUT_ACTIONS_FILE);
        files.reserve(caseFile);
        files.reserve(actionsFile);
        if (caseFile == null) {
            arguments.refuse("needs --output-case-file", StudyOptions.OUTPUT_CASE_FORMAT);
            return new PlanOutput(null, null, actionsFile);
        }
        String format = arguments.value(StudyOptions.OUTPUT_CASE_FORMAT);
        if (format == null ? caseFile.toString().toLowerCase(Locale.ROOT).endsWith(".dss") : ScriptOutput.FORMAT.equalsIgnoreCase(format)) {
            return new PlanOutput(null, ScriptOutput.of(caseFile, arguments.path(StudyOptions.CASE_FILE)), actionsFile);
        }
        return new PlanOutput(new CaseOutput(caseFile, CaseFiles.format(caseFile, format),
            arguments.properties(ConversionToolUtils.OptionType.EXPORT), warning -> arguments.tell("warning: " + warning)), null, actionsFile);
    }

    PlanOutput withoutActions() {
        return new PlanOutput(caseOutput, scriptOutput, null);
    }

    /** Changes the network, which is the command's own. */
    void write(@Nullable Plan plan, CaseOutput.Basis basis, Network network, OutputFiles files) {
        if (actionsFile != null && plan != null) {
            files.write(actionsFile, plan.actions(network)::writeJsonFile);
        }
        if (scriptOutput != null) {
            scriptOutput.write(plan, basis.regulators(), network, files);
        }
        if (caseOutput != null) {
            caseOutput.write(plan, basis, network, files);
        }
    }
}
