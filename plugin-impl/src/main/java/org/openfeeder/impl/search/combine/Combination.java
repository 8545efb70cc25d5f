// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.combine;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.jspecify.annotations.Nullable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks one offer for each part, within the shared caps, for the N least sums: a multiple-choice knapsack. It starts with no
 * cap, adds those that the answer breaks, and solves each such problem by dynamic programming over the use of those caps.
 * It is exact unless the states outgrow a limit; then prices on the caps decide which are kept.
 */
public final class Combination<T> {

    private static final double MAX_TRANSITIONS = 5e6;
    private static final int MIN_STATES = 200;
    private static final Comparator<Pick<?>> BEST_FIRST = Comparator.<Pick<?>>comparingDouble(Pick::cost).thenComparingInt(Pick::tieBreak);

    private final List<List<Offer<T>>> offers;
    private final double[] caps;
    private final int count;
    private int[] binding = new int[0];
    private boolean exact = true;
    private List<Pick<T>> best = List.of();

    public Combination(List<List<Offer<T>>> offers, double[] caps, int count) {
        this.offers = offers;
        this.caps = caps;
        this.count = count;
        while (true) {
            best = solve();
            OptionalInt broken = IntStream.range(0, caps.length).filter(r -> !Ints.contains(binding, r))
                .filter(r -> best.stream().anyMatch(pick -> pick.offers().stream().mapToDouble(offer -> offer.use()[r]).sum() > caps[r])).findFirst();
            if (broken.isEmpty()) {
                return;
            }
            binding = Ints.concat(binding, new int[] {broken.getAsInt()});
        }
    }

    /** Best first. Fewer than asked for if there are no more. */
    public List<Pick<T>> best() {
        return best;
    }

    public boolean isExact() {
        return exact;
    }

    private List<Pick<T>> solve() {
        List<List<Offer<T>>> useful = offers.stream().map(this::undominated).toList();
        // What the parts from each one on must use, and can use.
        double[][] least = suffixSums(useful, DoubleStream::min);
        double[][] most = suffixSums(useful, DoubleStream::max);
        int maxStates = (int) Math.max(MIN_STATES, MAX_TRANSITIONS / count / (1 + useful.stream().mapToInt(List::size).sum()));
        Supplier<double[]> prices = Suppliers.memoize(() -> prices(useful));
        Map<List<Double>, List<Pick<T>>> states = Map.of(Doubles.asList(new double[binding.length]), List.of(new Pick<>(null, null, 0, 0)));
        for (int part = 0; part < useful.size(); part++) {
            Map<List<Double>, List<Pick<T>>> next = new LinkedHashMap<>();
            for (Map.Entry<List<Double>, List<Pick<T>>> state : states.entrySet()) {
                for (Offer<T> offer : useful.get(part)) {
                    extend(state, offer, least[part + 1], most[part + 1], next);
                }
            }
            states = next.size() > maxStates ? cheapest(next, prices.get(), maxStates) : next;
        }
        return states.values().stream().flatMap(List::stream).sorted(BEST_FIRST).limit(count).toList();
    }

    private void extend(Map.Entry<List<Double>, List<Pick<T>>> state, Offer<T> offer, double[] least, double[] most, Map<List<Double>, List<Pick<T>>> next) {
        double[] use = new double[binding.length];
        for (int i = 0; i < use.length; i++) {
            // States that the remaining parts cannot push over the cap are all alike.
            use[i] = Math.max(state.getKey().get(i) + offer.use()[binding[i]], Math.floor(caps[binding[i]] - most[i]));
            if (use[i] + least[i] > caps[binding[i]]) {
                return;
            }
        }
        List<Pick<T>> kept = next.computeIfAbsent(Doubles.asList(use), unseen -> new ArrayList<>(1));
        for (Pick<T> before : state.getValue()) {
            Pick<T> pick = new Pick<>(before, offer, before.cost() + offer.cost(), before.tieBreak() + offer.tieBreak());
            int at = kept.size();
            while (at > 0 && BEST_FIRST.compare(pick, kept.get(at - 1)) < 0) {
                at--;
            }
            if (at == count) {
                return;
            }
            kept.add(at, pick);
            if (kept.size() > count) {
                kept.removeLast();
            }
        }
    }

    /** Without the offers that N others beat in cost and in every binding cap. */
    private List<Offer<T>> undominated(List<Offer<T>> all) {
        List<Offer<T>> kept = new ArrayList<>();
        for (Offer<T> offer : all.stream().sorted(Comparator.<Offer<T>>comparingDouble(Offer::cost).thenComparingInt(Offer::tieBreak)).toList()) {
            if (kept.stream().filter(other -> other.choice() != null && Arrays.stream(binding).allMatch(r -> other.use()[r] <= offer.use()[r])).limit(count).count() < count) {
                kept.add(offer);
            }
        }
        return kept;
    }

    private double[][] suffixSums(List<List<Offer<T>>> useful, Function<DoubleStream, OptionalDouble> extreme) {
        double[][] sums = new double[useful.size() + 1][binding.length];
        for (int part = useful.size() - 1; part >= 0; part--) {
            for (int i = 0; i < binding.length; i++) {
                int r = binding[i];
                sums[part][i] = sums[part + 1][i] + extreme.apply(useful.get(part).stream().mapToDouble(offer -> offer.use()[r])).orElse(0);
            }
        }
        return sums;
    }

    private Map<List<Double>, List<Pick<T>>> cheapest(Map<List<Double>, List<Pick<T>>> states, double[] prices, int maxStates) {
        exact = false;
        ToDoubleFunction<List<Double>> charge = use -> IntStream.range(0, prices.length).mapToDouble(i -> prices[i] * use.get(i)).sum();
        // The thriftiest state stays too, so that some way to the end is left.
        Stream<Map.Entry<List<Double>, List<Pick<T>>>> thriftiest = states.entrySet().stream()
            .min(Comparator.comparingDouble(state -> IntStream.range(0, prices.length).mapToDouble(i -> state.getKey().get(i) / (1 + Math.abs(caps[binding[i]]))).sum())).stream();
        return Stream.concat(thriftiest, states.entrySet().stream()
                .sorted(Comparator.comparingDouble(state -> state.getValue().getFirst().cost() + charge.applyAsDouble(state.getKey()))).limit(maxStates))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, again) -> first, LinkedHashMap::new));
    }

    /** Prices at which the parts, each choosing alone, about keep to the caps: by bisection on one cap at a time. */
    private double[] prices(List<List<Offer<T>>> useful) {
        double[] prices = new double[binding.length];
        Comparator<Offer<T>> charged = Comparator.comparingDouble(offer -> offer.cost() + IntStream.range(0, prices.length).mapToDouble(i -> prices[i] * offer.use()[binding[i]]).sum());
        for (int turn = 0; turn < 3 * prices.length; turn++) {
            int i = turn % prices.length;
            double low = 1e-9;
            double high = 1e18;
            for (int step = 0; step < 16; step++) {
                prices[i] = Math.sqrt(low * high);
                boolean over = useful.stream().flatMap(part -> part.stream().min(charged).stream()).mapToDouble(offer -> offer.use()[binding[i]]).sum() > caps[binding[i]];
                low = over ? prices[i] : low;
                high = over ? high : prices[i];
            }
        }
        return prices;
    }

    /**
     * What one part could do.
     *
     * @param choice null for a bound that stands in for all the choices not yet priced
     * @param tieBreak among equal costs, the least wins
     */
    public record Offer<T>(@Nullable T choice, double cost, double[] use, int tieBreak) { }

    /** Offers for the first so many parts. */
    public record Pick<T>(@Nullable Pick<T> before, @Nullable Offer<T> offer, double cost, int tieBreak) {

        /** In the order of the parts. */
        public List<Offer<T>> offers() {
            List<Offer<T>> offers = new ArrayList<>();
            for (Pick<T> pick = this; pick != null && pick.offer != null; pick = pick.before) {
                offers.add(pick.offer);
            }
            return Lists.reverse(offers);
        }

        /** In the order of the parts. None may be a bound. */
        public List<T> choices() {
            return offers().stream().map(picked -> Objects.requireNonNull(picked.choice())).toList();
        }
    }
}
