// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.survey;

import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** A study's candidate buses, and the means to ask something of each on every core. */
public final class Survey {

    private final List<Level> levels;
    private final SearchControl control;
    private final Consumer<String> warnings;
    private final List<SurveyedPart> parts;
    private final List<Spot> spots = new ArrayList<>();

    /** Takes the candidate sites of each part. */
    public Survey(List<Part> independent, List<int[]> candidates, List<Level> levels, SearchControl control, Consumer<String> warnings) {
        this.levels = levels;
        this.control = control;
        this.warnings = warnings;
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

    /** Refuses levels at none of which a new generator would run. */
    public void requireGeneration() {
        if (levels.stream().allMatch(level -> level.generationFactor() == 0)) {
            throw new StudyException("generationFactor is 0 at every level, so a new generator would never run");
        }
    }

    /** The answers in the order of the spots. After a stop, those of the spots not reached are missing, and a warning says so. */
    public <T> List<T> ask(Function<Spot, T> question) {
        AtomicInteger done = new AtomicInteger();
        List<T> answers = Workers.map(spots.size(), i -> {
            control.progress(() -> "studied " + done.get() + " of " + Words.count(spots.size(), "bus"));
            return done.getAndIncrement() > 0 && control.shouldStop() ? Optional.<T>empty() : Optional.of(question.apply(spots.get(i)));
        }).stream().flatMap(Optional::stream).toList();
        if (answers.size() < spots.size()) {
            warnings.accept("Only " + answers.size() + " of the " + spots.size() + " buses were studied. Raise timeLimitSeconds, or list fewer candidateBuses");
        }
        return answers;
    }
}
