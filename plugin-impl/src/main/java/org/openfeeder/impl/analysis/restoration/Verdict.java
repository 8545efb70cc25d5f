// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import org.openfeeder.Status;
import org.openfeeder.Violation;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.support.Words;
import org.openfeeder.restoration.ContingencyPlan;
import org.openfeeder.restoration.RestorationResult;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What a restoration study comes to, in words. */
final class Verdict {
    private Verdict() {
    }

    /** What follows its isolation. */
    static String ofOneEvent(ContingencyPlan plan) {
        return (plan.reenergised().isEmpty() ? "" : "Make sure that " + Words.brief(plan.reenergised()) + ", dead now, may be energised. ") + action(plan)
            + (plan.unservedLoads().isEmpty() ? "" : " " + kw(plan.unservedKw()) + " at " + Words.count(plan.unservedLoads().size(), "load") + " stays dark: " + whyDark(plan) + ".")
            + (plan.status() == Status.LIMITS_VIOLATED ? " What stays in service is not within its limits: " + whatBreaks(plan) + "." : "");
    }

    static String ofSweep(RestorationResult result) {
        List<ContingencyPlan> plans = result.contingencies();
        List<ContingencyPlan> restored = plans.stream().filter(Verdict::isRestored).toList();
        long limited = plans.stream().filter(Verdict::isLimited).count();
        long tieless = plans.stream().filter(plan -> !plan.unservedLoads().isEmpty() && !isLimited(plan)).count();
        int most = restored.stream().mapToInt(ContingencyPlan::operations).max().orElse(0);
        ContingencyPlan worst = plans.getFirst();
        return restored.size() + " of " + Words.count(plans.size(), "failure") + " can be fully restored" + (most == 0 ? "." : ", in at most " + Words.count(most, "operation") + ".")
            + (limited == 0 ? "" : " For " + limited + ", no plan was found that feeds all that a tie reaches.")
            + (tieless == 0 ? "" : " For " + tieless + ", load stays dark only in the failed section or where no tie leads.")
            + (worst.unservedLoads().isEmpty() ? "" : " The worst is " + worst.id() + ", with " + kw(worst.unservedKw()) + " dark: " + whyDark(worst) + ".") + overloads(plans)
            + (result.unstudiedContingencies().isEmpty() ? "" : " " + Words.count(result.unstudiedContingencies().size(), "more failure") + " could not be studied in time.");
    }

    static boolean isRestored(ContingencyPlan plan) {
        return plan.unservedLoads().isEmpty() && plan.status() != Status.LIMITS_VIOLATED;
    }

    /** Of a plan that does not restore all, or breaks a limit. */
    static String cause(ContingencyPlan plan) {
        return plan.status() == Status.LIMITS_VIOLATED ? whatBreaks(plan) : whyDark(plan);
    }

    private static String overloads(List<ContingencyPlan> plans) {
        List<ContingencyPlan> breaking = plans.stream().filter(plan -> plan.status() == Status.LIMITS_VIOLATED).toList();
        return breaking.stream().max(Comparator.comparingDouble(plan -> Optional.ofNullable(plan.stoppedBy()).map(Excess::severity).orElse(Double.MAX_VALUE)))
            .map(worst -> " After " + breaking.size() + ", a limit is broken on what stays in service; most after " + worst.id() + ", where " + whatBreaks(worst) + ".").orElse("");
    }

    private static String whatBreaks(ContingencyPlan plan) {
        Violation limit = plan.stoppedBy();
        return limit == null ? "the load flow has no solution" : describe(limit, "is");
    }

    private static String whyDark(ContingencyPlan plan) {
        Violation limit = plan.stoppedBy();
        if (!isLimited(plan)) {
            return "it is in the failed section, or no tie reaches it";
        }
        return limit != null && plan.status() != Status.LIMITS_VIOLATED ? describe(limit, "would be") : "no tie has the phases, the strength or the operations for more";
    }

    private static String action(ContingencyPlan plan) {
        if (plan.operations() == 0) {
            return plan.unservedLoads().isEmpty() ? "No load is interrupted." : plan.status() == Status.OPTIMAL ? "No load can be restored." : "No way was found to restore any load.";
        }
        String restored = plan.unservedLoads().isEmpty() ? "all" : kw(plan.interruptedKw() - plan.unservedKw()) + " of";
        return "Make " + Words.count(plan.operations(), "switching operation")
            + (plan.interruptedKw() == plan.unservedKw() ? " to stay within the limits." : " to restore " + restored + " the " + kw(plan.interruptedKw()) + " interrupted.");
    }

    /** Whether something but the lack of a tie keeps load dark. */
    private static boolean isLimited(ContingencyPlan plan) {
        return plan.status() != Status.LIMITS_VIOLATED && plan.stoppedBy() != null || plan.unservedKw() > plan.unreachableKw() + 1e-9;
    }

    private static String describe(Violation limit, String verb) {
        boolean isVoltage = Excess.isVoltage(limit);
        if (Excess.of(limit) < (isVoltage ? 1e-4 : 1e-3)) {
            return limit.elementId() + " " + verb + " just beyond its limit" + (isVoltage ? " of " + Figure.pu(limit.limit()) + " pu" : "");
        }
        return limit.elementId() + " " + verb + " at "
            + (isVoltage ? Figure.pu(limit.value()) + " pu, against " + Figure.pu(limit.limit()) : new Figure(100 * limit.value() / limit.limit(), 1) + "% of its limit");
    }

    private static String kw(double value) {
        return new Figure(value, value < 100 ? 1 : 0) + " kW";
    }
}
