// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.survey;

import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.grid.Part;
import org.openfeeder.impl.model.Words;
import org.openfeeder.impl.study.Candidates;
import org.openfeeder.impl.study.Study;
import org.openfeeder.impl.study.Workers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** A study's candidate buses, and the means to ask something of each on every core. */
public final class Survey {

    private final Study study;
    private final List<SurveyedPart> parts;
    private final List<Spot> spots = new ArrayList<>();

    public Survey(Study study, @Nullable List<String> candidateBuses) {
        this.study = study;
        List<Part> independent = study.parts(study.feeder());
        List<int[]> candidates = Candidates.of(study, independent, candidateBuses);
        parts = Workers.map(independent.size(), i -> new SurveyedPart(independent.get(i), study.levels()));
        for (int i = 0; i < parts.size(); i++) {
            for (int site : candidates.get(i)) {
                spots.add(new Spot(spots.size(), parts.get(i), site));
            }
        }
        if (spots.isEmpty()) {
            throw new StudyException(candidateBuses == null ? "The network has no energised bus but its sources'" : "candidateBuses is empty");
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
        if (study.levels().stream().allMatch(level -> level.generationFactor() == 0)) {
            throw new StudyException("generationFactor is 0 at every level, so a new generator would never run");
        }
    }

    /** The answers in the order of the spots. After a stop, those of the spots not reached are missing, and a warning says so. */
    public <T> List<T> ask(Function<Spot, T> question) {
        AtomicInteger done = new AtomicInteger();
        List<T> answers = Workers.map(spots.size(), i -> {
            study.control().progress(() -> "studied " + done.get() + " of " + Words.count(spots.size(), "bus"));
            return done.getAndIncrement() > 0 && study.control().shouldStop() ? Optional.<T>empty() : Optional.of(question.apply(spots.get(i)));
        }).stream().flatMap(Optional::stream).toList();
        if (answers.size() < spots.size()) {
            study.warn("Only " + answers.size() + " of the " + spots.size() + " buses were studied. Raise timeLimitSeconds, or list fewer candidateBuses");
        }
        return answers;
    }
}
