// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.capacitor;

import com.google.common.base.Suppliers;
import org.openfeeder.LimitType;
import org.openfeeder.LoadLevel;
import org.openfeeder.StudyException;
import org.openfeeder.Violation;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.apply.BankChanges;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.banks.HardBand;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A study of one level sees no night. Fixed banks stay on then, so they are checked at a light load too. */
final class LightLoad {

    private static final double ROUNDING = 1e-5;

    private final Study study;
    private final LoadLevel level;
    private final Supplier<List<Violation>> asGiven;

    LightLoad(Study study) {
        this.study = study;
        level = Levels.lighter(study.loadLevels().getFirst(), study.feeder());
        asGiven = Suppliers.memoize(() -> study.validateAtLevels(Scenario.of(Changes.NONE, List.of(level))).violations());
    }

    /** For a search: it costs nothing, and only its limits count. */
    Level level() {
        return Levels.resolve(study.feeder(), List.of(level)).getFirst().weightless();
    }

    /** The voltages that are outside their band at light load without any new bank may stay there, however slightly they are. */
    HardBand.Allowance allowance() {
        Function<LimitType, Map<String, Double>> values = type -> asGiven.get().stream().filter(violation -> violation.type() == type)
            .collect(Collectors.toMap(Violation::elementId, Violation::value));
        return new HardBand.Allowance(new Leeway(values.apply(LimitType.LOW_VOLTAGE), values.apply(LimitType.HIGH_VOLTAGE), Map.of(), Map.of()), ROUNDING / 2);
    }

    /** The limits that the plan's fixed banks break, or break further. Its switched banks are off. Empty in a study of several levels. */
    List<Violation> violations(List<Bank> banks, List<String> removed, Map<String, Double> bandFactors) {
        if (study.levels().size() > 1 || study.steps() != null || banks.stream().allMatch(bank -> bank.switched() || bank.action() == Bank.Action.KEEP)) {
            return List.of();
        }
        Map<String, Integer> off = banks.stream().filter(Bank::switched).collect(Collectors.toMap(Bank::id, bank -> 0));
        try {
            List<Violation> with = study.validateAtLevels(new Scenario(BankChanges.of(banks, removed), List.of(level), any -> off, bandFactors)).violations();
            Map<Leeway.Key, Double> before = with.isEmpty() ? Map.of() : asGiven.get().stream().collect(Collectors.toMap(Leeway.Key::of, Excess::of));
            return with.stream().filter(violation -> Excess.of(violation) > before.getOrDefault(Leeway.Key.of(violation), 0.0) + ROUNDING).toList();
        } catch (StudyException e) {
            study.warn("The fixed banks could not be checked at light load. " + e.getMessage());
            return List.of();
        }
    }
}
