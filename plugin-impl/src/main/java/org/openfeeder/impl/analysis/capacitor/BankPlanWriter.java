// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.google.common.primitives.Doubles;
import org.openfeeder.LevelState;
import org.openfeeder.State;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.capacitor.CapacitorPlan;
import org.openfeeder.capacitor.Costs;
import org.openfeeder.impl.flow.Hookup;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.network.apply.BankChanges;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.search.banks.BankKind;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.search.banks.Economics;
import org.openfeeder.impl.search.banks.Layout;
import org.openfeeder.impl.search.banks.OperatingCost;
import org.openfeeder.impl.search.banks.Operation;
import org.openfeeder.impl.search.banks.OperationSearch;
import org.openfeeder.impl.search.banks.PartProblem;
import org.openfeeder.impl.search.banks.StatePricer;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns the search's layouts into validated plans with their costs. */
final class BankPlanWriter {

    private static final int MAX_COMBINED = 10;

    private final Study study;
    private final Catalogue catalogue;
    private final Economics economics;
    private final List<PartProblem> parts;
    private final LightLoad light;
    private final Costs initialCosts;
    private final int nearestLevel;

    BankPlanWriter(Study study, Catalogue catalogue, Economics economics, List<PartProblem> parts, LightLoad light) {
        this.light = light;
        this.study = study;
        this.catalogue = catalogue;
        this.economics = economics;
        this.parts = parts;
        nearestLevel = study.nearestLevel();
        initialCosts = costs(catalogue.existing(), study.initial(), Map.of());
    }

    Costs initialCosts() {
        return initialCosts;
    }

    CapacitorPlan write(List<Layout> layouts) {
        List<Operation> operations = Workers.map(parts.size(), part -> OperationSearch.best(parts.get(part), layouts.get(part), study.control().stoppedEarly() ? 3 : MAX_COMBINED));
        List<Bank> banks = new ArrayList<>();
        List<BankKind> kinds = new ArrayList<>();
        Map<String, Double> taps = new TreeMap<>(Words.ID_ORDER);
        for (int part = 0; part < parts.size(); part++) {
            for (int bank = 0; bank < layouts.get(part).size(); bank++) {
                kinds.add(catalogue.kinds().get(layouts.get(part).kind(bank)));
                banks.add(bank(parts.get(part), operations.get(part), bank));
            }
            if (!economics.parameters().transformerTaps().isEmpty()) {
                taps.putAll(bestTaps(parts.get(part), operations.get(part)));
            }
        }
        banks.sort(Comparator.comparing(Bank::busId, Words.ID_ORDER));
        List<String> removed = catalogue.existing().stream().map(BankKind::existingId).filter(id -> banks.stream().noneMatch(bank -> bank.id().equals(id))).toList();
        State state = study.validate(new Scenario(BankChanges.of(banks, removed), study.loadLevels(), level -> sections(banks, level), taps));
        Costs costs = costs(kinds, state, taps);
        double searched = operations.stream().mapToDouble(Operation::cost).sum() + catalogue.removalOfAll();
        if (state.violations().stream().allMatch(Excess::isVoltage) && searched < parts.getFirst().scale.penalty()) {
            study.compare("the present cost", searched, costs.total(), rounding());
        }
        double saving = (running(initialCosts) - running(costs)) / economics.annuity();
        double investment = costs.purchase() + costs.installation() + costs.removal();
        return new CapacitorPlan.Builder().objective(costs.total()).state(state).isolation(study.restrictions().isolation()).banks(banks).removed(removed).costs(costs).yearlySaving(saving)
            .paybackYears(saving > 0 ? investment / saving : null).transformerTaps(taps)
            .lightLoadViolations(light.violations(banks, removed, taps)).build();
    }

    private Bank bank(PartProblem part, Operation operation, int bank) {
        BankKind kind = catalogue.kinds().get(operation.layout().kind(bank));
        String busId = part.part.sites().get(operation.layout().site(bank)).id();
        List<String> on = IntStream.range(0, study.levels().size()).filter(level -> !operation.off().get(level).get(bank)).mapToObj(level -> study.levels().get(level).name()).toList();
        boolean bought = kind.action() == Bank.Action.NEW;
        PhaseData own = kind.action() == Bank.Action.KEEP ? study.feeder().phases().get(kind.existingId()) : null;
        return new Bank.Builder().from(own != null && own.injection() != null ? Hookup.of(own.injection()) : part.part.hookup(operation.layout().site(bank)))
            .busId(busId).type(kind.type().id()).sizeKvar(bought ? kind.type().sizeKvar() : Math.rint(1e9 * kind.mvar()) / 1e6).switched(kind.switched()).on(on)
            .id(bought ? study.freeId("BANK_" + busId) : kind.existingId()).action(kind.action()).inService(!operation.off().get(nearestLevel).get(bank)).build();
    }

    private Map<String, Integer> sections(List<Bank> banks, int level) {
        return banks.stream().collect(Collectors.toMap(Bank::id, bank -> !bank.on().contains(study.levels().get(level).name()) ? 0 : bank.action() != Bank.Action.KEEP ? 1
            : study.feeder().shunts().stream().filter(shunt -> shunt.id().equals(bank.id())).findFirst().orElseThrow().maxSections()));
    }

    private Map<String, Double> bestTaps(PartProblem part, Operation operation) {
        OperatingCost prices = part.operatingCost;
        double[] taps = prices.taps();
        double[][] cost = new double[prices.loadedSites().length][taps.length];
        StatePricer pricer = new StatePricer(part);
        for (int level = 0; level < study.levels().size(); level++) {
            Solution state = Objects.requireNonNull(pricer.solver.solve(level, pricer.place(operation.layout(), operation.off().get(level))), "The operation has a price");
            for (int i = 0; i < cost.length * taps.length; i++) {
                // A violation that has no price is still worth avoiding.
                double price = prices.violationPrice(level, i / taps.length) + 1e-9 * study.levels().get(level).weight();
                cost[i / taps.length][i % taps.length] += prices.violationCost(state, level, i / taps.length, taps[i % taps.length], price);
            }
        }
        return IntStream.range(0, cost.length).boxed().collect(Collectors.toMap(loaded -> part.part.sites().get(prices.loadedSites()[loaded]).id(),
            loaded -> taps[Doubles.indexOf(cost[loaded], Doubles.min(cost[loaded]))]));
    }

    private Costs costs(List<BankKind> kinds, State state, Map<String, Double> taps) {
        double purchase = kinds.stream().mapToDouble(BankKind::purchase).sum();
        double installation = kinds.stream().mapToDouble(BankKind::installation).sum();
        double removal = catalogue.existing().stream().filter(kind -> !kinds.contains(kind)).mapToDouble(kind -> kind.type().removalCost()).sum();
        double maintenance = economics.annuity() * kinds.stream().mapToDouble(kind -> kind.type().yearlyMaintenanceCost()).sum();
        double losses = 0;
        double violation = 0;
        for (int level = 0; level < study.levels().size(); level++) {
            LevelState solved = state.levels().get(level);
            losses += economics.lossPrice(study.levels().get(level)) * solved.lossesKw() / 1000;
            for (PartProblem part : parts) {
                violation += violationCost(part, level, solved, taps);
            }
        }
        return new Costs.Builder().purchase(purchase).installation(installation).removal(removal).maintenance(maintenance).voltageViolation(violation).energyLosses(losses)
            .total(purchase + installation + removal + maintenance + violation + losses).build();
    }

    private static double violationCost(PartProblem part, int level, LevelState solved, Map<String, Double> taps) {
        double cost = 0;
        for (VoltagePoint point : part.part.points()) {
            int loaded = Arrays.binarySearch(part.operatingCost.loadedSites(), point.site());
            String busId = part.part.sites().get(point.site()).id();
            if (loaded >= 0) {
                double voltage = part.part.voltageIn(solved, point);
                cost += part.operatingCost.violationPrice(level, loaded) * point.share() * point.violation(voltage, taps.getOrDefault(busId, 1.0));
            }
        }
        return cost;
    }

    /** What the load flows' own tolerances are worth. */
    private double rounding() {
        return 1e-6 + 1e-7 * parts.stream().mapToDouble(part -> IntStream.range(0, study.levels().size()).mapToDouble(level -> part.operatingCost.lossPrice(level)
            + IntStream.range(0, part.operatingCost.loadedSites().length).mapToDouble(loaded -> part.operatingCost.violationPrice(level, loaded)).sum()).sum()).sum();
    }

    /** What a state saves in a year, against the network as given, with the banks that the network has. */
    double yearlySaving(State state) {
        return (running(initialCosts) - running(costs(catalogue.existing(), state, Map.of()))) / economics.annuity();
    }

    private static double running(Costs costs) {
        return costs.maintenance() + costs.voltageViolation() + costs.energyLosses();
    }
}
