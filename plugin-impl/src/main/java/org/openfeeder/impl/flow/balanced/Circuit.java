// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.balanced;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.NewPlant;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Pocket;
import org.openfeeder.impl.flow.RadialModel;
import org.openfeeder.impl.flow.Readout;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.flow.StepModel;
import org.openfeeder.impl.flow.sparse.SiteGraph;
import org.openfeeder.impl.flow.sparse.SparsePattern;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.model.Steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A balanced part in flat arrays, ready to be solved. Buses are in the order of elimination, with the source's last. */
public final class Circuit implements Part {

    final SparsePattern pattern;
    final int root;
    final int[] from;
    final int[] to;
    final Connections connections;
    final Demand[] demands;
    final int[] siteBus;
    final double[] busKv;

    final Grid grid;
    final BusMap map;
    /** By source. */
    final int[] sourceBus;
    private final List<Source> sources;
    private final List<FeederBranch> branches;
    private final List<CircuitControl> controls;
    private final List<VoltageHolder> holders;
    private final List<Site> sites = new ArrayList<>();
    private final List<VoltagePoint> points = new ArrayList<>();
    private final List<FlowLimit> limits = new ArrayList<>();
    private final double[][] siteLoadMw;
    private final boolean regulators;
    private final Supplier<Admittance> series = Suppliers.memoize(() -> Admittance.seriesOnly(this));
    private final Supplier<Readout> readout = Suppliers.memoize(this::newReadout);
    private final Supplier<List<Control>> described = Suppliers.memoize(() -> ControlList.of(this));

    Circuit(CircuitBuilder parts, SparsePattern pattern, int[] from, int[] to) {
        this.pattern = pattern;
        this.from = from;
        this.to = to;
        root = pattern.size() - 1;
        grid = new Grid(BalancedLoadFlow.INSTANCE, parts.feeder, parts.levels, parts.rules);
        map = parts.map;
        sources = List.copyOf(parts.sources);
        sourceBus = sources.stream().mapToInt(source -> parts.bus(source.node())).toArray();
        branches = List.copyOf(parts.branches);
        controls = parts.controls();
        holders = VoltageHolders.of(parts);
        connections = new Connections(parts, pattern.size(), holders);
        demands = parts.levels.stream().map(connections::demand).toArray(Demand[]::new);
        siteBus = parts.siteNodes.stream().mapToInt(parts::bus).toArray();
        siteLoadMw = new double[demands.length][siteBus.length];
        busKv = new double[pattern.size()];
        addSites(parts);
        for (int b = 0; b < branches.size(); b++) {
            addEnd(parts, 2 * b, from[b], branches.get(b).from());
            addEnd(parts, 2 * b + 1, to[b], branches.get(b).to());
        }
        limits.addAll(parts.rules.limitsOf(sources));
        regulators = parts.rules.regulators();
    }

    /** The source at the root. */
    public Source source() {
        return sources.getFirst();
    }

    /** End {@code 2 * b} of a {@link FlowLimit} is side 1 of branch b, and the next one its side 2. A {@link SourceTie} is among them. */
    public List<FeederBranch> branches() {
        return branches;
    }

    public double nominalKv(int bus) {
        return busKv[bus];
    }

    /** In the order of {@link #controls()}. */
    public List<CircuitControl> equipmentControls() {
        return controls;
    }

    @Override
    public List<Control> controls() {
        return described.get();
    }

    public List<VoltageHolder> holders() {
        return holders;
    }

    /** How many independent loops there are, parallel branches included. */
    public int loopCount() {
        return branches.size() - root;
    }

    /** Whether tap changers or banks move of their own accord. */
    @Override
    public boolean isRegulated() {
        return regulators && controls.stream().anyMatch(CircuitControl::regulates);
    }

    @Override
    public List<Site> sites() {
        return sites;
    }

    @Override
    public List<VoltagePoint> points() {
        return points;
    }

    @Override
    public List<FlowLimit> limits() {
        return limits;
    }

    @Override
    public List<Source> sources() {
        return sources;
    }

    @Override
    public int siteAt(int node) {
        return Iterables.indexOf(sites, site -> site.node() == map.siteNode(node));
    }

    @Override
    public double loadMw(int level, int site) {
        return siteLoadMw[level][site];
    }

    @Override
    public int[][] neighbours() {
        return SiteGraph.neighbours(pattern.size(), from, to, siteBus);
    }

    @Override
    public List<Pocket> pockets() {
        return Pockets.of(this);
    }

    @Override
    public Optional<RadialModel> radialModel() {
        return RadialModels.of(this);
    }

    @Override
    public double[][] transferImpedance(int site) {
        double[] current = new double[2 * pattern.size()];
        double[] voltage = new double[2 * pattern.size()];
        current[2 * siteBus[site]] = 1;
        series.get().solve(current, voltage);
        return new double[][] {Arrays.stream(siteBus).mapToDouble(bus -> voltage[2 * bus]).toArray(), Arrays.stream(siteBus).mapToDouble(bus -> voltage[2 * bus + 1]).toArray()};
    }

    @Override
    public double lossFloorMw(int level, double bankMvar) {
        return LossFloor.of(this, level, bankMvar);
    }

    @Override
    public int size() {
        return (pattern.entryCount() + 4) * (holders.isEmpty() ? 1 : 6) * (isRegulated() ? 4 : 1);
    }

    @Override
    public CircuitSolver newSolver() {
        return new CircuitSolver(this);
    }

    @Override
    public StepModel newStepModel(Steps steps, List<NewPlant> plants) {
        return new CircuitSteps(this, steps, plants);
    }

    int busOf(int end) {
        return end % 2 == 0 ? from[end / 2] : to[end / 2];
    }

    Readout readout() {
        return readout.get();
    }

    private Readout newReadout() {
        Admittance admittance = new Admittance(this);
        return new Readout(this, point -> StepModel.Sum.of(siteBus[point], 1),
                limit -> branches.get(limit.end() / 2).taps() != null ? null : admittance.gauge(limit.end(), false, new int[0]));
    }

    private void addSites(CircuitBuilder parts) {
        Map<Integer, Integer> siteByNode = new HashMap<>();
        parts.siteNodes.forEach(node -> siteByNode.put(node, siteByNode.size()));
        BitSet loaded = new BitSet();
        for (int i : parts.loads) {
            FeederLoad load = parts.feeder.loads().get(i);
            Integer site = siteByNode.get(parts.siteNode(load.node()));
            for (int level = 0; site != null && load.customer() && level < demands.length; level++) {
                Level powers = parts.levels.get(level);
                siteLoadMw[level][site] += powers.loadMw()[i];
                if (powers.loadMw()[i] != 0 || powers.loadMvar()[i] != 0) {
                    loaded.set(site);
                }
            }
        }
        BitSet banks = new BitSet();
        parts.shunts.stream().filter(FeederShunt::isCapacitor).forEach(shunt -> banks.set(parts.bus(shunt.node())));
        for (int site = 0; site < siteBus.length; site++) {
            FeederNode node = parts.feeder.nodes().get(parts.siteNodes.get(site));
            boolean source = Ints.contains(sourceBus, siteBus[site]);
            sites.add(new Site(node.id(), parts.siteNodes.get(site), siteBus[site], node.nominalKv(), source, loaded.get(site), banks.get(siteBus[site])));
            points.add(parts.rules.point(site, "", 1, node, source));
        }
    }

    private void addEnd(CircuitBuilder parts, int index, int bus, BranchEnd end) {
        busKv[bus] = parts.feeder.nodes().get(end.node()).nominalKv();
        FeederBranch branch = branches.get(index / 2);
        limits.addAll(FlowLimit.of(branch.id(), parts.rules.ratingOf(branch, end), index));
    }
}
