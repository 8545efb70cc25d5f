// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import org.openfeeder.impl.network.apply.SwitchingChanges;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.support.Words;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.List;

/** What a crew must know of a switching sequence. */
public final class SwitchingWarnings {
    private SwitchingWarnings() {
    }

    public static void give(Study study, List<SwitchingStep> sequence, List<String> reenergised) {
        for (SwitchingStep step : sequence.stream().filter(SwitchingStep::breakBeforeMake).toList()) {
            study.warn("Open " + Words.list(step.open()) + " before closing " + Words.list(step.close()) + ": " + step.breakReason() + ". This interrupts "
                + (step.interruptedLoads().isEmpty() ? "no load" : Words.number(step.interruptedKw()) + " kW at " + Words.list(step.interruptedLoads())));
        }
        if (!reenergised.isEmpty()) {
            study.warnFirst("The plan re-energises " + Words.list(reenergised) + ", dead now. Make sure that nobody is at work there, and that no fault remains. "
                + "List in outages what must stay dead");
        }
        // A crew must operate every pole, and a plan names only the branch.
        for (SwitchingChanges.SwitchOperation operation : SwitchingChanges.inOrder(sequence)) {
            PhaseData data = study.feeder().phases().get(operation.id());
            if (data != null && data.lines().size() > 1) {
                study.warn("'" + operation.id() + "' stands for " + Words.list(data.lines().stream().map(PhaseLine::name).toList())
                    + ", which lie side by side and are operated together");
            }
        }
    }
}
