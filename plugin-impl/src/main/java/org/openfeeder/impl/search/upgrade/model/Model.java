// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.upgrade.model;

import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.network.graph.SupplyTree;
import org.openfeeder.impl.network.limits.FlowLimit;
import org.openfeeder.impl.network.limits.VoltagePoint;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.upgrade.choices.BankChoice;
import org.openfeeder.impl.search.upgrade.choices.Design;
import org.openfeeder.impl.search.upgrade.rating.Safeguard;
import org.openfeeder.impl.search.upgrade.rating.Solved;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The branch-flow equations around a solved design (Baran and Wu 1989), phase by phase. A change reaches the voltages beyond it as far as
 * the next regulator. Loops and the coupling of phases are left out, so it only proposes: the AC load flow decides.
 */
public final class Model {

    final Design design;
    final Feeder feeder;
    final List<Level> levels;
    final SupplyTree tree;
    final List<Flows> flows;
    /** By level: the present cost of one MW. */
    final double[] lossPrice;
    /** In the order of their buses in the tree. */
    final List<LimitRow> rows;
    /** By bus, of the branches that feed it, in pu. */
    final Complex[] impedance;
    /** By bus: the one phase of the trunk that feeds it; -1 if several do. */
    final int[] lateral;
    /** By bus: the first of its feeder. */
    final int[] head;
    private final Solved solved;
    /** By place in the tree's order, and one more. */
    private final int[] firstRow;

    public Model(Solved solved, double lossPrice) {
        this.solved = solved;
        design = solved.design();
        feeder = solved.grid().feeder();
        levels = solved.grid().levels();
        tree = new SupplyTree(feeder);
        flows = IntStream.range(0, levels.size()).mapToObj(level -> new Flows(solved, tree, level)).toList();
        this.lossPrice = levels.stream().mapToDouble(level -> lossPrice * level.weight()).toArray();
        impedance = new Complex[feeder.nodes().size()];
        lateral = new int[impedance.length];
        head = new int[impedance.length];
        Arrays.stream(tree.order()).forEach(this::follow);
        rows = listRows();
        firstRow = new int[tree.order().length + 1];
        rows.forEach(row -> firstRow[tree.first(row.bus()) + 1]++);
        Arrays.parallelPrefix(firstRow, Integer::sum);
    }

    static Complex seriesOf(FeederBranch branch) {
        return new Complex(branch.pi().r(), branch.pi().x());
    }

    boolean isOn(BankChoice bank, int level) {
        Safeguard guard = solved.safeguardAt(level);
        return !bank.type().switched() || (guard == null ? !bank.off().contains(level) : !guard.isNight() && !bank.off().contains(guard.like()));
    }

    /** The rows at a bus and beyond it are from here up to its {@link #endRow}. */
    int firstRow(int bus) {
        return firstRow[tree.first(bus)];
    }

    int endRow(int bus) {
        return firstRow[tree.end(bus)];
    }

    /** The bus that a branch's row is at; -1 without supply. */
    int busOf(int branch) {
        FeederBranch own = feeder.branches().get(branch);
        int bus = tree.fedBy(branch) >= 0 ? tree.fedBy(branch) : tree.bus((own.from().connected() ? own.from() : own.to()).node());
        return tree.first(bus) < 0 ? -1 : bus;
    }

    int heldDepth(LimitRow row) {
        return flows.get(row.level()).heldDepth[row.phase()][row.bus()];
    }

    /** Over the levels. */
    double priced(IntToDoubleFunction lossesMw) {
        double sum = 0;
        for (int level = 0; level < lossPrice.length; level++) {
            sum += lossPrice[level] == 0 ? 0 : lossPrice[level] * lossesMw.applyAsDouble(level);
        }
        return sum;
    }

    private void follow(int bus) {
        int parent = tree.parent(bus);
        if (parent < 0) {
            impedance[bus] = Complex.ZERO;
            lateral[bus] = -1;
            head[bus] = bus;
            return;
        }
        List<FeederBranch> feeding = tree.feeding(bus).stream().map(feeder.branches()::get).toList();
        impedance[bus] = feeding.stream().map(branch -> seriesOf(branch).reciprocal()).reduce(Complex.ZERO, Complex::add).reciprocal();
        int[] phases = feeding.stream().flatMapToInt(branch -> Arrays.stream(flows.getFirst().phasesOf(branch))).distinct().toArray();
        lateral[bus] = lateral[parent] < 0 && feeder.isUnbalanced() && phases.length == 1 ? phases[0] : lateral[parent];
        boolean leavesSubstation = tree.depth(bus) == 2 && feeder.branches().get(tree.feeding(parent).getFirst()).kind() == FeederBranch.Kind.TRANSFORMER;
        head[bus] = tree.depth(bus) == 1 || leavesSubstation ? bus : head[parent];
    }

    /** Of a branch's limits, the most loaded stands for all. */
    private List<LimitRow> listRows() {
        Map<String, Integer> branchById = new HashMap<>();
        IntStream.range(0, feeder.branches().size()).forEach(branch -> branchById.putIfAbsent(feeder.branches().get(branch).id(), branch));
        double[][] loadings = new double[levels.size()][feeder.branches().size()];
        List<LimitRow> found = new ArrayList<>();
        solved.show(new Solved.Watcher() {
            @Override
            public void voltage(int level, Site site, VoltagePoint band, double pu) {
                int bus = tree.bus(site.node());
                if (!site.source()) {
                    found.add(new LimitRow(level, bus, lateral[bus] >= 0 ? lateral[bus] : Flows.phaseOf(band), -1, pu, band.lowPu(), band.highPu()));
                }
            }

            @Override
            public void loading(int level, FlowLimit limit, double share) {
                int branch = Objects.requireNonNull(branchById.get(limit.elementId()));
                loadings[level][branch] = Math.max(loadings[level][branch], share);
            }
        });
        for (int level = 0; level < levels.size(); level++) {
            for (int branch = 0; branch < feeder.branches().size(); branch++) {
                int bus = busOf(branch);
                if (loadings[level][branch] > 0 && bus >= 0) {
                    found.add(new LimitRow(level, bus, Math.max(0, lateral[bus]), branch, loadings[level][branch], Double.NEGATIVE_INFINITY, 1));
                }
            }
        }
        found.sort(Comparator.comparingInt(row -> tree.first(row.bus())));
        return found;
    }
}
