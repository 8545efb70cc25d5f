// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import org.openfeeder.State;
import org.openfeeder.TimeSeries;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts states side by side. */
public final class Comparison {

    private Comparison() {
    }

    public static Table beforeAndAfter(State before, State after) {
        return of(List.of("Before", "After"), List.of(before, after));
    }

    public static Table asGiven(State state) {
        return of(List.of("As given"), List.of(state));
    }

    public static Table of(List<String> names, List<State> states) {
        Table table = new Table("State", Stream.concat(Stream.of(""), names.stream()).toArray(String[]::new));
        add(table, "Mean losses, kW", states, state -> Figure.kw(state.lossesKw()));
        add(table, "Lowest voltage, pu", states, state -> Figure.pu(state.minVoltagePu()));
        add(table, "Highest voltage, pu", states, state -> Figure.pu(state.maxVoltagePu()));
        add(table, "Voltage violation, pu", states, state -> Figure.pu(state.voltageViolationPu()));
        if (states.stream().anyMatch(state -> state.levels().getFirst().maxLoadingPercent() != null)) {
            add(table, "Highest loading, %", states,
                state -> new Figure(maxLoadingPercent(state), 1));
        }
        if (states.stream().allMatch(state -> state.timeSeries() != null)) {
            add(table, "Energy lost, kWh", states, state -> new Figure(Objects.requireNonNull(state.timeSeries()).energyLossesKwh(), 0));
            add(table, "Hours outside limits", states, state -> new Figure(Objects.requireNonNull(state.timeSeries()).hoursOutsideLimits(), 2));
        }
        if (states.stream().anyMatch(state -> state.deEnergisedLoadKw() != 0)) {
            add(table, "De-energised load, kW", states, state -> Figure.kw(state.deEnergisedLoadKw()));
        }
        return table;
    }

    private static double maxLoadingPercent(State state) {
        return Optional.ofNullable(state.timeSeries()).map(TimeSeries::maxLoadingPercent)
            .orElseGet(() -> state.levels().stream().mapToDouble(level -> Objects.requireNonNullElse(level.maxLoadingPercent(), 0.0)).max().orElse(0));
    }

    private static void add(Table table, String name, List<State> states, Function<State, Figure> figure) {
        table.row(Stream.concat(Stream.of(name), states.stream().map(figure)).toArray());
    }
}
