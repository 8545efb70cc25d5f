// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import org.apache.commons.math3.util.MathArrays;
import org.openfeeder.impl.flow.RadialModel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Bounds one level's losses in a radial model from some of whose buses, its stubs, hangs something that is not yet decided. The bound is
 * {@link #own}, plus the {@link #price} of each stub's offtake.
 */
public final class StubBound {
    private static final int PASSES = 2;
    private static final double MEAN_STEP = 0.6;

    private final RadialModel model;
    private final int level;
    private final BankTree tree;
    private final Ranges ranges;
    private final int[] stubs;
    /** By bus: the node of the branch that feeds it. */
    private final int[] branchOf;
    private final RadialModel.Link[] links;
    private final TreeFlow.Added mean;
    private final Lagrangian lagrangian;
    private int passes = 2 * PASSES + 1;
    private int steps;

    /** Takes the buses' costs, and by stub all that it may have to give. */
    public StubBound(RadialModel model, int level, double lossPrice, List<VoltageCost> costs, int[] stubs, List<Offtake> offtakes) {
        this.model = model;
        this.level = level;
        this.stubs = stubs;
        tree = new BankTree(withOfftakes(offtakes), Map.of(), new double[1], 0);
        ranges = new Ranges(tree, level, costs, true);
        ranges.narrow(PASSES);
        int tapPasses = new TapRanges(tree, level, ranges).narrow();
        if (tapPasses > 0 || model.buses().stream().anyMatch(bus -> bus.regulator() != null)) {
            ranges.narrow(PASSES);
            passes += passes + tapPasses;
        }
        branchOf = IntStream.rangeClosed(0, tree.top()).filter(n -> tree.node(n).kind() == BankTree.Kind.BRANCH).toArray();
        links = IntStream.range(0, model.root()).mapToObj(this::likelyLink).toArray(RadialModel.Link[]::new);
        mean = new TreeFlow.Added(model);
        add(offtakes, 1);
        lagrangian = new Lagrangian(model, level, lossPrice, costs, new TreeFlow(model, level, links, mean));
    }

    /** False if nothing that the stubs may give keeps to the limits. */
    public boolean isPossible() {
        return ranges.has(tree.top(), 0) && Arrays.stream(branchOf).allMatch(n -> ranges.has(n, 0) && ranges.has(tree.node(n).left(), 0));
    }

    /** Squared. */
    public Interval voltageAt(int bus) {
        return ranges.voltage[bus == model.root() ? tree.top() : tree.node(branchOf[bus]).left()][0];
    }

    /** Takes the multipliers from the stubs' mean offtakes so far. Returns the sum of the model's own terms. */
    public double own() {
        lagrangian.solveAdjoint(new TreeFlow(model, level, links, mean), new double[model.root()]);
        passes += 2;
        double sum = 0;
        for (int bus = 0; bus < branchOf.length; bus++) {
            sum += lagrangian.ofBranch(bus, ranges.flows[branchOf[bus]][0], ranges.voltage[branchOf[bus]][0], voltageAt(bus));
        }
        return sum;
    }

    public double price(int stub, Offtake offtake) {
        return lagrangian.ofOfftake(stubs[stub], offtake);
    }

    /** A step of Frank and Wolfe's method: moves the mean offtakes towards these, by less each time. */
    public void lean(List<Offtake> offtakes) {
        add(offtakes, MEAN_STEP / (1 + MEAN_STEP * steps++));
    }

    /** In buses visited. */
    public long work() {
        return (long) passes * model.root();
    }

    private void add(List<Offtake> offtakes, double share) {
        MathArrays.scaleInPlace(1 - share, mean.mw());
        MathArrays.scaleInPlace(1 - share, mean.mvar());
        for (int stub = 0; stub < stubs.length; stub++) {
            mean.mw()[stubs[stub]] += share * offtakes.get(stub).mw().middle();
            mean.mvar()[stubs[stub]] += share * offtakes.get(stub).mvar().middle();
        }
    }

    /** The highest voltage loses the least. */
    private RadialModel.Link likelyLink(int bus) {
        SeriesFlow[] flows = ranges.flows[branchOf[bus]][0];
        return flows.length == 0 ? model.buses().get(bus).links().getFirst() : flows[flows.length - 1].link();
    }

    private RadialModel withOfftakes(List<Offtake> offtakes) {
        List<RadialModel.Bus> buses = new ArrayList<>(model.buses());
        for (int stub = 0; stub < stubs.length; stub++) {
            if (stubs[stub] < model.root()) {
                RadialModel.Bus bus = buses.get(stubs[stub]);
                Offtake offtake = offtakes.get(stub);
                List<RadialModel.Draw> draws = new ArrayList<>(bus.draws().get(level));
                draws.add(new RadialModel.Draw(0, offtake.mw().low(), offtake.mw().high(), offtake.mvar().low(), offtake.mvar().high()));
                buses.set(stubs[stub], new RadialModel.Bus(bus.parent(), bus.links(), bus.regulator(), Collections.nCopies(level + 1, draws)));
            }
        }
        return new RadialModel(buses, model.siteBus(), model.sourceSquared());
    }
}
