// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.restoration;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.Maps;
import org.openfeeder.LevelState;
import org.openfeeder.LimitType;
import org.openfeeder.StudyException;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.graph.AreaBuilder;
import org.openfeeder.impl.network.graph.EquivalentOpenings;
import org.openfeeder.impl.network.graph.Excerpt;
import org.openfeeder.impl.network.graph.Surroundings;
import org.openfeeder.impl.network.graph.Switchable;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.topology.NetworkSearch;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.run.Tolerance;
import org.openfeeder.impl.support.Words;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.restoration.RestorationParameters;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The network before any failure: what may be switched, which limits hold, and what its loads weigh. Safe for any thread. */
final class Intact {
    private static final int MAX_KEPT_NODES = 300_000;

    final Study study;
    final RestorationParameters parameters;
    /** With the limits that plans are held to. */
    final Grid grid;
    final Tolerance tolerance;
    /** Whether buses that are outside their band must be brought into it. */
    final boolean mendsVoltages;
    final Surroundings surroundings;
    private final int peak;
    private final LoadingCache<Surroundings.Reach, Scene> scenes;
    /** Each bus's lowest voltage, the lowest first. */
    private final List<Map.Entry<String, Double>> voltages;

    Intact(Study study, RestorationParameters parameters) {
        this.study = study;
        this.parameters = parameters;
        checkPriorities();
        Set<String> switchable = Switchable.of(study.feeder(), parameters.switchable(), study.restrictions().locked());
        List<Violation> broken = study.initial().violations();
        Tolerance ofFlows = tolerating(broken.stream().filter(violation -> !Excess.isVoltage(violation)));
        mendsVoltages = broken.stream().anyMatch(Excess::isVoltage) && Objects.requireNonNullElseGet(parameters.enforceVoltageBand(),
            () -> (parameters.minVoltagePu() != null || parameters.maxVoltagePu() != null) && switchingCanMeet(ofFlows.applyTo(study.grid()), switchable));
        tolerance = mendsVoltages ? ofFlows : tolerating(broken.stream());
        grid = tolerance.applyTo(study.grid());
        surroundings = new Surroundings(study.feeder(), study.levels(), switchable, grid.loadFlow().separatesFeeders());
        peak = IntStream.range(0, study.levels().size()).boxed().max(Comparator.comparingDouble(level -> demandMw(study.levels().get(level)))).orElseThrow();
        scenes = CacheBuilder.newBuilder().concurrencyLevel(1).maximumWeight(MAX_KEPT_NODES).weigher((Surroundings.Reach reach, Scene scene) -> scene.grid().feeder().nodes().size())
            .build(CacheLoader.from(this::cutOut));
        voltages = study.initial().levels().stream().flatMap(Intact::lowestPhases).sorted(Map.Entry.comparingByValue()).toList();
    }

    /** Any loss of load raises the voltages a little, and with them the power of the loads that are left. */
    Tolerance tolerating(Stream<Violation> broken) {
        return new Tolerance(broken, parameters.brokenLimitTolerancePercent() / 100);
    }

    Scene scene(Surroundings.Reach reach) {
        return scenes.getUnchecked(reach);
    }

    /** Of a load of a scene's feeder, at the level of highest demand. */
    double kw(Grid scene, int load) {
        return scene.feeder().loads().get(load).customer() ? 1000 * scene.levels().get(peak).loadMw(load) : 0;
    }

    /** In watts, so that sums are exact. A load that draws nothing now is still worth feeding. */
    long weight(Grid scene, int load) {
        FeederLoad own = scene.feeder().loads().get(load);
        double priority = own.customer() ? parameters.loadPriorities().getOrDefault(own.id(), 1.0) : 0;
        return priority == 0 ? 0 : Math.max(1, Math.round(1000 * priority * kw(scene, load)));
    }

    void warnOfBrokenLimits() {
        if (mendsVoltages) {
            study.warn("Voltages are outside their band before any failure, and each plan must bring them into it. Set enforceVoltageBand=false to only keep them from getting worse");
        }
        if (!tolerance.violations().isEmpty()) {
            study.warn("Limits are broken before any failure at " + Words.list(tolerance.violations().stream().map(Violation::elementId).distinct().toList())
                + ". They are not held against a plan unless they grow" + (tolerance.violations().stream().allMatch(violation -> violation.type() == LimitType.LOW_VOLTAGE) ? ""
                    : ": an overload or a high voltage by more than " + Words.number(parameters.brokenLimitTolerancePercent()) + "% (brokenLimitTolerancePercent)"));
        }
    }

    private Scene cutOut(Surroundings.Reach reach) {
        Excerpt excerpt = surroundings.excerpt(reach);
        Grid own = new Grid(grid.loadFlow(), excerpt.feeder(), excerpt.levels(), grid.rules());
        Set<String> inside = excerpt.feeder().nodes().stream().map(FeederNode::id).collect(Collectors.toSet());
        double lowestPu = voltages.stream().filter(bus -> !inside.contains(bus.getKey())).mapToDouble(Map.Entry::getValue).findFirst().orElse(Double.POSITIVE_INFINITY);
        return new Scene(own, excerpt.switchable(), new Outcome(0, study.initial().lossesKw() / 1000 - Outcome.of(own).lossesMw(), lowestPu));
    }

    private boolean switchingCanMeet(Grid strict, Set<String> switchable) {
        List<AreaProblem> areas = AreaBuilder.of(strict.feeder(), strict.levels(), strict.rules(), switchable, strict.loadFlow().separatesFeeders()).stream()
            .map(area -> new AreaProblem(EquivalentOpenings.merge(area, true), strict.loadFlow(), study.control())).toList();
        return new NetworkSearch(areas, ReconfigurationParameters.builder().prove(false).timeLimitSeconds(parameters.timeLimitSeconds() / 4).build()).run().stream()
            .anyMatch(plan -> plan.stream().allMatch(topology -> topology.outcome().isWithinLimits()));
    }

    private double demandMw(Level level) {
        return IntStream.range(0, level.loadMw().length).filter(load -> study.feeder().loads().get(load).customer()).mapToDouble(level::loadMw).sum();
    }

    private void checkPriorities() {
        Set<String> ids = study.feeder().loads().stream().map(FeederLoad::id).collect(Collectors.toSet());
        for (String id : parameters.loadPriorities().keySet()) {
            if (!ids.contains(id)) {
                throw new StudyException("loadPriorities: the network has no load '" + id + "'" + Words.suggestion(id, ids));
            }
        }
    }

    private static Stream<Map.Entry<String, Double>> lowestPhases(LevelState level) {
        return (level.phaseVoltagesPu().isEmpty() ? level.voltagesPu() : Maps.transformValues(level.phaseVoltagesPu(), phases -> Collections.min(phases.values()))).entrySet().stream()
            .map(bus -> Map.entry(bus.getKey(), bus.getValue()));
    }

    /**
     * What a failure can concern, before it.
     *
     * @param elsewhere the rest of the network
     */
    record Scene(Grid grid, Set<String> switchable, Outcome elsewhere) { }
}
