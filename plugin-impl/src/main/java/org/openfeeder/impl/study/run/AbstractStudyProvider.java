// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.powsybl.commons.report.ReportNode;
import com.powsybl.commons.report.TypedValue;
import com.powsybl.computation.CompletableFutureTask;
import com.powsybl.computation.ComputationManager;
import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.RunParameters;
import org.openfeeder.Status;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyProvider;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.read.NetworkSnapshot;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Runs an analysis off the caller's thread, on a snapshot of the caller's network. */
public abstract class AbstractStudyProvider<P extends StudyParameters, R extends StudyResult> implements StudyProvider<P, R> {

    private final Analysis<P, R> analysis;

    protected AbstractStudyProvider(Analysis<P, R> analysis) {
        this.analysis = analysis;
    }

    @Override
    public String getName() {
        return "OpenFeeder";
    }

    @Override
    public CompletableFuture<R> run(Network network, RunParameters<P> run) {
        NetworkSnapshot snapshot = NetworkSnapshot.of(network, run.variantId());
        ReportNode report = run.reportNode().newReportNode().withMessageTemplate("openfeeder.study")
            .withUntypedValue("analysis", analysis.name()).withUntypedValue("networkId", network.getId()).add();
        AtomicBoolean cancelled = new AtomicBoolean();
        CompletableFutureTask<R> task = new CompletableFutureTask<>(() -> solve(snapshot, run, report, cancelled::get)) {
            @Override
            public boolean cancel(boolean mayInterruptIfRunning) {
                cancelled.set(true);
                return super.cancel(false);
            }
        };
        ComputationManager manager = run.computationManager();
        return task.runAsync(manager != null ? manager.getExecutor() : job -> Thread.ofPlatform().name("open-feeder").daemon().start(job));
    }

    protected abstract R solve(Study study, P parameters);

    protected GridRules rules(P parameters) {
        return GridRules.of(parameters, sourceLimits(parameters));
    }

    /** The limits that the analysis puts on every source. */
    protected List<FlowLimit> sourceLimits(P parameters) {
        return List.of();
    }

    /** A profile of more steps is grouped into levels, even without {@code levelHours}. */
    protected int maxSteps() {
        return 100;
    }

    /** Whether a bank that is off by its breaker is offered to the search. */
    protected boolean usesIdleBanks() {
        return false;
    }

    /** Whether a profile's step without a solution is only reported. */
    protected boolean skipsUnsolvedSteps() {
        return false;
    }

    /** False where the outages are the event that is studied, and not its starting point. */
    protected boolean isolatesOutages(P parameters) {
        return true;
    }

    private R solve(NetworkSnapshot snapshot, RunParameters<P> run, ReportNode report, BooleanSupplier cancelled) {
        P parameters = run.parameters();
        Study study = new Study(snapshot, run, new StudyKind(rules(parameters), maxSteps(), usesIdleBanks(), skipsUnsolvedSteps(), isolatesOutages(parameters)), cancelled);
        R result = solve(study, parameters);
        while (study.beginsAnotherRound()) {
            result = solve(study, parameters);
        }
        tell(result, report);
        return result;
    }

    private static void tell(StudyResult result, ReportNode report) {
        result.sources().forEach(id -> report.newReportNode().withMessageTemplate("openfeeder.source").withUntypedValue("source", id).withSeverity(TypedValue.INFO_SEVERITY).add());
        result.warnings().forEach(warning -> report.newReportNode().withMessageTemplate("openfeeder.warning").withUntypedValue("warning", warning)
            .withSeverity(TypedValue.WARN_SEVERITY).add());
        report.newReportNode().withMessageTemplate("openfeeder.status").withUntypedValue("status", result.status().name()).withUntypedValue("loadFlow", result.validatedBy())
            .withSeverity(result.status() == Status.LIMITS_VIOLATED ? TypedValue.WARN_SEVERITY : TypedValue.INFO_SEVERITY).add();
    }
}
