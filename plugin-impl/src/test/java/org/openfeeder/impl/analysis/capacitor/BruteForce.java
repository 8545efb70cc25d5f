// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.powsybl.iidm.network.Network;
import org.openfeeder.LoadLevel;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.flow.balanced.Circuit;
import org.openfeeder.impl.flow.balanced.CircuitSolver;
import org.openfeeder.impl.testing.Cases;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Prices every plan of a one-island network straight from the definition, sharing only the load flow with the search. */
final class BruteForce {

    private final CapacitorAllocationParameters parameters;
    private final List<LoadLevel> levels;
    private final Circuit circuit;
    private final CircuitSolver solver;
    private final double annuity;
    private final Map<List<Object>, Optional<double[]>> states = new HashMap<>();
    private final List<Double> costs = new ArrayList<>();

    private BruteForce(Network network, CapacitorAllocationParameters parameters) {
        this.parameters = parameters;
        levels = parameters.loadLevels();
        circuit = Cases.circuits(network, parameters).getFirst();
        solver = circuit.newSolver();
        double rate = 1 / (1 + parameters.interestRatePercent() / 100);
        annuity = (1 - Math.pow(rate, parameters.horizonYears())) / (1 - rate);
    }

    /** The costs of all plans within the hard limits, least first. */
    static List<Double> costs(Network network, CapacitorAllocationParameters parameters) {
        BruteForce search = new BruteForce(network, parameters);
        search.extend(new TreeMap<>(), 0);
        return search.costs.stream().sorted().toList();
    }

    private void extend(TreeMap<Integer, BankType> banks, int firstSite) {
        Collection<BankType> types = banks.values();
        double investment = types.stream().mapToDouble(type -> type.purchaseCost() + type.installationCost()).sum();
        if (exceeds(types.size(), parameters.maxBanks()) || exceeds(types.stream().filter(BankType::switched).count(), parameters.maxSwitchedBanks())
            || exceeds(types.stream().filter(type -> !type.switched()).count(), parameters.maxFixedBanks()) || exceeds(investment, parameters.maxInvestmentCost())
            || types.stream().anyMatch(type -> exceeds(Collections.frequency(types, type), type.available()))) {
            return;
        }
        double yearly = leastYearlyCost(banks);
        if (Double.isFinite(yearly)) {
            costs.add(investment + annuity * (yearly + types.stream().mapToDouble(BankType::yearlyMaintenanceCost).sum()));
        }
        for (int site = firstSite; site < circuit.sites().size(); site++) {
            for (BankType type : circuit.sites().get(site).source() ? List.<BankType>of() : parameters.bankTypes()) {
                banks.put(site, type);
                extend(banks, site + 1);
                banks.remove(site);
            }
        }
    }

    private double leastYearlyCost(Map<Integer, BankType> banks) {
        Set<Set<Integer>> offSets = Sets.powerSet(Maps.filterValues(banks, BankType::switched).keySet());
        List<List<double[]>> perLevel = IntStream.range(0, levels.size()).mapToObj(level -> offSets.stream()
            .flatMap(off -> state(level, new TreeMap<>(Maps.transformValues(Maps.filterKeys(banks, site -> !off.contains(site)), BankType::sizeKvar))).stream()).toList()).toList();
        return Lists.cartesianProduct(perLevel).stream().mapToDouble(this::yearlyCost).min().orElse(Double.POSITIVE_INFINITY);
    }

    private double yearlyCost(List<double[]> operation) {
        double hours = levels.stream().mapToDouble(LoadLevel::hours).sum();
        int sites = circuit.sites().size();
        double cost = 0;
        for (int level = 0; level < levels.size(); level++) {
            cost += levels.get(level).hours() * parameters.energyCostPerKwh() * operation.get(level)[sites];
        }
        for (int site = 0; site < sites; site++) {
            double least = circuit.sites().get(site).loaded() ? Double.POSITIVE_INFINITY : 0;
            for (double tap : parameters.transformerTaps().isEmpty() ? List.of(1.0) : parameters.transformerTaps()) {
                double sum = 0;
                for (int level = 0; level < levels.size(); level++) {
                    double v = operation.get(level)[site];
                    sum += levels.get(level).hours() * Math.max(0, Math.max(tap * parameters.minVoltagePu() - v, v - tap * parameters.maxVoltagePu()))
                        * (parameters.weightViolationByLoad() ? circuit.loadMw(level, site) : 1);
                }
                least = Math.min(least, sum);
            }
            cost += least * parameters.violationCostPerPuHour() * parameters.violationWeights().getOrDefault(circuit.sites().get(site).id(), 1.0);
        }
        return cost * 8760 / hours;
    }

    /** The voltages and then the losses in kW; empty if a hard limit is broken. */
    private Optional<double[]> state(int level, Map<Integer, Double> kvarBySite) {
        return states.computeIfAbsent(List.of(level, kvarBySite), key -> {
            Trial devices = new Trial();
            kvarBySite.forEach((site, kvar) -> devices.addBank(site, kvar / 1000));
            if (solver.solve(level, devices) == null || exceeds(1000 * Math.hypot(solver.sourceMw(), solver.sourceMvar()), parameters.maxSourceKva())
                || IntStream.range(0, circuit.limits().size()).anyMatch(limit -> solver.flow(limit) > circuit.limits().get(limit).limit())) {
                return Optional.empty();
            }
            return Optional.of(DoubleStream.concat(IntStream.range(0, circuit.sites().size()).mapToDouble(solver::voltagePu), DoubleStream.of(1000 * solver.lossesMw())).toArray());
        });
    }

    private static boolean exceeds(double value, Number limit) {
        return limit != null && value > limit.doubleValue();
    }
}
