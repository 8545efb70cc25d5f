// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.check;

import com.google.auto.service.AutoService;
import org.openfeeder.check.BranchCheck;
import org.openfeeder.check.BusCheck;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.check.StepCheck;
import org.openfeeder.impl.flow.steps.Curves;
import org.openfeeder.impl.flow.steps.Series;
import org.openfeeder.impl.flow.steps.Tally;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.steps.Binding;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a network check. */
@AutoService(NetworkCheck.Provider.class)
public final class NetworkCheckStudy extends AbstractStudyProvider<NetworkCheckParameters, NetworkCheckResult> implements NetworkCheck.Provider {

    private static final int WORST_STEPS = 10;

    public NetworkCheckStudy() {
        super(NetworkCheck.ANALYSIS);
    }

    @Override
    protected boolean skipsUnsolvedSteps() {
        return true;
    }

    @Override
    protected NetworkCheckResult solve(Study study, NetworkCheckParameters parameters) {
        Series series = study.series();
        List<String> unsolved = series.curves().unsolved.stream().mapToObj(series.steps().names()::get).toList();
        if (!unsolved.isEmpty()) {
            study.warnFirst("The load flow has no solution at " + Words.count(unsolved.size(), "step") + ", at which only the feeders that have one are checked: " + Words.list(unsolved)
                + ". The load there is more than the network can carry, or a slip in the profile");
        }
        boolean rated = study.initial().levels().getFirst().maxLoadingPercent() != null;
        IntStream worst = IntStream.concat(series.worstSteps(Binding.WORST_FIRST).limit(WORST_STEPS), series.extremeSteps());
        return new NetworkCheckResult.Builder().from(study.conclude(study.initial().violations().isEmpty() && unsolved.isEmpty(), false, null))
            .buses(buses(series)).branches(branches(series)).worstSteps(worst.distinct().mapToObj(step -> step(series, step, rated)).toList())
            .steps(series.curves().solvedSteps().mapToObj(step -> step(series, step, rated)).toList()).build();
    }

    private static List<BusCheck> buses(Series series) {
        Map<BusCheck, Double> margins = new HashMap<>();
        for (Tally tally : series.tallies()) {
            List<VoltagePoint> points = tally.part.points();
            IntStream.range(0, points.size()).boxed().collect(Collectors.groupingBy(point -> points.get(point).site())).forEach((site, own) -> {
                double lowest = own.stream().mapToDouble(tally.lowestPu::value).min().orElseThrow();
                double highest = own.stream().mapToDouble(tally.highestPu::value).max().orElseThrow();
                VoltagePoint band = points.get(own.getFirst());
                margins.put(new BusCheck.Builder().busId(tally.part.sites().get(site).id()).minVoltagePu(lowest).maxVoltagePu(highest).hoursOutsideBand(tally.hoursOutsideBand[site]).build(),
                    Math.min(lowest - band.lowPu(), band.highPu() - highest));
            });
        }
        return margins.entrySet().stream().sorted(Map.Entry.<BusCheck, Double>comparingByValue().thenComparing(bus -> bus.getKey().busId(), Words.ID_ORDER)).map(Map.Entry::getKey).toList();
    }

    private static List<BranchCheck> branches(Series series) {
        List<BranchCheck> branches = new ArrayList<>();
        for (Tally tally : series.tallies()) {
            Map<String, Double> loading = new HashMap<>();
            IntStream.range(0, tally.part.limits().size()).forEach(limit -> loading.merge(tally.part.limits().get(limit).elementId(), 100 * tally.loading.value(limit), Math::max));
            for (int branch = 0; branch < tally.branchIds.size(); branch++) {
                String id = tally.branchIds.get(branch);
                branches.add(new BranchCheck.Builder().id(id).maxCurrentA(tally.maxAmperes[branch]).maxLoadingPercent(loading.get(id))
                    .lossesKw(1000 * tally.lossesMwh[branch] / tally.solvedHours()).hoursOverLimit(tally.hoursOverLimit[branch]).build());
            }
        }
        branches.sort(Comparator.comparingDouble((BranchCheck branch) -> -Objects.requireNonNullElse(branch.maxLoadingPercent(), -1.0))
            .thenComparingDouble(branch -> -branch.maxCurrentA()).thenComparing(BranchCheck::id, Words.ID_ORDER));
        return branches;
    }

    private static StepCheck step(Series series, int step, boolean rated) {
        Curves curves = series.curves();
        return new StepCheck.Builder().name(series.steps().names().get(step)).minVoltagePu(curves.minVoltagePu[step]).maxVoltagePu(curves.maxVoltagePu[step])
            .maxLoadingPercent(rated ? 100 * curves.maxLoading[step] : null).sourceKw(1000 * curves.sourceMw[step]).lossesKw(1000 * curves.lossesMw[step])
            .withinLimits(!curves.outside.get(step)).build();
    }
}
