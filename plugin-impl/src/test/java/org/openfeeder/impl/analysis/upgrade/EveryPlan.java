// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.common.collect.Lists;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import org.openfeeder.State;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.impl.network.apply.Bays;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.upgrade.LineType;
import org.openfeeder.upgrade.TransformerType;
import org.openfeeder.upgrade.UpgradePlanParameters;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tries every mix of measures by changing a copy of the network by hand, and having OpenLoadFlow check it. It shares no code with the search. */
record EveryPlan(Network network, UpgradePlanParameters parameters) {

    /** One measure: its investment, and what it does to a copy. */
    record Step(double cost, Consumer<Network> change) { }

    /** Takes, for each place, the measures of which at most one is taken. Infinite if no mix meets the limits. */
    double leastCost(List<List<Step>> places) {
        List<List<Step>> mixes = Lists.cartesianProduct(places.stream().map(own -> Stream.concat(Stream.of(new Step(0, copy -> { })), own.stream()).toList()).toList());
        return mixes.stream().mapToDouble(this::costOf).min().orElseThrow();
    }

    static Step line(String id, LineType type, double km) {
        return new Step(km * type.costPerKm(), copy -> {
            Line line = copy.getLine(id).setR(km * type.rOhmPerKm()).setX(km * type.xOhmPerKm());
            Sketch.rate(line, type.maxCurrentA());
            line.getOrCreateSelectedOperationalLimitsGroup2().newCurrentLimits().setPermanentLimit(type.maxCurrentA()).add();
        });
    }

    static Step transformer(String id, TransformerType type) {
        return new Step(type.cost(), copy -> {
            TwoWindingsTransformer old = copy.getTwoWindingsTransformer(id);
            double factor = type.ratedKva() / 1000 / old.getRatedS();
            old.setRatedS(type.ratedKva() / 1000).setR(old.getR() / factor).setX(old.getX() / factor).setG(old.getG() * factor).setB(old.getB() * factor);
        });
    }

    static Step bank(String busId, BankType type) {
        return new Step(type.purchaseCost(), copy -> Bays.addBank(copy, "C" + busId, busId, type.sizeKvar(), true));
    }

    private double costOf(List<Step> mix) {
        Network copy = Cases.copy(network);
        mix.forEach(step -> step.change().accept(copy));
        State state = NetworkCheck.run(copy, NetworkCheckParameters.builder().loadLevels(parameters.loadLevels()).minVoltagePu(parameters.minVoltagePu()).build()).initial();
        double annuity = IntStream.range(0, parameters.horizonYears()).mapToDouble(year -> Math.pow(1 + parameters.interestRatePercent() / 100, -year)).sum();
        return state.violations().isEmpty() ? mix.stream().mapToDouble(Step::cost).sum() + annuity * 8760 * parameters.energyCostPerKwh() * state.lossesKw() : Double.POSITIVE_INFINITY;
    }
}
