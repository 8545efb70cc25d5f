// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.network.graph.Area;
import org.openfeeder.impl.network.graph.AreaBuilder;
import org.openfeeder.impl.network.graph.Edge;
import org.openfeeder.impl.network.graph.EdgeSets;
import org.openfeeder.impl.network.graph.Operations;
import org.openfeeder.impl.network.graph.SpanningTree;
import org.openfeeder.impl.network.graph.Switchable;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.topology.NetworkSearch;
import org.openfeeder.impl.search.topology.improve.BranchExchange;
import org.openfeeder.impl.search.topology.rating.AreaProblem;
import org.openfeeder.impl.search.topology.rating.Configuration;
import org.openfeeder.impl.search.topology.rating.Shortlist;
import org.openfeeder.impl.search.topology.sequence.Sequencer;
import org.openfeeder.impl.search.upgrade.choices.Choice;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.Draft;
import org.openfeeder.impl.search.upgrade.choices.Edit;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.choices.Slot;
import org.openfeeder.impl.search.upgrade.choices.SwitchingChoice;
import org.openfeeder.impl.search.upgrade.rating.Effort;
import org.openfeeder.impl.search.upgrade.rating.Judge;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.SwitchingStep;
import org.openfeeder.upgrade.MeasureKind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The switching of an upgrade, by reconfiguration's searches. Loops that are closed stay so, and what is dark stays dark. Safe for any thread. */
public final class Topologies {

    /** As an {@link Effort} counts: for one bus at one level, and for building one edge of an area. */
    private static final double MICROSECONDS_A_BUS = 0.3;
    private static final double MICROSECONDS_AN_EDGE = 8;
    /** Where losses are free, an operation outweighs any. */
    private static final double MOST_MW_PER_OPERATION = 1000;
    private static final double RECONFIGURATION_SECONDS = 2;
    /** Loops times buses times levels. */
    private static final int THOROUGH_SIZE = 5000;

    private final Menu menu;
    private final Grid grid;
    private final Set<String> switchable;
    /** Without measures. Only those that have a tie. */
    private final List<Area> areas;
    private final Map<String, Integer> areaOfElement = new HashMap<>();

    public Topologies(Menu menu, Grid grid) {
        this.menu = menu;
        this.grid = grid;
        switchable = menu.kinds().contains(MeasureKind.SWITCHING) ? Switchable.leavingDarkAlone(grid.feeder(), menu.switchable()) : Set.of();
        areas = switchable.isEmpty() ? List.of() : areasOf(grid);
        IntStream.range(0, areas.size()).forEach(i -> areas.get(i).edges.forEach(edge -> areaOfElement.put(edge.elementId(), i)));
    }

    int areaCount() {
        return areas.size();
    }

    /** Branch exchange in each area that is not frozen, with the design's other measures in place. */
    List<Edit> exchanges(Design design, Judge judge, Set<Slot> frozen) {
        List<Edit> edits = new ArrayList<>();
        for (AreaProblem problem : problemsOf(design, judge)) {
            Area area = problem.area;
            if (!frozen.contains(slotOf(area))) {
                Shortlist shortlist = new Shortlist(1, operationsLeft(design, area));
                problem.raters.with(rater -> {
                    Configuration found = new BranchExchange(area, rater, shortlist, problem.control).descend(openIn(area, design), isCheap(area));
                    judge.effort().spend(MICROSECONDS_A_BUS * rater.work());
                    return edits.add(editTo(design, area, found.operated()));
                });
            }
        }
        return edits.stream().filter(edit -> !Objects.equals(edit.added(), edit.dropped())).toList();
    }

    /** The design with the topology that a whole reconfiguration finds for it, where that is affordable. */
    Design reconfigured(Design design, Judge judge) {
        double microseconds = 100 * judge.assessor().microseconds() * areas.stream().mapToInt(area -> area.nearestTree().length).sum();
        if (areas.isEmpty() || microseconds > judge.effort().left()) {
            return design;
        }
        judge.effort().spend(microseconds);
        List<AreaProblem> problems = problemsOf(design, judge);
        List<List<Configuration>> found = new NetworkSearch(problems, ReconfigurationParameters.builder().prove(false).timeLimitSeconds(RECONFIGURATION_SECONDS)
            .maxSwitchingOperations(menu.parameters().maxSwitchingOperations()).build()).run();
        return found.isEmpty() ? design
            : design.after(IntStream.range(0, problems.size()).mapToObj(i -> editTo(design, problems.get(i).area, found.getFirst().get(i).operated())).toList());
    }

    /** Those that are one exchange away in an area, unrated. */
    List<Edit> neighbours(Design design, int index) {
        Area area = areas.get(index);
        int[] open = openIn(area, design);
        SpanningTree tree = new SpanningTree(area, open);
        Operations operations = new Operations(area);
        return Arrays.stream(open).boxed().flatMap(closing -> Arrays.stream(Ints.concat(tree.exchanges(closing))).mapToObj(opening -> EdgeSets.exchange(open, closing, opening)))
            .filter(area.supply::keepsEveryPhase).map(next -> editTo(design, area, operations.toReach(next))).filter(edit -> !Objects.equals(edit.added(), edit.dropped())).toList();
    }

    /** The exchanges that take back some of a design's operations. */
    List<Edit> undoings(Design design) {
        return design.all(SwitchingChoice.class).stream().flatMap(own -> neighbours(design, own.area()).stream()
            .filter(edit -> edit.added() instanceof SwitchingChoice fewer && own.closed().keySet().containsAll(fewer.closed().keySet()))).toList();
    }

    /** Every other radial topology of an area; empty if there are more than so many. Exchanges lead from any tree to any other. */
    Optional<List<Choice>> all(int index, int most) {
        List<Design> found = new ArrayList<>(List.of(Design.EMPTY));
        Set<Design> seen = new HashSet<>(found);
        for (int i = 0; i < found.size() && found.size() <= most; i++) {
            Design from = found.get(i);
            neighbours(from, index).stream().map(edit -> from.after(List.of(edit))).filter(seen::add).forEach(found::add);
        }
        return found.size() > most ? Optional.empty() : Optional.of(found.stream().flatMap(design -> design.choices().stream()).toList());
    }

    /** The order of a design's switching, once its other measures are built. */
    public List<SwitchingStep> sequence(Design design, SearchControl control) {
        if (design.all(SwitchingChoice.class).isEmpty()) {
            return List.of();
        }
        Grid built = unswitched(design);
        List<AreaProblem> problems = areasOf(built).stream().map(area -> new AreaProblem(area, grid.loadFlow(), control)).toList();
        List<Configuration> plan = problems.stream().map(problem -> problem.raters.with(rater -> rater.rate(openIn(problem.area, design)))).toList();
        return new Sequencer(built, problems).order(plan);
    }

    /** Whether every exchange of every loop can be tried. */
    private static boolean isCheap(Area area) {
        return !area.feeder.isUnbalanced() && (long) area.nearestTree().length * area.vertices.size() * area.levels.size() <= THOROUGH_SIZE;
    }

    private List<Area> areasOf(Grid built) {
        return AreaBuilder.keepingLoops(built.feeder(), built.levels(), built.rules(), switchable, built.loadFlow().separatesFeeders()).stream()
            .filter(area -> area.nearestTree().length > 0).toList();
    }

    private Grid unswitched(Design design) {
        return new Draft(grid, design.without(SwitchingChoice.class::isInstance)).grid();
    }

    private List<AreaProblem> problemsOf(Design design, Judge judge) {
        if (areas.isEmpty()) {
            return List.of();
        }
        double cost = menu.parameters().switchingOperationCost();
        double mwPerOperation = cost == 0 ? 0 : Math.min(MOST_MW_PER_OPERATION, cost / judge.lossPrice());
        judge.effort().spend(MICROSECONDS_AN_EDGE * (grid.feeder().branches().size() + grid.feeder().switches().size()));
        return areasOf(unswitched(design)).stream().map(area -> new AreaProblem(area, grid.loadFlow(), judge.effort().control(), mwPerOperation)).toList();
    }

    /** Takes an area of any design's. */
    private Slot slotOf(Area area) {
        String element = area.edges.stream().filter(edge -> edge.role() == Edge.Role.FREE).findFirst().orElseThrow().elementId();
        return new Slot(MeasureKind.SWITCHING, Objects.requireNonNull(areaOfElement.get(element)));
    }

    private int operationsLeft(Design design, Area area) {
        Integer cap = menu.parameters().maxSwitchingOperations();
        Slot own = slotOf(area);
        return cap == null ? Integer.MAX_VALUE : cap - design.all(SwitchingChoice.class).stream().filter(other -> !other.slot().equals(own)).mapToInt(other -> other.closed().size()).sum();
    }

    private static int[] openIn(Area area, Design design) {
        Map<String, Boolean> closed = new HashMap<>();
        design.all(SwitchingChoice.class).forEach(choice -> closed.putAll(choice.closed()));
        return area.openEdgesOfTree(e -> closed.getOrDefault(area.edges.get(e).elementId(), area.closedAtStart[e]) ? 0 : area.isFirm(e) ? 1 : 2);
    }

    private Edit editTo(Design design, Area area, int[] operated) {
        Slot slot = slotOf(area);
        SortedMap<String, Boolean> closed = new TreeMap<>(area.switching(Ints.asList(operated)).closed());
        return new Edit(design.at(slot), closed.isEmpty() ? null : new SwitchingChoice(slot.index(), closed, menu.parameters().switchingOperationCost()));
    }
}
