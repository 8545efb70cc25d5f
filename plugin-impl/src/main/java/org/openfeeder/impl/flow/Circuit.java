// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import com.google.common.base.Suppliers;
import org.openfeeder.LimitType;
import org.openfeeder.impl.grid.FlowLimit;
import org.openfeeder.impl.grid.Part;
import org.openfeeder.impl.grid.Site;
import org.openfeeder.impl.grid.VoltagePoint;
import org.openfeeder.impl.model.BranchEnd;
import org.openfeeder.impl.model.FeederBranch;
import org.openfeeder.impl.model.FeederLoad;
import org.openfeeder.impl.model.FeederNode;
import org.openfeeder.impl.model.FeederShunt;
import org.openfeeder.impl.model.Level;
import org.openfeeder.impl.model.Source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A balanced part in flat arrays, ready to be solved. Buses are in the order of elimination, with the source's last. */
public final class Circuit implements Part {

    final SparsePattern pattern;
    final int root;
    final int[] from;
    final int[] to;
    final Demand[] demands;
    final int[] siteBus;
    final double[] busKv;

    private final Source source;
    private final List<FeederBranch> branches;
    private final List<Control> controls;
    private final List<VoltageHolder> holders;
    private final List<Site> sites = new ArrayList<>();
    private final List<VoltagePoint> points = new ArrayList<>();
    private final List<FlowLimit> limits = new ArrayList<>();
    private final double[][] siteLoadMw;
    private final boolean regulators;
    private final Supplier<Admittance> series = Suppliers.memoize(() -> Admittance.seriesOnly(this));

    Circuit(CircuitBuilder parts, SparsePattern pattern, int[] from, int[] to) {
        this.pattern = pattern;
        this.from = from;
        this.to = to;
        root = pattern.size() - 1;
        source = parts.source;
        branches = List.copyOf(parts.branches);
        controls = parts.controls();
        holders = VoltageHolders.of(parts);
        demands = parts.levels.stream().map(parts::demand).toArray(Demand[]::new);
        siteBus = parts.siteNodes.stream().mapToInt(parts::bus).toArray();
        siteLoadMw = new double[demands.length][siteBus.length];
        busKv = new double[pattern.size()];
        addSites(parts);
        for (int b = 0; b < branches.size(); b++) {
            addEnd(parts, 2 * b, from[b], branches.get(b).from());
            addEnd(parts, 2 * b + 1, to[b], branches.get(b).to());
        }
        limits.addAll(parts.rules.limitsOf(source.id()));
        regulators = parts.rules.regulators();
    }

    public Source source() {
        return source;
    }

    /** End {@code 2 * b} of a {@link FlowLimit} is side 1 of branch b, and the next one its side 2. */
    public List<FeederBranch> branches() {
        return branches;
    }

    public int fromBus(int branch) {
        return from[branch];
    }

    public int toBus(int branch) {
        return to[branch];
    }

    public double nominalKv(int bus) {
        return busKv[bus];
    }

    public List<Control> controls() {
        return controls;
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
        return regulators && controls.stream().anyMatch(Control::regulates);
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
    public String sourceId() {
        return source.id();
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
            sites.add(new Site(node.id(), siteBus[site], node.nominalKv(), siteBus[site] == root, loaded.get(site), banks.get(siteBus[site])));
            points.add(parts.rules.point(site, "", 1, node, siteBus[site] == root));
        }
    }

    private void addEnd(CircuitBuilder parts, int index, int bus, BranchEnd end) {
        busKv[bus] = parts.feeder.nodes().get(end.node()).nominalKv();
        String id = branches.get(index / 2).id();
        if (parts.rules.branchLimits() && end.limitAmperes() > 0) {
            limits.add(new FlowLimit(id, LimitType.CURRENT, end.limitAmperes(), end.limitAmperes(), index));
        }
        if (parts.rules.branchLimits() && end.limitMva() > 0) {
            limits.add(new FlowLimit(id, LimitType.APPARENT_POWER, end.limitMva() * 1000, end.limitMva() * 1000, index));
        }
    }
}
