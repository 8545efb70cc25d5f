// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.primitives.Ints;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.search.survey.UsualSize;
import org.openfeeder.impl.support.Spares;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The allocation problem of one independent part, and the layouts found for it so far. */
public final class PartProblem {

    /** Load flows times the part's size, for each second of the time limit: about a third of what two cores can do. */
    private static final double REFINING_WORK = 4e6;

    public final Part part;
    final List<Level> levels;
    final int ratedLevels;
    final List<BankKind> kinds;
    final SharedCaps resources;
    public final OperatingCost operatingCost;
    public final CostScale scale;
    final SearchControl control;
    /** The sites that can take some kind, ascending. */
    final int[] sites;
    /** The most of each resource that this part could be given. */
    public final double[] allowance;
    final LayoutPool pool;
    final Spares<StatePricer> pricers;

    private final double[] bankCost;
    /** By site: the largest new bank. */
    private final double[] mostMvar;
    private final BitSet candidates = new BitSet();
    private final LongAdder loadFlows = new LongAdder();
    private final double refiningFlows;
    private volatile double mostFlows;

    public PartProblem(Part part, int[] candidateSites, OperatingCost operatingCost, Setting setting) {
        this.part = part;
        this.operatingCost = operatingCost;
        levels = setting.levels();
        ratedLevels = setting.ratedLevels();
        kinds = setting.kinds();
        resources = setting.resources();
        scale = setting.scale();
        control = setting.control();
        Arrays.stream(candidateSites).forEach(candidates::set);
        refiningFlows = REFINING_WORK * setting.economics().parameters().timeLimitSeconds() / part.size();
        mostFlows = refiningFlows;
        boolean byDefault = setting.economics().parameters().bankTypes() == null;
        mostMvar = IntStream.range(0, part.sites().size()).mapToDouble(site -> byDefault ? UsualSize.kva(part, site) / 1000 : Double.POSITIVE_INFINITY).toArray();
        bankCost = kinds.stream().mapToDouble(kind -> scale.round(kind.investment() + setting.economics().annuity() * kind.type().yearlyMaintenanceCost())).toArray();
        sites = IntStream.range(0, part.sites().size()).filter(site -> IntStream.range(0, kinds.size()).anyMatch(kind -> allows(site, kind))).toArray();
        allowance = resources.allowance(kind -> part.sites().stream().anyMatch(kind::fits));
        pool = new LayoutPool(setting.economics().parameters().solutionCount());
        pricers = new Spares<>(() -> new StatePricer(this));
    }

    boolean allows(int site, int kind) {
        return kinds.get(kind).fits(part.sites().get(site)) && (kinds.get(kind).action() == Bank.Action.KEEP || candidates.get(site) && suits(site, kinds.get(kind)));
    }

    private boolean suits(int site, BankKind kind) {
        return kind.action() != Bank.Action.NEW || kind.mvar() <= mostMvar[site];
    }

    void countLoadFlows(int count) {
        loadFlows.add(count);
    }

    long loadFlows() {
        return loadFlows.sum();
    }

    /** Whether the search may go on with moving the banks that it has placed. It goes by a count, so that a large part ends in time and with the same plan. */
    boolean mayRefine() {
        return loadFlows.sum() < mostFlows && !control.shouldStop();
    }

    /** From now on, for this share of what it had at the start. */
    void allowRefining(double share) {
        mostFlows = loadFlows() + share * refiningFlows;
    }

    /** Whether no bank of the layout stands at the site. */
    boolean isFree(Layout layout, int site) {
        return IntStream.range(0, layout.size()).noneMatch(bank -> layout.site(bank) == site);
    }

    double bankCost(int kind) {
        return bankCost[kind];
    }

    double bankCost(Layout layout) {
        return IntStream.range(0, layout.size()).mapToDouble(bank -> bankCost[layout.kind(bank)]).sum();
    }

    /** The distinct sizes, each with the kinds that have it. */
    List<int[]> kindsBySize() {
        return IntStream.range(0, kinds.size()).filter(kind -> Arrays.stream(sites).anyMatch(site -> allows(site, kind))).boxed()
            .collect(Collectors.groupingBy(kind -> kinds.get(kind).mvar(), TreeMap::new, Collectors.toList())).values().stream().map(Ints::toArray).toList();
    }

    /**
     * What all parts of a study have in common.
     *
     * @param ratedLevels how many of the first levels hold flows to their limits; the rest are there for their voltages alone
     */
    public record Setting(List<Level> levels, int ratedLevels, List<BankKind> kinds, SharedCaps resources, Economics economics, CostScale scale, SearchControl control) { }
}
