// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import com.google.auto.service.AutoService;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Maps;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.network.graph.SupplyTree;
import org.openfeeder.impl.network.model.Failure;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;
import org.openfeeder.restoration.ContingencyPlan;
import org.openfeeder.restoration.Restoration;
import org.openfeeder.restoration.RestorationParameters;
import org.openfeeder.restoration.RestorationResult;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a restoration study: one event, or a sweep. */
@AutoService(Restoration.Provider.class)
public final class RestorationStudy extends AbstractStudyProvider<RestorationParameters, RestorationResult> implements Restoration.Provider {
    /** What the events share, as a multiple of what each of a large sweep gets at the default time limit. */
    private static final double SHARED_EFFORT = 25;
    private static final double DEFAULT_SECONDS = 60;
    private static final int MAX_STEPS = 8;
    private static final Comparator<ContingencyPlan> WORST_FIRST = Comparator.comparingDouble((ContingencyPlan plan) -> -(float) plan.unservedKw())
        .thenComparing(plan -> plan.status() != Status.LIMITS_VIOLATED).thenComparingInt(plan -> -plan.operations()).thenComparingDouble(plan -> -(float) plan.interruptedKw())
        .thenComparing(ContingencyPlan::id, Words.ID_ORDER);

    public RestorationStudy() {
        super(Restoration.ANALYSIS);
    }

    @Override
    protected boolean isolatesOutages(RestorationParameters parameters) {
        return !parameters.contingencies().isEmpty();
    }

    @Override
    protected int maxSteps() {
        return MAX_STEPS;
    }

    @Override
    protected RestorationResult solve(Study study, RestorationParameters parameters) {
        Map<String, List<String>> events = events(study.feeder(), parameters);
        Function<List<String>, Failure> isolator = study.isolator(parameters.contingencies().isEmpty() ? "outages" : "contingencies");
        Interner<Failure> alike = Interners.newStrongInterner();
        Map<String, Failure> failures = Maps.toMap(events.keySet(), id -> alike.intern(isolator.apply(Objects.requireNonNull(events.get(id)))));
        Intact intact = new Intact(study, parameters);
        intact.warnOfBrokenLimits();
        Map<Failure, ContingencyPlan> found = plan(intact, failures.values().stream().distinct().toList());
        List<ContingencyPlan> plans = failures.entrySet().stream().flatMap(event -> Stream.ofNullable(found.get(event.getValue()))
            .map(plan -> new ContingencyPlan.Builder().from(plan).id(event.getKey()).failed(Objects.requireNonNull(events.get(event.getKey()))).build())).sorted(WORST_FIRST).toList();
        PlanChecks checks = new PlanChecks(intact, failures);
        List<ContingencyPlan> checked = events.size() == 1 ? List.of(checks.ofOneEvent(plans.getFirst())) : checks.ofSweep(plans).stream().sorted(WORST_FIRST).toList();
        List<String> unstudied = failures.keySet().stream().filter(id -> !found.containsKey(failures.get(id))).toList();
        if (!unstudied.isEmpty()) {
            study.warn(Words.count(unstudied.size(), "failure") + " could not be studied in time. Raise timeLimitSeconds, or choose fewer by contingencies");
        }
        StudyResult conclusion = study.conclude(checked.stream().noneMatch(plan -> plan.status() == Status.LIMITS_VIOLATED),
            unstudied.isEmpty() && checked.stream().allMatch(plan -> plan.status() == Status.OPTIMAL), null);
        return new RestorationResult.Builder().from(conclusion).contingencies(checked).unstudiedContingencies(unstudied).isolation(study.restrictions().isolation()).build();
    }

    private static Map<String, List<String>> events(Feeder feeder, RestorationParameters parameters) {
        if (!parameters.contingencies().isEmpty()) {
            return parameters.contingencies();
        }
        if (!parameters.outages().isEmpty()) {
            return Map.of(String.join(" + ", parameters.outages()), parameters.outages());
        }
        IntPredicate energised = feeder.energised();
        SupplyTree tree = new SupplyTree(feeder);
        ToIntFunction<Integer> busesFed = branch -> tree.fedBy(branch) < 0 ? 0 : tree.end(tree.fedBy(branch)) - tree.first(tree.fedBy(branch));
        // The highest voltages first, and of those what feeds most, in case the time runs out.
        List<String> ids = IntStream.range(0, feeder.branches().size()).boxed().sorted(Comparator.comparingInt(busesFed).reversed()).map(feeder.branches()::get)
            .filter(branch -> branch.kind() != FeederBranch.Kind.BOUNDARY_LINE)
            .sorted(Comparator.comparingDouble(branch -> -Math.min(feeder.nodes().get(branch.from().node()).nominalKv(), feeder.nodes().get(branch.to().node()).nominalKv())))
            .filter(branch -> Stream.of(branch.from(), branch.to()).anyMatch(end -> end.connected() && energised.test(end.node()))).map(FeederBranch::id).toList();
        if (ids.isEmpty()) {
            throw new StudyException("The network has no line or transformer in service that could fail");
        }
        return Maps.toMap(ids, List::of);
    }

    /** The first is planned whatever the time. */
    private static Map<Failure, ContingencyPlan> plan(Intact intact, List<Failure> failures) {
        SearchControl control = intact.study.control();
        Planner planner = new Planner(intact, Math.max(1, SHARED_EFFORT / failures.size()) * Math.clamp(intact.parameters.timeLimitSeconds() / DEFAULT_SECONDS, 0.25, 100));
        Map<Failure, ContingencyPlan> found = new ConcurrentHashMap<>();
        Workers.run(failures.size(), i -> {
            if (i == 0 || !control.shouldStop()) {
                found.put(failures.get(i), planner.plan(failures.get(i)));
                control.progress(() -> "planned for " + found.size() + " of " + Words.count(failures.size(), "failure"));
            }
        });
        return found;
    }
}
