// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import org.openfeeder.Status;
import org.openfeeder.Violation;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.support.Words;
import org.openfeeder.restoration.ContingencyPlan;
import org.openfeeder.restoration.RestorationResult;

import java.util.List;

/** What a restoration study comes to, in words. */
final class Verdict {
    private Verdict() {
    }

    /** What follows its isolation. */
    static String ofOneEvent(ContingencyPlan plan) {
        return (plan.reenergised().isEmpty() ? "" : "Make sure that " + Words.brief(plan.reenergised()) + ", dead now, may be energised. ") + action(plan)
            + (plan.unservedLoads().isEmpty() ? "" : " " + kw(plan.unservedKw()) + " at " + Words.count(plan.unservedLoads().size(), "load") + " stays dark.")
            + (isRestored(plan) ? "" : " The cause: " + cause(plan) + ".");
    }

    static String ofSweep(RestorationResult result) {
        List<ContingencyPlan> plans = result.contingencies();
        List<ContingencyPlan> restored = plans.stream().filter(Verdict::isRestored).toList();
        long overloading = plans.stream().filter(plan -> plan.status() == Status.LIMITS_VIOLATED).count();
        long tieless = plans.stream().filter(plan -> plan.status() != Status.LIMITS_VIOLATED && !isRestored(plan) && !isLimited(plan)).count();
        long limited = plans.size() - restored.size() - overloading - tieless;
        int most = restored.stream().mapToInt(ContingencyPlan::operations).max().orElse(0);
        String lead = restored.size() + " of " + Words.count(plans.size(), "failure") + " can be fully restored" + (most == 0 ? "." : ", in at most " + Words.count(most, "operation") + ".");
        ContingencyPlan worst = plans.getFirst();
        return lead + (overloading == 0 ? "" : " After " + overloading + ", what stays in service breaks a limit.")
            + (limited == 0 ? "" : " After " + limited + ", no plan was found that feeds all that a tie reaches.")
            + (tieless == 0 ? "" : " After " + tieless + ", load stays dark only in the failed section or where no tie leads.")
            + (isRestored(worst) ? "" : " The worst is " + worst.id() + (worst.unservedKw() > 0 ? ", with " + kw(worst.unservedKw()) + " dark" : "") + ": " + cause(worst) + ".")
            + (result.unstudiedContingencies().isEmpty() ? "" : " " + Words.count(result.unstudiedContingencies().size(), "more failure") + " could not be studied in time.");
    }

    static boolean isRestored(ContingencyPlan plan) {
        return plan.unservedLoads().isEmpty() && plan.status() != Status.LIMITS_VIOLATED;
    }

    /** Of a plan that does not restore all. */
    static String cause(ContingencyPlan plan) {
        Violation limit = plan.stoppedBy();
        if (plan.status() == Status.LIMITS_VIOLATED) {
            return limit == null ? "the load flow has no solution after it" : describe(limit, "is");
        }
        if (!isLimited(plan)) {
            return "it is in the failed section, or no tie reaches it";
        }
        return limit != null ? describe(limit, "would be") : "no tie has the phases, the strength or the operations for more";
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
        return plan.stoppedBy() != null || plan.unservedKw() > plan.unreachableKw() + 1e-9;
    }

    private static String describe(Violation limit, String verb) {
        return limit.elementId() + " " + verb + " at " + (Excess.isVoltage(limit) ? Figure.pu(limit.value()) + " pu, against " + Figure.pu(limit.limit())
            : new Figure(100 * limit.value() / limit.limit(), 1) + "% of its limit");
    }

    private static String kw(double value) {
        return new Figure(value, value < 100 ? 1 : 0) + " kW";
    }
}
