// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.tools.ConversionToolUtils;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Plan;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.apply.StoredFlows;

import java.nio.file.Path;
import java.util.Properties;

/** What the options ask to be made of a plan: the network with it applied, and its actions. */
record PlanOutput(@Nullable Path caseFile, String format, Properties parameters, @Nullable Path actionsFile) {

    static PlanOutput of(Arguments arguments, OutputFiles files) {
        Path caseFile = arguments.path(StudyOptions.OUTPUT_CASE_FILE);
        Path actionsFile = arguments.path(StudyOptions.OUTPUT_ACTIONS_FILE);
        if (caseFile == null) {
            arguments.refuse("needs --output-case-file", StudyOptions.OUTPUT_CASE_FORMAT);
        }
        files.reserve(caseFile);
        files.reserve(actionsFile);
        return new PlanOutput(caseFile, caseFile == null ? "" : CaseFiles.format(caseFile, arguments.value(StudyOptions.OUTPUT_CASE_FORMAT)),
            arguments.properties(ConversionToolUtils.OptionType.EXPORT), actionsFile);
    }

    /** Changes the network, which is the command's own. Without a plan it is written as it is. */
    void write(@Nullable Plan plan, Network network, OutputFiles files) {
        if (actionsFile != null && plan != null) {
            files.write(actionsFile, plan.actions(network)::writeJsonFile);
        }
        if (caseFile != null) {
            // So that the file solves to the reported state, it gets the set points that the study took.
            if (StoredFlows.areAllThereIs(network)) {
                StoredFlows.adopt(network);
            }
            (plan == null ? Changes.NONE : Changes.of(plan)).applyToCopy(network);
            files.write(caseFile, draft -> CaseFiles.write(network, format, parameters, draft));
        }
    }
}
