// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.google.common.collect.Maps;
import org.jspecify.annotations.Nullable;
import org.openfeeder.State;
import org.openfeeder.StudyException;
import org.openfeeder.Violation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.capacitor.IdleBanks;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.search.banks.AllocationSearch;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.search.banks.CostScale;
import org.openfeeder.impl.search.banks.Economics;
import org.openfeeder.impl.search.banks.HardBand;
import org.openfeeder.impl.search.banks.IdleBankSearch;
import org.openfeeder.impl.search.banks.Layout;
import org.openfeeder.impl.search.banks.OperatingCost;
import org.openfeeder.impl.search.banks.PartProblem;
import org.openfeeder.impl.search.banks.SharedCaps;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One search for banks, under one set of limits, with its validated plans. */
final class Allocation {

    private final Study study;
    private final CapacitorAllocationParameters parameters;
    private final Economics economics;
    private final Catalogue catalogue;
    private final Grid given;
    private final LightLoad light;
    private final Grid grid;
    /** By level of the search. */
    private final List<HardBand.Allowance> allowances;
    private final CostScale scale;
    /** The buses whose band is a hard limit. */
    private final Set<String> enforced = new HashSet<>();
    /** At any level or step. */
    private final Set<String> outsideAsGiven;
    private final AllocationSearch search;
    private final BankPlanWriter writer;
    private final List<CapacitorPlan> plans;

    Allocation(Study study, Grid given, Catalogue catalogue, CapacitorAllocationParameters parameters) {
        this(study, given, catalogue, parameters, new LightLoad(study), false);
    }

    private Allocation(Study study, Grid given, Catalogue catalogue, CapacitorAllocationParameters parameters, LightLoad light, boolean holdsAtLightLoad) {
        this.study = study;
        this.given = given;
        this.light = light;
        this.catalogue = catalogue;
        this.parameters = parameters;
        economics = Economics.of(parameters);
        outsideAsGiven = study.initial().violations().stream().filter(Excess::isVoltage).map(Violation::elementId).collect(Collectors.toSet());
        Leeway leeway = given.rules().leeway();
        HardBand.Allowance asGiven = new HardBand.Allowance(leeway, 0);
        allowances = holdsAtLightLoad ? List.of(asGiven, light.allowance()) : Collections.nCopies(study.levels().size(), asGiven);
        // A voltage outside its band has its price even where it is tolerated.
        grid = new Grid(given.loadFlow(), given.feeder(), holdsAtLightLoad ? List.of(study.levels().getFirst(), light.level()) : study.levels(), given.rules())
            .withLeeway(new Leeway(Map.of(), Map.of(), leeway.branchFactors(), leeway.sourceFlows()));
        List<Part> parts = grid.with(catalogue.bare()).parts();
        checkWeights(parts);
        List<int[]> candidates = BankSites.of(study, parts, parameters);
        List<OperatingCost> priced = parts.stream().map(part -> new OperatingCost(part, grid.levels(), economics, HardBand.NONE)).toList();
        scale = scale(priced);
        PartProblem.Setting setting = new PartProblem.Setting(grid.levels(), study.levels().size(), catalogue.kinds(), new SharedCaps(catalogue, parameters), economics, scale,
            study.control());
        List<PartProblem> problems = IntStream.range(0, parts.size())
            .mapToObj(i -> new PartProblem(parts.get(i), candidates.get(i), enforcesBand(parts.get(i)) ? withHardBand(parts.get(i)) : priced.get(i), setting)).toList();
        parts.stream().filter(this::enforcesBand).flatMap(part -> part.sites().stream()).forEach(site -> enforced.add(site.id()));

        Optional.ofNullable(study.steps()).ifPresent(steps -> steps.holdOnly(this::isHard));

        search = new AllocationSearch(problems, setting);
        List<List<Layout>> found = search.run();
        if (found.isEmpty()) {
            throw new StudyException("No plan was found within the counts and budgets: they allow neither keeping nor removing the banks of existingBanks");
        }
        writer = new BankPlanWriter(study, catalogue, economics, problems, light);
        plans = new ArrayList<>(Workers.map(found.size(), i -> writer.write(found.get(i))));
        // Plans that break a hard limit are of use only where there is no other.
        if (isWithinLimits(plans.getFirst())) {
            plans.removeIf(plan -> !isWithinLimits(plan));
            plans.sort(Comparator.comparingDouble(plan -> (float) plan.objective()));
        }
    }

    CapacitorPlan best() {
        return plans.getFirst();
    }

    /** This, unless its fixed banks take a feeder out of a hard band at light load: then the search again, with that level as a limit. */
    Allocation orOneThatHoldsAtLightLoad() {
        boolean leavesBand = best().lightLoadViolations().stream().anyMatch(violation -> Excess.isVoltage(violation) && enforced.contains(violation.elementId()));
        if (!leavesBand || !parameters.transformerTaps().isEmpty() || study.control().stoppedEarly()) {
            return this;
        }
        Allocation holding = new Allocation(study, given, catalogue, parameters, light, true);
        if (isWithinLimits(best()) && !holding.isWithinLimits(holding.best())) {
            return this;
        }
        study.warn("The cheapest plan for this load alone has fixed banks that take voltages out of their band at " + Math.round(100 * Levels.LIGHT_SHARE)
            + "% of it. So the band is a limit at that load too. Give loadLevels to choose the levels yourself");
        return holding;
    }

    CapacitorAllocationResult result() {
        if (best().state().violations().stream().anyMatch(violation -> !isHard(violation))) {
            study.warn("The plan leaves voltages outside their band. There they have a price, violationCostPerPuHour, and are no hard limit unless enforceVoltageBand is true");
        }
        IdleBanks idle = idleBanks();
        if (idle != null) {
            study.warn("The network has idle banks: switching on " + Words.list(idle.ids()) + " would save " + Words.number(idle.lossesSavedKw()) + " kW of losses for nothing. "
                + "The plan does not count on them, unless they are listed in existingBanks");
        }
        double cost = best().objective();
        double bound = search.lowerBound() + catalogue.removalOfAll();
        Double gap = Double.isNaN(bound) ? null : cost > 0 ? Math.max(0, 100 * (cost - bound) / cost) : 0;
        return new CapacitorAllocationResult.Builder().from(study.conclude(isWithinLimits(best()), search.isProven(), gap)).solutions(plans)
            .initialCosts(writer.initialCosts()).idleBanks(idle).build();
    }

    private boolean isWithinLimits(CapacitorPlan plan) {
        return plan.state().violations().stream().noneMatch(this::isHard);
    }

    private boolean isHard(Violation violation) {
        return !Excess.isVoltage(violation) || enforced.contains(violation.elementId());
    }

    private boolean enforcesBand(Part part) {
        Boolean asked = parameters.enforceVoltageBand();
        if (asked != null) {
            return asked;
        }
        return part.sites().stream().noneMatch(site -> outsideAsGiven.contains(site.id()))
            && study.initial().levels().stream().allMatch(level -> part.points().stream().allMatch(point -> point.violation(part.voltageIn(level, point), 1) == 0));
    }

    private OperatingCost withHardBand(Part part) {
        return new OperatingCost(part, grid.levels(), economics, HardBand.of(part, allowances, scale));
    }

    /** Null if none is worth switching on. */
    private @Nullable IdleBanks idleBanks() {
        Set<String> usable = catalogue.bare().shunts().stream().filter(shunt -> shunt.isCapacitor() && shunt.switchable()).map(FeederShunt::id)
            .filter(id -> !study.restrictions().locked().contains(id)).collect(Collectors.toSet());
        List<Map<String, Integer>> inUse = study.initial().levels().stream().map(level -> Maps.filterKeys(level.sections(), usable::contains)).toList();
        if (catalogue.bare().shunts().stream().allMatch(shunt -> inUse.stream().allMatch(level -> level.getOrDefault(shunt.id(), shunt.maxSections()) == shunt.maxSections()))) {
            return null;
        }
        List<Map<String, Integer>> raised = Stream.<Map<String, Integer>>generate(ConcurrentHashMap::new).limit(inUse.size()).toList();
        List<Part> parts = grid.parts();
        Workers.run(parts.size(), p -> {
            Part part = parts.get(p);
            IdleBankSearch own = new IdleBankSearch(part, enforcesBand(part) ? withHardBand(part) : new OperatingCost(part, grid.levels(), economics, HardBand.NONE), scale);
            IntStream.range(0, inUse.size()).forEach(level -> raised.get(level).putAll(own.run(level, inUse.get(level))));
        });
        List<String> ids = raised.stream().flatMap(level -> level.keySet().stream()).distinct().sorted(Words.ID_ORDER).toList();
        if (ids.isEmpty()) {
            return null;
        }
        State state = study.validateAtLevels(new Scenario(Changes.NONE, study.loadLevels(), raised::get, Map.of()));
        return new IdleBanks.Builder().ids(ids).lossesSavedKw(study.initial().lossesKw() - state.lossesKw()).yearlySaving(writer.yearlySaving(state)).build();
    }

    private void checkWeights(List<Part> parts) {
        Set<String> ids = parts.stream().flatMap(part -> part.sites().stream()).map(Site::id).collect(Collectors.toSet());
        for (String id : parameters.violationWeights().keySet()) {
            if (!ids.contains(id)) {
                throw new StudyException("violationWeights: the network has no energised bus '" + id + "'" + Words.suggestion(id, ids));
            }
        }
    }

    private CostScale scale(List<OperatingCost> operating) {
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
