// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.check;

import org.jspecify.annotations.Nullable;
import org.openfeeder.State;
import org.openfeeder.TimeSeries;
import org.openfeeder.Violation;
import org.openfeeder.check.BranchCheck;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** What is wrong with a checked network, in words, worst first. */
final class Findings {

    private final NetworkCheckResult result;
    private final State state;
    private final @Nullable TimeSeries time;

    Findings(NetworkCheckResult result) {
        this.result = result;
        state = result.initial();
        time = state.timeSeries();
    }

    String headline() {
        List<String> sentences = new ArrayList<>();
        if (time != null && !time.unsolvedSteps().isEmpty()) {
            sentences.add("The load flow has no solution at " + Words.count(time.unsolvedSteps().size(), "step") + ", first at " + time.unsolvedSteps().getFirst() + ".");
        }
        if (state.deEnergisedLoadKw() > 0) {
            sentences.add(new Figure(state.deEnergisedLoadKw(), 0) + " kW of load has no supply.");
        }
        state.violations().stream().sorted(Excess.WORST_FIRST).collect(Collectors.groupingBy(Findings::trouble, LinkedHashMap::new, Collectors.toList()))
            .forEach((trouble, violations) -> sentences.add(describe(trouble, violations)));
        sentences.add(state.violations().isEmpty() ? health() : extent());
        return String.join(" ", sentences).strip();
    }

    private static String trouble(Violation violation) {
        return switch (violation.type()) {
            case LOW_VOLTAGE -> "Voltage is too low at ";
            case HIGH_VOLTAGE -> "Voltage is too high at ";
            default -> "Overload on ";
        };
    }

    private String describe(String trouble, List<Violation> violations) {
        Violation worst = violations.getFirst();
        boolean voltage = Excess.isVoltage(worst);
        long count = violations.stream().map(Violation::elementId).distinct().count();
        String figure = voltage ? Figure.pu(worst.value()) + " pu" : new Figure(100 * worst.value() / worst.limit(), 0) + "%";
        return trouble + (count == 1 ? "" : Words.count(count, voltage ? "bus" : "branch") + ", worst at ") + worst.elementId() + ": " + figure
            + (result.steps().size() > 1 ? " (" + worst.level() + ")." : ".");
    }

    private String extent() {
        return time == null ? "" : "Limits are broken for " + Words.number(time.hoursOutsideLimits()) + " h in all.";
    }

    private String health() {
        BranchCheck most = result.branches().isEmpty() ? null : result.branches().getFirst();
        Double percent = most == null ? null : most.maxLoadingPercent();
        return "No limit is broken" + (time == null ? "" : " at the " + Words.count(result.steps().size(), "step") + " solved") + ". Voltages run from " + Figure.pu(state.minVoltagePu()) + " to "
            + Figure.pu(state.maxVoltagePu()) + " pu" + (most == null || percent == null ? "; no branch has a limit to check." : ", and " + most.id() + " is loaded most, to "
            + new Figure(percent, 0) + "%.");
    }
}
