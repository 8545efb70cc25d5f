// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.validate;

import com.google.common.collect.Maps;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LevelState;
import org.openfeeder.LimitType;
import org.openfeeder.Power;
import org.openfeeder.ServiceBands;
import org.openfeeder.State;
import org.openfeeder.Violation;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.steps.Tally;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sums solved parts up into a result's state. */
final class StateAssembler {

    private final Map<String, Double> bandFactors;
    private final List<LevelState> levels = new ArrayList<>();
    private final Map<List<Object>, Violation> worst = new LinkedHashMap<>();
    private final ServiceTally service;
    private double lossesKw;
    private double violationPu;

    StateAssembler(Map<String, Double> bandFactors, ServiceBands bands) {
        service = new ServiceTally(bands);
        this.bandFactors = bandFactors;
    }

    void add(Level level, List<? extends Solution> solutions) {
        Map<String, Double> voltages = new TreeMap<>(Words.ID_ORDER);
        Map<String, Map<String, Double>> phases = new TreeMap<>(Words.ID_ORDER);
        Map<String, Integer> taps = new TreeMap<>(Words.ID_ORDER);
        Map<String, Integer> sections = new TreeMap<>(Words.ID_ORDER);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        Loadings loading = new Loadings();
        Map<String, Complex> sources = new LinkedHashMap<>();
        double violation = 0;
        for (Solution solution : solutions) {
            Part part = solution.part();
            violation += addVoltages(level, part, solution, voltages, range);
            addPhases(part, solution, phases);
            addFlows(level, part, solution, loading);
            for (int c = 0; c < part.controls().size(); c++) {
                Control control = part.controls().get(c);
                (control.isTapChanger() ? taps : sections).put(control.id(), solution.position(c));
            }
            for (int source = 0; source < part.sources().size(); source++) {
                sources.merge(part.sources().get(source).id(), solution.sourcePower(source).multiply(1000), Complex::add);
            }
        }
        double losses = 1000 * solutions.stream().mapToDouble(Solution::lossesMw).sum();
        levels.add(new LevelState.Builder().name(level.name()).hours(level.hours()).lossesKw(losses).minVoltagePu(range.getMin()).maxVoltagePu(range.getMax())
            .voltageViolationPu(violation).sourceKw(1000 * solutions.stream().mapToDouble(Solution::sourceMw).sum())
            .sourceKvar(1000 * solutions.stream().mapToDouble(Solution::sourceMvar).sum())
            .maxLoadingPercent(loading.id == null ? null : 100 * loading.share).maxLoadingElement(loading.id)
            .sources(Maps.transformValues(sources, power -> Power.of(power.getReal(), power.getImaginary()))).loadingsPercent(loading.percentById)
            .voltagesPu(voltages).phaseVoltagesPu(phases).taps(taps).sections(sections).build());
        service.endLevel(level.weight());
        lossesKw += level.weight() * losses;
        violationPu += level.weight() * violation;
    }

    Collection<Violation> violations() {
        return worst.values();
    }

    State build(double deEnergisedKw) {
        return new State.Builder().lossesKw(lossesKw).voltageViolationPu(violationPu).deEnergisedLoadKw(deEnergisedKw).levels(levels).violations(worst.values())
            .serviceQuality(service.build())
            .minVoltagePu(levels.stream().mapToDouble(LevelState::minVoltagePu).min().orElseThrow())
            .maxVoltagePu(levels.stream().mapToDouble(LevelState::maxVoltagePu).max().orElseThrow()).build();
    }

    private double addVoltages(Level level, Part part, Solution solution, Map<String, Double> voltages, DoubleSummaryStatistics range) {
        double sum = 0;
        for (int i = 0; i < part.points().size(); i++) {
            VoltagePoint point = part.points().get(i);
            Site site = part.sites().get(point.site());
            double voltage = solution.voltagePu(i);
            double factor = bandFactors.getOrDefault(site.id(), 1.0);
            double outside = point.violation(voltage, factor);
            voltages.merge(site.id(), point.share() * voltage, Double::sum);
            range.accept(voltage);
            if (site.loaded()) {
                sum += point.share() * outside;
                service.add(site.id(), voltage / factor);
            }
            if (outside > Tally.TOLERANCE) {
                boolean low = voltage < point.lowPu() * factor;
                note(site.id(), low ? LimitType.LOW_VOLTAGE : LimitType.HIGH_VOLTAGE, level, voltage, factor * (low ? point.lowPu() : point.highPu()));
            }
        }
        return sum;
    }

    private static void addPhases(Part part, Solution solution, Map<String, Map<String, Double>> phases) {
        for (int i = 0; i < part.points().size(); i++) {
            VoltagePoint point = part.points().get(i);
            if (!point.phase().isEmpty()) {
                phases.computeIfAbsent(part.sites().get(point.site()).id(), id -> new TreeMap<>()).put(point.phase(), solution.voltagePu(i));
            }
        }
    }

    private void addFlows(Level level, Part part, Solution solution, Loadings loading) {
        for (int i = 0; i < part.limits().size(); i++) {
            FlowLimit limit = part.limits().get(i);
            double flow = solution.flow(i);
            if (!limit.onSource()) {
                loading.add(limit.elementId(), limit.loading(flow));
            }
            if (limit.loading(flow) > 1 + Tally.TOLERANCE) {
                note(limit.elementId(), limit.type(), level, flow, limit.limit());
            }
        }
    }

    private void note(String id, LimitType type, Level level, double value, double limit) {
        worst.merge(List.of(id, type), new Violation.Builder().elementId(id).type(type).level(level.name()).value(value).limit(limit).build(),
            (old, next) -> Excess.of(next) > Excess.of(old) ? next : old);
    }

    private static final class Loadings {
        private @Nullable String id;
        private double share = Double.NEGATIVE_INFINITY;
        private final Map<String, Double> percentById = new TreeMap<>(Words.ID_ORDER);

        void add(String branchId, double own) {
            percentById.merge(branchId, 100 * own, Math::max);
            if (own > share) {
                id = branchId;
                share = own;
            }
        }
    }
}
