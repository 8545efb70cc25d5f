// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import com.google.common.collect.Multimaps;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LimitType;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.support.Words;
import org.openfeeder.upgrade.ConnectionAnswer;
import org.openfeeder.upgrade.Measure;
import org.openfeeder.upgrade.MeasureKind;
import org.openfeeder.upgrade.Upgrade;
import org.openfeeder.upgrade.UpgradePlanResult;

import java.util.List;
import java.util.stream.Collectors;

/** An upgrade's headline: the answer to the request first, then what must be done, then what only pays. */
final class Decision {

    private Decision() {
    }

    static String of(UpgradePlanResult result) {
        Upgrade best = result.best();
        int left = best.state().violations().size();
        ConnectionAnswer answer = result.connection();
        return (answer == null ? "" : request(answer) + " ") + measures(best, result.leastInvestment(), left == 0 ? "The limits are met with " : "Mending what can be mended takes ")
            + (left == 0 ? "" : " " + Words.count(left, "limit") + (left == 1 ? " stays" : " stay") + " broken.");
    }

    private static String measures(Upgrade best, @Nullable Upgrade least, String mending) {
        if (least != null) {
            return mending + summary(least.measures()) + ". With losses counted it pays to do more, which saves " + Figure.money(least.objective() - best.objective())
                + " in the end. The best plan is " + summary(best.measures()) + ".";
        }
        List<Measure> needed = best.measures().stream().filter(measure -> !measure.mends().isEmpty()).toList();
        List<Measure> paying = best.measures().stream().filter(measure -> measure.mends().isEmpty()).toList();
        String none = best.state().violations().isEmpty() ? "The limits need no measure." : "No measure was found that mends a limit.";
        return (needed.isEmpty() ? none : mending + summary(needed) + ".") + (paying.isEmpty() ? "" : " Lower losses pay for " + (needed.isEmpty() ? "" : "more: ") + summary(paying) + ".");
    }

    static String nounOf(MeasureKind kind) {
        return switch (kind) {
            case SWITCHING -> "switching operation";
            case SETTINGS -> "setting";
            case BANKS -> "bank";
            case REGULATORS -> "regulator";
            case LINES -> "rebuilt line";
            case TRANSFORMERS -> "larger transformer";
            case GENERATORS -> "generator";
        };
    }

    private static String request(ConnectionAnswer answer) {
        String request = "The request of " + Figure.plain(answer.requestedKw()) + " kW ";
        LimitType limit = answer.limit();
        String free = " " + new Figure(Math.floor(answer.freeKw()), 0) + " kW fit for nothing"
            + (limit == null ? "." : ", up to the limit on " + Presentation.describe(limit).replaceFirst(",.*", "") + " at '" + answer.limitedBy() + "'.");
        return switch (answer.verdict()) {
            case FITS -> request + "fits as the network is.";
            case FITS_WITH_MEASURES -> request + "fits with measures." + free;
            case DOES_NOT_FIT -> request + "does not fit, with any plan that was found." + free;
        };
    }

    private static String summary(List<Measure> measures) {
        double cost = measures.stream().mapToDouble(Measure::cost).sum();
        return Multimaps.index(measures, Measure::kind).asMap().entrySet().stream().map(kind -> Words.count(kind.getValue().size(), nounOf(kind.getKey())))
            .collect(Collectors.joining(", ")) + (cost == 0 ? ", at no cost" : ", for " + Figure.money(cost));
    }
}
