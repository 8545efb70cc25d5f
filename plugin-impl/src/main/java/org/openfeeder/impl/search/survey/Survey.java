// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.survey;

import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** A study's candidate buses, and the means to ask something of each on every core. */
public final class Survey {

    private final List<Level> levels;
    private final SearchControl control;
    private final IntConsumer unreached;
    private final List<SurveyedPart> parts;
    private final List<Spot> spots = new ArrayList<>();

    /** Takes the candidate sites of each part. {@code unreached} is told how many of them each round of questions has left out. */
    public Survey(List<Part> independent, List<int[]> candidates, List<Level> levels, SearchControl control, IntConsumer unreached) {
        this.levels = levels;
        this.control = control;
        this.unreached = unreached;
        parts = Workers.map(independent.size(), i -> new SurveyedPart(independent.get(i), levels));
        for (int i = 0; i < parts.size(); i++) {
            for (int site : candidates.get(i)) {
                spots.add(new Spot(spots.size(), parts.get(i), site));
            }
        }
    }

    public List<SurveyedPart> parts() {
        return parts;
    }

    public List<Spot> spots() {
        return spots;
    }

    /** The answers in the order of the spots. After a stop, those of the spots not reached are missing, and the others are spread over the network. */
    public <T> List<T> ask(Function<Spot, T> question) {
        List<Spot> order = spots.stream().sorted(Comparator.comparingInt(spot -> Integer.reverse(spot.index()) >>> 1)).toList();
        Map<Integer, T> answers = new ConcurrentSkipListMap<>();
        AtomicInteger done = new AtomicInteger();
        Workers.run(order.size(), i -> {
            control.progress(() -> "studied " + done.get() + " of " + Words.count(spots.size(), "bus"));
            if (done.getAndIncrement() == 0 || !control.shouldStop()) {
                answers.put(order.get(i).index(), question.apply(order.get(i)));
            }
        });
        unreached.accept(spots.size() - answers.size());
        return List.copyOf(answers.values());
    }

    /** In proportion to the time of one load flow for each spot and level. */
    public double work() {
        return levels.size() * spots.stream().mapToDouble(spot -> spot.owner().part().size()).sum();
    }
}
