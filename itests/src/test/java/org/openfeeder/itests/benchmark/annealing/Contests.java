// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.annealing;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import org.openfeeder.LoadLevel;
import org.openfeeder.Status;
import org.openfeeder.StudyResult;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The plugin, with its default effort, against simulated annealing on seeded feeders. */
public final class Contests {
    private static final int FEEDERS = 30;
    private static final double TIE = 1e-5;

    private Contests() {
    }

    public static Map<String, Supplier<String>> all() {
        Map<String, Supplier<String>> cases = new LinkedHashMap<>();
        cases.put("annealing capacitors", () -> hold(seed -> new BankContest(seed, buses(seed))));
        cases.put("annealing capacitors on 100 buses", () -> hold(seed -> new BankContest(100 + seed, 100)));
        cases.put("annealing reconfiguration", () -> hold(seed -> new TopologyContest(seed, buses(seed))));
        cases.put("annealing dg", () -> hold(seed -> new GeneratorContest(seed, buses(seed))));
        return cases;
    }

    /** From 50 to 160. */
    static int buses(int seed) {
        return 50 + seed * 38 % 111;
    }

    /** Neighbouring seeds would give much the same first numbers. */
    static Random random(int seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    static LoadLevel level(String name, double hours, double load, double generation) {
        return LoadLevel.builder().name(name).hours(hours).loadFactor(load).generationFactor(generation).build();
    }

    private static String hold(IntFunction<Contest<?>> contests) {
        List<Round> rounds = IntStream.range(0, FEEDERS).mapToObj(seed -> play(contests.apply(seed))).toList();
        double[] gaps = rounds.stream().map(round -> round.result().gapPercent()).filter(Objects::nonNull).mapToDouble(gap -> gap).toArray();
        double[] seconds = rounds.stream().mapToDouble(round -> round.result().solveSeconds()).toArray();
        return String.format(Locale.ROOT, "annealing wins %d, by up to %.3f%%; the plugin wins %d, by up to %.2f%%; %d proven; %s; %.1f s at the median, %.1f s at most",
            rounds.stream().filter(round -> round.lead() > TIE).count(), 100 * rounds.stream().mapToDouble(Round::lead).reduce(0, Math::max),
            rounds.stream().filter(round -> round.lead() < -TIE).count(), -100 * rounds.stream().mapToDouble(Round::lead).reduce(0, Math::min),
            rounds.stream().filter(round -> round.result().status() == Status.OPTIMAL).count(),
            gaps.length == 0 ? "no gaps" : String.format(Locale.ROOT, "median gap %.2f%%, worst %.2f%%", Quantiles.median().compute(gaps), Doubles.max(gaps)),
            Quantiles.median().compute(seconds), Doubles.max(seconds));
    }

    private static <S> Round play(Contest<S> contest) {
        Contest.Entry<S> entry = contest.runPlugin();
        double own = contest.score(entry.plan()).ifWithinLimits();
        double annealed = contest.anneal();
        return new Round(own == annealed ? 0 : own > annealed ? 1 - annealed / own : own / annealed - 1, entry.result());
    }

    /** Its lead is the share by which the annealing's plan is the better: 1 if it alone meets the limits, and negative where it is the worse. */
    private record Round(double lead, StudyResult result) { }
}
