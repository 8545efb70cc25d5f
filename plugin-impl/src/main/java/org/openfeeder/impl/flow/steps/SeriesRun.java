// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import com.google.common.collect.Lists;
import org.openfeeder.ServiceBands;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Solves parts at every step, on every core. Parts are independent. A large one is also cut into spans of time, each of which guesses
 * where its regulators begin from the steps just before it, and is solved again if that was wrong. So the outcome is the same on any number of cores.
 */
public final class SeriesRun {

    private static final int SPAN = 4096;
    /** Regulators that start apart have mostly met after so many steps. */
    private static final int RUN_UP = 192;

    private final Steps steps;
    private final ServiceBands service;
    private final Holds holds;
    private final Map<String, Double> bandFactors;
    private final Runnable checkpoint;

    /**
     * Prepares runs over some steps.
     *
     * @param bandFactors by bus id, where a transformer's tap moves the band
     * @param checkpoint is called between spans, and may throw to end the run
     */
    public SeriesRun(Steps steps, ServiceBands service, Holds holds, Map<String, Double> bandFactors, Runnable checkpoint) {
        this.steps = steps;
        this.service = service;
        this.holds = holds;
        this.bandFactors = bandFactors;
        this.checkpoint = checkpoint;
    }

    public Series of(List<Part> parts) {
        double size = parts.stream().mapToDouble(Part::size).sum();
        Curves curves = new Curves(0, steps.count());
        List<Tally> tallies = new ArrayList<>();
        // A few parts at a time, so that only their curves are held, and are summed in one order.
        for (List<Part> some : Lists.partition(parts, Math.max(4 * Workers.count(), SPAN / steps.count()))) {
            for (Walked walked : Workers.map(some.size(), i -> walk(some.get(i), List.of(), (int) Math.ceil(Workers.count() * some.get(i).size() / size)))) {
                tallies.add(walked.tally());
                curves.add(walked.curves());
            }
        }
        return new Series(steps, tallies, curves);
    }

    /** One part with new plants, on the caller's thread. */
    public Series of(Part part, List<NewPlant> plants) {
        Walked walked = walk(part, plants, 1);
        return new Series(steps, List.of(walked.tally()), walked.curves());
    }

    private Walked walk(Part part, List<NewPlant> plants, int threads) {
        int spans = Math.ceilDiv(steps.count(), SPAN);
        List<StepWalker> walkers = Workers.map(Math.min(threads, spans), i -> new StepWalker(part, steps, plants, holds));
        double[] factors = part.sites().stream().mapToDouble(site -> bandFactors.getOrDefault(site.id(), 1.0)).toArray();
        Tally whole = new Tally(part, walkers.getFirst().branchIds(), factors, service, new Curves(0, 0));
        Curves curves = new Curves(0, steps.count());
        int[] positions = part.controls().stream().mapToInt(Control::present).toArray();
        for (int wave = 0; wave < spans; wave += walkers.size()) {
            checkpoint.run();
            for (Span guessed : walkAhead(walkers.subList(0, Math.min(walkers.size(), spans - wave)), wave * SPAN, positions, whole)) {
                Span span = Arrays.equals(guessed.before(), positions) ? guessed : walkSpan(walkers.getFirst(), guessed.tally().curves.first, positions, whole);
                whole.add(span.tally());
                curves.add(span.tally().curves);
                positions = steps.inTimeOrder() ? span.after() : positions;
            }
        }
        return new Walked(whole, curves);
    }

    private List<Span> walkAhead(List<StepWalker> walkers, int firstStep, int[] known, Tally whole) {
        return Workers.map(walkers.size(), i -> {
            int first = firstStep + i * SPAN;
            boolean mustGuess = i > 0 && steps.inTimeOrder() && known.length > 0;
            return walkSpan(walkers.get(i), first, mustGuess ? walkers.get(i).walk(first - RUN_UP, first, known, null) : known, whole);
        });
    }

    private Span walkSpan(StepWalker walker, int first, int[] before, Tally whole) {
        int end = Math.min(first + SPAN, steps.count());
        Tally tally = whole.emptyFor(first, end - first);
        return new Span(tally, before, walker.walk(first, end, before, tally));
    }

    private record Span(Tally tally, int[] before, int[] after) { }

    private record Walked(Tally tally, Curves curves) { }
}
