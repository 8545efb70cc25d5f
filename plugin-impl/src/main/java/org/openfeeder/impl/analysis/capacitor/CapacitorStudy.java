// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.google.auto.service.AutoService;
import org.openfeeder.LimitType;
import org.openfeeder.State;
import org.openfeeder.StudyException;
import org.openfeeder.StudyResult;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.search.banks.AllocationSearch;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.search.banks.CostScale;
import org.openfeeder.impl.search.banks.Economics;
import org.openfeeder.impl.search.banks.Layout;
import org.openfeeder.impl.search.banks.OperatingCost;
import org.openfeeder.impl.search.banks.PartProblem;
import org.openfeeder.impl.search.banks.SharedCaps;
import org.openfeeder.impl.study.run.AbstractStudyProvider;
import org.openfeeder.impl.study.run.Candidates;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a capacitor allocation. */
@AutoService(CapacitorAllocation.Provider.class)
public final class CapacitorStudy extends AbstractStudyProvider<CapacitorAllocationParameters, CapacitorAllocationResult> implements CapacitorAllocation.Provider {

    private static final double LOW_VOLTAGE_KV = 1;

    public CapacitorStudy() {
        super(CapacitorAllocation.ANALYSIS);
    }

    /** Voltages have a price here; the other limits are hard. */
    static boolean isWithinLimits(State state) {
        return state.violations().stream().allMatch(violation -> violation.type() == LimitType.LOW_VOLTAGE || violation.type() == LimitType.HIGH_VOLTAGE);
    }

    @Override
    protected List<FlowLimit> sourceLimits(CapacitorAllocationParameters parameters) {
        List<FlowLimit> limits = new ArrayList<>();
        Optional.ofNullable(parameters.maxSourceKva()).ifPresent(kva -> limits.add(FlowLimit.ofSource(LimitType.APPARENT_POWER, kva, Math.max(1, kva))));
        Optional.ofNullable(parameters.maxSourceKw()).ifPresent(kw -> limits.add(FlowLimit.ofSource(LimitType.ACTIVE_POWER, kw, Math.max(1, kw))));
        Optional.ofNullable(parameters.maxSourceKvar()).ifPresent(kvar -> Stream.of(1, -1)
            .forEach(sign -> limits.add(FlowLimit.ofSource(LimitType.REACTIVE_POWER, sign * kvar, sign * Math.max(1, kvar)))));
        return limits;
    }

    @Override
    protected CapacitorAllocationResult solve(Study study, CapacitorAllocationParameters parameters) {
        Catalogue catalogue = Catalogue.of(study.feeder(), parameters);
        Economics economics = Economics.of(parameters);
        List<Part> parts = study.grid().with(catalogue.bare()).parts();
        checkWeights(parts, parameters);
        List<int[]> candidates = candidates(study, parts, parameters);
        List<OperatingCost> operating = parts.stream().map(part -> new OperatingCost(part, study.levels(), economics)).toList();
        PartProblem.Setting setting = new PartProblem.Setting(study.levels(), catalogue.kinds(), new SharedCaps(catalogue, parameters), economics,
            scale(study, catalogue, economics, operating), study.control());
        List<PartProblem> problems = IntStream.range(0, parts.size()).mapToObj(i -> new PartProblem(parts.get(i), candidates.get(i), operating.get(i), setting)).toList();

        AllocationSearch search = new AllocationSearch(problems, setting);
        List<List<Layout>> found = search.run();
        if (found.isEmpty()) {
            throw new StudyException("No plan was found within the counts and budgets: they allow neither keeping nor removing the banks of existingBanks");
        }
        BankPlanWriter writer = new BankPlanWriter(study, catalogue, economics, problems);
        List<CapacitorPlan> plans = new ArrayList<>(Workers.map(found.size(), i -> writer.write(found.get(i))));
        // Plans that break a hard limit are of use only where there is no other.
        if (isWithinLimits(plans.getFirst().state())) {
            plans.removeIf(plan -> !isWithinLimits(plan.state()));
            plans.sort(Comparator.comparingDouble(plan -> (float) plan.objective()));
        }
        if (plans.getFirst().state().voltageViolationPu() > 1e-6) {
            study.warn("The plan leaves voltages outside their band. In this study they have a price, violationCostPerPuHour, and are no hard limit");
        }
        double cost = plans.getFirst().objective();
        double bound = search.lowerBound() + catalogue.removalOfAll();
        StudyResult conclusion = study.conclude(isWithinLimits(plans.getFirst().state()), search.isProven(),
            Double.isNaN(bound) ? null : cost > 0 ? Math.max(0, 100 * (cost - bound) / cost) : 0);
        return new CapacitorAllocationResult.Builder().from(conclusion).solutions(plans).initialCosts(writer.initialCosts()).build();
    }

    private static List<int[]> candidates(Study study, List<Part> parts, CapacitorAllocationParameters parameters) {
        List<int[]> named = Candidates.of(study, parts, parameters.candidateBuses());
        List<int[]> free = new ArrayList<>();
        List<String> taken = new ArrayList<>();
        boolean byDefault = parameters.bankTypes() == null && parameters.candidateBuses() == null;
        boolean lowVoltage = false;
        for (int p = 0; p < parts.size(); p++) {
            List<Site> sites = parts.get(p).sites();
            Arrays.stream(named.get(p)).mapToObj(sites::get).filter(Site::hasBank).forEach(site -> taken.add(site.id()));
            lowVoltage |= byDefault && Arrays.stream(named.get(p)).anyMatch(site -> sites.get(site).nominalKv() < LOW_VOLTAGE_KV);
            free.add(Arrays.stream(named.get(p)).filter(site -> !sites.get(site).hasBank()).toArray());
        }
        if (parameters.candidateBuses() != null && !taken.isEmpty()) {
            study.warn("Bus " + Words.list(taken) + " has a bank already, and takes no other unless existingBanks lists it");
        }
        if (lowVoltage) {
            study.warn("The default catalogue holds medium-voltage banks of 300 to 1200 kvar. For the low-voltage buses, give bankTypes");
        }
        return free;
    }

    private static void checkWeights(List<Part> parts, CapacitorAllocationParameters parameters) {
        Set<String> ids = parts.stream().flatMap(part -> part.sites().stream()).map(Site::id).collect(Collectors.toSet());
        for (String id : parameters.violationWeights().keySet()) {
            if (!ids.contains(id)) {
                throw new StudyException("violationWeights: the network has no energised bus '" + id + "'" + Words.suggestion(id, ids));
            }
        }
    }

    private static CostScale scale(Study study, Catalogue catalogue, Economics economics, List<OperatingCost> operating) {
        double losses = 0;
        double violations = 0;
        for (int level = 0; level < study.levels().size(); level++) {
            losses += economics.lossPrice(study.levels().get(level)) * study.initial().levels().get(level).lossesKw() / 1000;
            for (OperatingCost part : operating) {
                for (int loaded = 0; loaded < part.loadedSites().length; loaded++) {
                    violations += 1e-3 * part.violationPrice(level, loaded);
                }
            }
        }
        double dearestBank = catalogue.kinds().stream().mapToDouble(kind -> Math.abs(kind.investment()) + economics.annuity() * kind.type().yearlyMaintenanceCost()).max().orElse(0);
        return CostScale.of(Math.abs(losses) + violations + dearestBank, dearestBank * study.feeder().nodes().size() / 100);
    }
}
