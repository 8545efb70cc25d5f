// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade;

import org.openfeeder.Violation;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Edit;
import org.openfeeder.impl.search.upgrade.rating.Judge;
import org.openfeeder.impl.search.upgrade.rating.RatedDesign;
import org.openfeeder.impl.search.upgrade.rating.Solved;
import org.openfeeder.impl.support.Workers;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells what each measure of a design is there for, and drops those that are there for nothing. It runs to its end whatever the time. */
public record Pruning(Topologies topologies, Judge judge) {

    private static final int NAMED_VIOLATIONS = 3;

    /** Until no measure, and no exchange of its switching, can go without breaking a limit or raising the cost. */
    public RatedDesign strip(RatedDesign start) {
        RatedDesign best = start;
        for (RatedDesign before = null; !best.equals(before);) {
            before = best;
            List<Edit> edits = Stream.concat(best.design().choices().stream().map(Edit::dropping), topologies.undoings(best.design()).stream()).toList();
            best = judge.takeWhatPays(best, edits, design -> true);
        }
        return best;
    }

    /** What is left once as many measures as the limits can do without have been dropped, the dearest first. */
    public Design needed(RatedDesign plan) {
        RatedDesign needed = plan;
        for (RatedDesign before = null; !needed.equals(before);) {
            before = needed;
            List<Edit> edits = needed.design().choices().stream().sorted(Comparator.comparingDouble(choice -> -choice.investment())).map(Edit::dropping).toList();
            needed = judge.inHalves(needed, edits, design -> true, (fewer, more) -> fewer.violation() <= more.violation());
        }
        return needed.design();
    }

    /** For each measure that is {@link #needed}: the worst limits that are broken without it. */
    public Map<Choice, List<Violation>> mended(RatedDesign plan) {
        Design core = needed(plan);
        List<Choice> choices = core.choices();
        List<List<Violation>> broken = Workers.map(choices.size(), i -> violationsOf(core.without(choices.get(i)::equals)));
        return IntStream.range(0, choices.size()).boxed().collect(Collectors.toMap(choices::get, broken::get));
    }

    private List<Violation> violationsOf(Design design) {
        Solved solved = judge.assessor().solve(design);
        return solved == null ? List.of() : solved.violations().stream().limit(NAMED_VIOLATIONS).toList();
    }
}
