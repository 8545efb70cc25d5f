// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.choices;

import org.openfeeder.capacitor.BankType;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.support.Words;
import org.openfeeder.upgrade.CatalogueEntry;
import org.openfeeder.upgrade.LineType;
import org.openfeeder.upgrade.RegulatorType;
import org.openfeeder.upgrade.TransformerType;
import org.openfeeder.upgrade.UpgradePlanParameters;

import java.util.List;
import java.util.Objects;

/** The types that a study may buy. The default ones have usual data and round, installed prices: a start for a first look, and no quotation. */
public record Catalogues(List<LineType> lines, List<TransformerType> transformers, List<RegulatorType> regulators, List<BankType> banks) {

    /** Exactly 1 kV stands for a voltage that is unknown, and is in neither class. */
    private static final double LOW_KV = 0.99;
    private static final double MEDIUM_FROM_KV = 1.01;
    private static final double MEDIUM_TO_KV = 52;
    private static final double KV_ROUNDING = 1e-3;
    /** Planning, switching and bringing a crew, which keeps a plan from rebuilding a few metres here and there. */
    private static final double LINE_JOB_COST = 3000;

    public static final Catalogues DEFAULT = new Catalogues(
        List.of(overhead("50", 0.6, 0.39, 210, 45), overhead("95", 0.31, 0.37, 350, 55), overhead("150", 0.19, 0.35, 470, 70), overhead("240", 0.12, 0.34, 645, 90),
            overhead("400", 0.075, 0.32, 850, 120), cable("150", 0.21, 0.12, 320, 130), cable("240", 0.125, 0.11, 420, 150), cable("400", 0.08, 0.1, 535, 180),
            cable("630", 0.05, 0.095, 680, 230), cable("2x400", 0.04, 0.05, 1000, 320), lowVoltage("70", 0.44, 0.08, 195, 60), lowVoltage("150", 0.21, 0.08, 275, 75),
            lowVoltage("240", 0.125, 0.08, 360, 90), lowVoltage("2x240", 0.063, 0.04, 650, 140), lowVoltage("4x240", 0.031, 0.02, 1200, 240)),
        List.of(pole(25, 3), pole(50, 4), pole(100, 6), pole(167, 8), pole(333, 12), pole(500, 16), distribution(100, 7), distribution(160, 8), distribution(250, 10),
            distribution(400, 13), distribution(630, 17), distribution(1000, 24), distribution(1600, 35), distribution(2500, 50), distribution(4000, 80), substation(2.5, 150),
            substation(5, 250), substation(10, 400), substation(16, 550), substation(25, 750), substation(40, 1000), substation(63, 1400), substation(100, 2000)),
        List.of(regulator(100, 50), regulator(200, 70), regulator(400, 110), regulator(650, 160), regulator(1000, 210)), Catalogue.DEFAULT_TYPES);

    public static Catalogues of(UpgradePlanParameters parameters) {
        return new Catalogues(Objects.requireNonNullElse(parameters.lineTypes(), DEFAULT.lines), Objects.requireNonNullElse(parameters.transformerTypes(), DEFAULT.transformers),
            Objects.requireNonNullElse(parameters.regulatorTypes(), DEFAULT.regulators), Objects.requireNonNullElse(parameters.bankTypes(), DEFAULT.banks));
    }

    static boolean suits(CatalogueEntry type, double kv) {
        return kv >= (1 - KV_ROUNDING) * Objects.requireNonNullElse(type.minKv(), 0.0) && kv <= (1 + KV_ROUNDING) * Objects.requireNonNullElse(type.maxKv(), kv);
    }

    private static LineType overhead(String size, double r, double x, double amperes, double thousands) {
        return line("overhead-" + size, r, x, amperes, thousands).minKv(MEDIUM_FROM_KV).maxKv(MEDIUM_TO_KV).cable(false).build();
    }

    private static LineType cable(String size, double r, double x, double amperes, double thousands) {
        return line("cable-" + size, r, x, amperes, thousands).minKv(MEDIUM_FROM_KV).maxKv(MEDIUM_TO_KV).cable(true).build();
    }

    private static LineType lowVoltage(String size, double r, double x, double amperes, double thousands) {
        return line("lv-cable-" + size, r, x, amperes, thousands).maxKv(LOW_KV).build();
    }

    private static LineType.Builder line(String id, double r, double x, double amperes, double thousands) {
        return LineType.builder().id(id).rOhmPerKm(r).xOhmPerKm(x).maxCurrentA(amperes).costPerKm(1000 * thousands).fixedCost(LINE_JOB_COST);
    }

    private static TransformerType pole(int kva, double thousands) {
        return TransformerType.builder().id("1ph-" + kva + "kVA").ratedKva(kva).cost(1000 * thousands).phases(1).maxKv(LOW_KV).build();
    }

    private static TransformerType distribution(int kva, double thousands) {
        return TransformerType.builder().id(kva + "kVA").ratedKva(kva).cost(1000 * thousands).phases(3).maxKv(LOW_KV).build();
    }

    private static TransformerType substation(double mva, double thousands) {
        return TransformerType.builder().id(Words.number(mva) + "MVA").ratedKva(1000 * mva).cost(1000 * thousands).phases(3).minKv(MEDIUM_FROM_KV).maxKv(MEDIUM_TO_KV).build();
    }

    private static RegulatorType regulator(int amperes, double thousands) {
        return RegulatorType.builder().id("regulator-" + amperes + "A").maxCurrentA(amperes).cost(1000 * thousands).yearlyMaintenanceCost(1000)
            .minKv(MEDIUM_FROM_KV).maxKv(MEDIUM_TO_KV).build();
    }
}
