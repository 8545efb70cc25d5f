// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.capacitor.CapacitorAllocationParameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The counts, stocks and budgets that all feeders of a study share. Each is a sum over the banks with a cap. */
public final class SharedCaps {

    private static final double ROUNDING = 1e-9;

    private final List<BankKind> kinds;
    private final List<double[]> useByKind = new ArrayList<>();
    private final List<Double> caps = new ArrayList<>();

    public SharedCaps(Catalogue catalogue, CapacitorAllocationParameters parameters) {
        kinds = catalogue.kinds();
        double fixed = Math.min(orUnlimited(parameters.maxFixedBanks()), stock(false));
        double switched = Math.min(orUnlimited(parameters.maxSwitchedBanks()), stock(true));
        add(Math.min(orUnlimited(parameters.maxBanks()), fixed + switched), kind -> 1);
        add(orUnlimited(parameters.maxFixedBanks()), kind -> kind.switched() ? 0 : 1);
        add(orUnlimited(parameters.maxSwitchedBanks()), kind -> kind.switched() ? 1 : 0);
        add(orUnlimited(parameters.maxPurchaseCost()), BankKind::purchase);
        add(orUnlimited(parameters.maxInstallationCost()), BankKind::installation);
        add(orUnlimited(parameters.maxInvestmentCost()) - catalogue.removalOfAll(), BankKind::investment);
        add(orUnlimited(parameters.maxYearlyMaintenanceCost()), kind -> kind.type().yearlyMaintenanceCost());
        for (BankKind limited : kinds) {
            if (limited.action() == Bank.Action.NEW) {
                add(stock(limited), kind -> kind.equals(limited) ? 1 : 0);
            } else if (limited.action() == Bank.Action.MOVE) {
                add(1, kind -> kind.existingId().equals(limited.existingId()) ? 1 : 0);
            }
        }
    }

    static double stock(BankKind kind) {
        return kind.action() == Bank.Action.NEW ? orUnlimited(kind.type().available()) : 1;
    }

    int count() {
        return caps.size();
    }

    double[] caps() {
        return Doubles.toArray(caps);
    }

    double use(int resource, int kind) {
        return useByKind.get(resource)[kind];
    }

    /** By one bank; 1 if none uses any. */
    double largestUse(int resource) {
        return Arrays.stream(useByKind.get(resource)).map(Math::abs).filter(use -> use > 0).max().orElse(1);
    }

    double[] use(Layout layout) {
        double[] use = new double[count()];
        for (int r = 0; r < use.length; r++) {
            for (int bank = 0; bank < layout.size(); bank++) {
                use[r] += use(r, layout.kind(bank));
            }
        }
        return use;
    }

    boolean fits(Layout layout, double[] allowance) {
        double[] use = use(layout);
        for (int r = 0; r < use.length; r++) {
            if (use[r] > allowance[r]) {
                return false;
            }
        }
        return true;
    }

    /** Whether this use fits, or might with more banks: an existing one that stays gives back its removal. */
    boolean mayGrowToFit(double[] use, double[] allowance) {
        for (int r = 0; r < use.length; r++) {
            if (use[r] > allowance[r] && use[r] + Arrays.stream(useByKind.get(r)).filter(own -> own < 0).sum() > allowance[r]) {
                return false;
            }
        }
        return true;
    }

    /** The most that one part could use: the caps, and what banks kept elsewhere give back. */
    double[] allowance(Predicate<BankKind> inPart) {
        double[] allowance = caps();
        for (int r = 0; r < allowance.length; r++) {
            for (int kind = 0; kind < kinds.size(); kind++) {
                allowance[r] -= inPart.test(kinds.get(kind)) ? 0 : Math.min(0, use(r, kind));
            }
        }
        return allowance;
    }

    private double stock(boolean switched) {
        return kinds.stream().filter(kind -> kind.switched() == switched && kind.action() != Bank.Action.MOVE).mapToDouble(SharedCaps::stock).sum();
    }

    private void add(double cap, ToDoubleFunction<BankKind> use) {
        if (Double.isFinite(cap)) {
            useByKind.add(kinds.stream().mapToDouble(use).toArray());
            caps.add(cap + ROUNDING * (1 + Math.abs(cap)));
        }
    }

    private static double orUnlimited(@Nullable Number limit) {
        return limit == null ? Double.POSITIVE_INFINITY : limit.doubleValue();
    }
}
