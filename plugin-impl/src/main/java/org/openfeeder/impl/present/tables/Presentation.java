// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import com.google.common.base.Joiner;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Device;
import org.openfeeder.LimitType;
import org.openfeeder.Plan;
import org.openfeeder.State;
import org.openfeeder.StudyResult;
import org.openfeeder.Violation;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.support.Words;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * One result, laid out for people.
 *
 * @param decision what to do and what it buys, in a sentence or two
 * @param comparison the states side by side
 * @param tables the plan first, then its details
 * @param csv the result as one table, at full precision
 * @param benefit what a batch ranks its cases by
 * @param pictures made only if a report asks for them
 */
public record Presentation(StudyResult result, String decision, Table comparison, List<Table> tables, Table csv, Benefit benefit, Supplier<Pictures> pictures,
    Claim claim) {

    public Presentation(StudyResult result, String decision, Table comparison, List<Table> tables, Table csv, Benefit benefit, Supplier<Pictures> pictures) {
        this(result, decision, comparison, tables, csv, benefit, pictures, Claim.of(result));
    }

    /** The one to apply, if there is one. */
    public @Nullable Plan plan() {
        return claim.plan();
    }

    /** With the plan, or else as given. */
    public State state() {
        Plan plan = plan();
        return plan == null ? result.initial() : plan.state();
    }

    /** The decision, and what it leaves out. */
    public String headline() {
        Plan plan = plan();
        List<String> isolation = plan == null ? List.of() : plan.isolation();
        return (isolation.isEmpty() ? "" : "Isolate the outage by opening " + Words.list(isolation) + ". ") + decision
            + (result.unstudiedBusCount() > 0 ? " The study was cut short, and leaves out " + Words.count(result.unstudiedBusCount(), "bus") + "."
                        : result.stoppedEarly() ? " The study was cut short." : "")
                + (result.skippedBuses().isEmpty() ? "" : " This leaves out " + Words.count(result.skippedBuses().size(), "bus") + " whose load flow has no solution.");
    }

    /** The limits that the best plan, or else the network as given, breaks. */
    public Table violations() {
        return violations(plan() != null ? "Limits still broken" : "Limits broken as given", state().violations());
    }

    /** Such as "1.2.3 wye, 12.47 kV"; in a balanced network, the voltage alone. */
    public static @Nullable String connection(Device device) {
        Double kv = device.ratedKv();
        Device.Connection legs = device.connection();
        return kv == null ? null : (legs == null ? "" : Joiner.on('.').join(device.phases()) + " " + legs.name().toLowerCase(Locale.ROOT) + ", ") + Words.number(kv) + " kV";
    }

    public static Table violations(String title, List<Violation> violations) {
        Table table = new Table(title, "Element", "Limit", "Level", "Value", "Allowed");
        violations.stream().sorted(Comparator.comparing(Violation::type).reversed().thenComparingDouble(violation -> -Math.abs(violation.value() - violation.limit())))
            .forEach(violation -> table.row(violation.elementId(), describe(violation.type()), violation.level(), figure(violation, violation.value()), figure(violation, violation.limit())));
        return table;
    }

    private static Figure figure(Violation violation, double value) {
        return Excess.isVoltage(violation) ? Figure.pu(value) : new Figure(value, 1);
    }

    public static String describe(LimitType type) {
        return switch (type) {
            case LOW_VOLTAGE -> "low voltage, pu";
            case HIGH_VOLTAGE -> "high voltage, pu";
            case CURRENT -> "current, A";
            case APPARENT_POWER -> "apparent power, kVA";
            case ACTIVE_POWER -> "active power, kW";
            case REACTIVE_POWER -> "reactive power, kvar";
            case VOLTAGE_CHANGE -> "voltage change, %";
        };
    }

    /** More is better. The measure is a name in the style of the JSON's. */
    public record Benefit(String measure, double value) { }
}
