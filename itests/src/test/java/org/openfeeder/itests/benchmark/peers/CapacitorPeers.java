// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.peers;

import com.google.common.collect.Iterables;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.Network;
import org.openfeeder.LoadLevel;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.impl.network.apply.Bays;
import org.openfeeder.itests.benchmark.Networks;
import org.openfeeder.itests.benchmark.OpenLoadFlowRuns;
import org.openfeeder.itests.benchmark.Timing;
import org.openfeeder.itests.benchmark.Tree;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Capacitor allocation against the linear MILP of Gasperin (2008), chapter 4, given whole to HiGHS and to SCIP. As there, losses have
 * no price. OpenLoadFlow gives the AC cost of every plan.
 */
final class CapacitorPeers {
    private static final double LOW_PU = 0.97;
    private static final double HIGH_PU = 1.05;

    private final String name;
    private final Network network;
    private final Tree tree;
    private final CapacitorAllocationParameters parameters;
    private final double annuity;

    CapacitorPeers(String name, int banks) {
        this.name = name;
        network = Networks.example(name);
        tree = new Tree(network);
        parameters = CapacitorAllocationParameters.builder().loadLevels(Networks.THREE_LEVELS).maxBanks(banks).energyCostPerKwh(0).minVoltagePu(LOW_PU).maxVoltagePu(HIGH_PU)
            .violationCostPerPuHour(10).bankTypes(Stream.of(300, 600, 1200).flatMap(kvar -> Stream.of(false, true).map(switched -> BankType.builder().id(kvar + " " + switched)
                .sizeKvar(kvar).switched(switched).purchaseCost((switched ? 9500 : 5000) + 5.0 * kvar).build())).toList()).build();
        annuity = IntStream.range(0, parameters.horizonYears()).mapToDouble(year -> Math.pow(1 + parameters.interestRatePercent() / 100, -year)).sum();
    }

    String compare() {
        Timing<CapacitorAllocationResult> own = Timing.of(() -> CapacitorAllocation.run(network, parameters));
        List<Placed> plan = own.result().solutions().getFirst().banks().stream()
            .map(bank -> new Placed(bank.busId(), Iterables.find(parameters.bankTypes(), type -> type.id().equals(bank.type())), bank.on())).toList();
        StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "Open Feeder %s, %s, AC cost %.0f", own, own.result().status(), acCost(plan)));
        for (String solver : List.of("HIGHS", "SCIP")) {
            Timing<List<Placed>> peer = Timing.of(() -> solve(MPSolver.createSolver(solver)));
            row.append(String.format(Locale.ROOT, "; %s %s, AC cost %.0f", solver, peer, acCost(peer.result())));
        }
        return row.toString();
    }

    private double price(LoadLevel level) {
        return annuity * 8760 * level.hours() / 24 * parameters.violationCostPerPuHour();
    }

    private List<Placed> solve(MPSolver solver) {
        Map<String, MPVariable> chosen = new HashMap<>();
        MPConstraint count = solver.makeConstraint(0, parameters.maxBanks());
        for (String bus : tree.buses()) {
            MPConstraint one = solver.makeConstraint(0, 1);
            for (BankType type : parameters.bankTypes()) {
                MPVariable placed = solver.makeBoolVar("");
                chosen.put(bus + type.id(), placed);
                one.setCoefficient(placed, 1);
                count.setCoefficient(placed, 1);
                solver.objective().setCoefficient(placed, type.purchaseCost());
            }
        }
        parameters.loadLevels().forEach(level -> addLevel(solver, level, chosen));
        solver.suppressOutput();
        solver.setTimeLimit(120_000);
        solver.solve();
        return tree.buses().stream().flatMap(bus -> parameters.bankTypes().stream().filter(type -> chosen.get(bus + type.id()).solutionValue() > 0.5).map(type -> new Placed(bus, type,
            parameters.loadLevels().stream().map(LoadLevel::name).filter(level -> chosen.get(bus + type.id() + level).solutionValue() > 0.5).toList()))).toList();
    }

    /** Loads and banks are constant currents at nominal voltage, so the active flows are known and the drops are linear. */
    private void addLevel(MPSolver solver, LoadLevel level, Map<String, MPVariable> chosen) {
        Map<String, Double> mw = new HashMap<>();
        Map<String, Double> mvar = new HashMap<>();
        network.getLoads().forEach(load -> mw.merge(Tree.bus(load.getTerminal()), level.loadFactor() * load.getP0(), Double::sum));
        network.getLoads().forEach(load -> mvar.merge(Tree.bus(load.getTerminal()), level.loadFactor() * load.getQ0(), Double::sum));
        Set<String> loaded = Set.copyOf(mw.keySet());
        List.copyOf(tree.buses()).reversed().forEach(bus -> mw.merge(tree.parent(bus), mw.getOrDefault(bus, 0.0), Double::sum));
        Generator source = network.getGenerators().iterator().next();
        double kv = source.getTerminal().getVoltageLevel().getNominalV();
        Map<String, MPVariable> voltage = new HashMap<>(Map.of(Tree.bus(source.getTerminal()), solver.makeNumVar(source.getTargetV() / kv, source.getTargetV() / kv, "")));
        Map<String, MPConstraint> balance = new HashMap<>();
        for (String bus : tree.buses()) {
            MPVariable flow = solver.makeNumVar(-100, 100, "");
            voltage.put(bus, solver.makeNumVar(0, 2, ""));
            balance.put(bus, Rows.add(solver, mvar.getOrDefault(bus, 0.0), mvar.getOrDefault(bus, 0.0), Map.of(flow, 1.0)));
            Optional.ofNullable(balance.get(tree.parent(bus))).ifPresent(above -> above.setCoefficient(flow, -1));
            double drop = tree.feeding(bus).getR() * mw.getOrDefault(bus, 0.0) / kv / kv;
            Rows.add(solver, drop, drop, Map.of(voltage.get(tree.parent(bus)), 1.0, voltage.get(bus), -1.0, flow, -tree.feeding(bus).getX() / kv / kv));
            for (BankType type : parameters.bankTypes()) {
                MPVariable on = type.switched() ? solver.makeBoolVar("") : chosen.get(bus + type.id());
                if (type.switched()) {
                    Rows.add(solver, -1, 0, Map.of(on, 1.0, chosen.get(bus + type.id()), -1.0));
                }
                chosen.put(bus + type.id() + level.name(), on);
                balance.get(bus).setCoefficient(on, type.sizeKvar() / 1000);
            }
            MPVariable outside = solver.makeNumVar(0, 1, "");
            solver.objective().setCoefficient(outside, loaded.contains(bus) ? price(level) : 0);
            Rows.add(solver, LOW_PU, 9, Map.of(voltage.get(bus), 1.0, outside, 1.0));
            Rows.add(solver, -9, HIGH_PU, Map.of(voltage.get(bus), 1.0, outside, -1.0));
        }
    }

    private double acCost(List<Placed> plan) {
        double cost = plan.stream().mapToDouble(bank -> bank.type().purchaseCost()).sum();
        for (LoadLevel level : parameters.loadLevels()) {
            Network copy = Networks.example(name);
            copy.getLoads().forEach(load -> load.setP0(level.loadFactor() * load.getP0()).setQ0(level.loadFactor() * load.getQ0()));
            plan.forEach(bank -> Bays.addBank(copy, "K" + bank.bus(), bank.bus(), bank.type().sizeKvar(), bank.on().contains(level.name())));
            new OpenLoadFlowRuns(copy).lossesKw();
            cost += price(level) * copy.getLoadStream().map(load -> load.getTerminal().getBusView().getBus()).distinct()
                .mapToDouble(bus -> bus.getV() / bus.getVoltageLevel().getNominalV()).map(pu -> Math.max(0, Math.max(LOW_PU - pu, pu - HIGH_PU))).sum();
        }
        return cost;
    }

    private record Placed(String bus, BankType type, List<String> on) { }
}
