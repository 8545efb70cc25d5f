// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.steps;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.network.model.Steps;

import java.util.Arrays;
import java.util.List;

/** Walks a part through its steps. Between the regulators' moves it solves blocks; at a move, and where moves are frequent, single steps. For one thread. */
final class StepWalker {

    /** Fewer steps than this are solved faster one by one. */
    private static final int NARROWEST = 6;

    private final Part part;
    private final StepModel model;
    private final BlockFlow flow;
    private final Steps steps;
    private final Holds holds;
    private final List<Trial> settings;
    private final BlockMeter meter;
    /** The steps since a block was last ended by a regulator, and between the two times before. */
    private int run;
    private int lastRun;
    private boolean mustSettle;
    /** At the first step of the last advance. */
    private boolean hunts;

    StepWalker(Part part, Steps steps, List<NewPlant> plants, Holds holds) {
        this.part = part;
        this.steps = steps;
        this.holds = holds;
        model = part.newStepModel(steps, plants);
        flow = new BlockFlow(model, steps);
        settings = holds.settings().stream().map(byId -> new Trial().hold(part, byId)).toList();
        meter = new BlockMeter(part, model, flow, steps);
    }

    List<String> branchIds() {
        return model.branchIds();
    }

    /** Returns the positions after the last step. The outcome depends on the arguments alone. Without a tally, nothing is measured. */
    int[] walk(int first, int end, int[] positions, @Nullable Tally tally) {
        restart(positions);
        Trial held = null;
        int step = first;
        while (step < end) {
            if (!steps.inTimeOrder()) {
                restart(positions);
                held = null;
            }
            Trial wanted = settingAt(step);
            if (!wanted.equals(held)) {
                held = wanted;
                model.hold(held);
            }
            int solved = advance(step, steps.inTimeOrder() ? stepsAlike(step, end) : 1);
            if (tally != null) {
                tally.notePositions(step, positions());
                meter.measure(step, solved, tally);
                tally.curves.hunting.set(step - tally.curves.first, hunts);
            }
            step += Math.max(1, solved);
        }
        return positions();
    }

    private void restart(int[] positions) {
        model.reset(positions);
        flow.forget();
        run = 0;
        lastRun = Lanes.WIDTH;
        mustSettle = true;
    }

    /** Solves some steps at one set of positions, and tells how many: 0 if the first has no solution. */
    private int advance(int step, int most) {
        int width = model.solvesInBlocks() ? Math.min(most, 3 * Math.max(run, lastRun) / 2) : 1;
        hunts = false;
        int solved = mustSettle || width < NARROWEST ? 0 : flow.solve(step, width, 0);
        if (solved == 0) {
            int[] before = positions();
            if (!model.settle(step)) {
                return 0;
            }
            hunts = model.hunts();
            if (!Arrays.equals(before, positions())) {
                endRun();
            }
            solved = width < NARROWEST ? 0 : flow.solve(step, width, 1);
        }
        if (solved == 0) {
            flow.adopt(0);
        }
        run += Math.max(1, solved);
        mustSettle = width >= NARROWEST && solved < width;
        if (mustSettle) {
            endRun();
        }
        return Math.max(1, solved);
    }

    private void endRun() {
        lastRun = run > 0 ? (lastRun + run) / 2 : lastRun;
        run = 0;
    }

    private Trial settingAt(int step) {
        return settings.get(holds.settingOf(step));
    }

    private int stepsAlike(int first, int end) {
        int step = first + 1;
        while (step < Math.min(end, first + flow.maxWidth()) && holds.settingOf(step) == holds.settingOf(first)) {
            step++;
        }
        return step - first;
    }

    private int[] positions() {
        int[] positions = new int[part.controls().size()];
        Arrays.setAll(positions, model::position);
        return positions;
    }
}
