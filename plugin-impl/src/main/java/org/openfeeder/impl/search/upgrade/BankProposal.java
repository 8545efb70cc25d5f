// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade;

import com.google.common.collect.Iterables;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Outcome;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.banks.AllocationSearch;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.search.banks.CostScale;
import org.openfeeder.impl.search.banks.Economics;
import org.openfeeder.impl.search.banks.HardBand;
import org.openfeeder.impl.search.banks.Layout;
import org.openfeeder.impl.search.banks.OperatingCost;
import org.openfeeder.impl.search.banks.Operation;
import org.openfeeder.impl.search.banks.OperationSearch;
import org.openfeeder.impl.search.banks.PartProblem;
import org.openfeeder.impl.search.banks.SharedCaps;
import org.openfeeder.impl.search.upgrade.choices.BankChoice;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.choices.DeviceSite;
import org.openfeeder.impl.search.upgrade.choices.Draft;
import org.openfeeder.impl.search.upgrade.choices.Edit;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.rating.Effort;
import org.openfeeder.impl.search.upgrade.rating.Judge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Has capacitor allocation's search choose a design's banks anew, with its other measures in place. */
final class BankProposal {

    /** The share of a capacitor study's work that it gets, as a time limit. */
    private static final double SECONDS = 4;
    /** As an {@link Effort} counts: what that comes to at most, and for each site and level of a small network. */
    private static final double MOST_MICROSECONDS = 1.5e6;
    private static final double MICROSECONDS_A_SITE = 3000;
    /** Sites times levels times a design's microseconds: beyond this, placing the first banks takes too long. */
    private static final double MOST_SIZE = 1e7;
    private static final int MAX_COMBINED_BANKS = 6;

    private BankProposal() {
    }

    /** The design as it is where that is not affordable. */
    static Design of(Design design, Menu menu, Judge judge) {
        Map<Integer, DeviceSite> places = menu.places().stream().filter(place -> place.mostBankKvar() > 0).collect(Collectors.toMap(DeviceSite::node, place -> place));
        Design bare = design.without(BankChoice.class::isInstance);
        Grid grid = new Draft(judge.assessor().grid(), bare).grid();
        double sites = (double) places.size() * grid.levels().size();
        double microseconds = Math.min(MOST_MICROSECONDS, MICROSECONDS_A_SITE * sites);
        if (places.isEmpty() || sites * judge.assessor().microseconds() > MOST_SIZE || microseconds > judge.effort().left() || !judge.rate(bare).isSolved()) {
            return design;
        }
        judge.effort().spend(microseconds);
        CapacitorAllocationParameters parameters = CapacitorAllocationParameters.builder().from(menu.economics().parameters()).timeLimitSeconds(SECONDS).build();
        Catalogue catalogue = Catalogue.of(grid.feeder(), parameters);
        PartProblem.Setting setting = setting(grid, catalogue, parameters, judge.effort().control());
        List<PartProblem> problems = problems(grid, setting, places.keySet());
        List<Edit> edits = new ArrayList<>();
        for (List<Layout> layouts : Iterables.limit(new AllocationSearch(problems, setting).run(), 1)) {
            for (int part = 0; part < problems.size(); part++) {
                Operation operation = OperationSearch.best(problems.get(part), layouts.get(part), MAX_COMBINED_BANKS);
                for (int bank = 0; bank < operation.layout().size(); bank++) {
                    DeviceSite place = Objects.requireNonNull(places.get(problems.get(part).part.sites().get(operation.layout().site(bank)).node()));
                    edits.add(new Edit(null, new BankChoice(place, catalogue.kinds().get(operation.layout().kind(bank)).type(), offLevels(operation, bank))));
                }
            }
        }
        return bare.after(edits);
    }

    private static PartProblem.Setting setting(Grid grid, Catalogue catalogue, CapacitorAllocationParameters parameters, SearchControl control) {
        Economics economics = Economics.of(parameters);
        double dearestBank = catalogue.kinds().stream().mapToDouble(kind -> kind.investment() + economics.annuity() * kind.type().yearlyMaintenanceCost()).max().orElse(0);
        CostScale scale = CostScale.of(economics.lossPrice() * Outcome.of(grid).lossesMw() + dearestBank, dearestBank * grid.feeder().nodes().size());
        return new PartProblem.Setting(grid.levels(), grid.levels().size(), catalogue.kinds(), new SharedCaps(catalogue, parameters), economics, scale, control);
    }

    private static List<PartProblem> problems(Grid grid, PartProblem.Setting setting, Set<Integer> nodes) {
        List<HardBand.Allowance> strict = Collections.nCopies(grid.levels().size(), new HardBand.Allowance(Leeway.NONE, 0));
        return grid.parts().stream().map(part -> new PartProblem(part, IntStream.range(0, part.sites().size()).filter(site -> nodes.contains(part.sites().get(site).node())).toArray(),
            new OperatingCost(part, grid.levels(), setting.economics(), HardBand.of(part, strict, setting.scale())), setting)).toList();
    }

    private static Set<Integer> offLevels(Operation operation, int bank) {
        return IntStream.range(0, operation.off().size()).filter(level -> operation.off().get(level).get(bank)).boxed().collect(Collectors.toUnmodifiableSet());
    }
}
