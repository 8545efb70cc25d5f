// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.loops;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.graph.Area;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Branch and bound over the spanning trees of a {@link LoopModel}: lists every tree whose model value is under a ceiling.
 * At each node, an edge whose opening alone would pass the ceiling is fixed closed; then the loop with the fewest and dearest
 * openings left is taken, and each of its edges is opened in turn with those before it closed. Of Oliveira's pruning tests
 * (2021, section 4.3), the bound, the loop of closed edges and the finished tree are explicit; only an edge of a loop is ever
 * opened, so nothing is cut off. For one thread.
 */
public final class TreeSearch {

    private final LoopModel model;
    private final LoopChooser chooser;
    private final Guide guide;
    private final int maxOpenings;
    private final int maxClosings;
    /** For each free edge: whether opening it is an operation, and whether keeping it closed is one. */
    private final boolean[] opens;
    private final boolean[] closes;
    private final boolean[] fixed;
    private final int[] trail;
    private final boolean[] skipped;
    private final double[] openingsLeft;
    private final Frame[] frames;
    private final int[] path;
    private int trailSize;
    private int openings;
    private int closings;
    private boolean aborted;

    /** No tree opens an edge of {@code keptClosed}, or needs more than {@code maxOperations}. */
    public TreeSearch(Area area, LoopModel model, BitSet keptClosed, int maxOperations, Guide guide) {
        this.model = model;
        this.guide = guide;
        chooser = new LoopChooser(model);
        int surplus = maxOperations == Integer.MAX_VALUE ? 0 : area.surplusOpenings();
        maxOpenings = (int) (((long) maxOperations + surplus) / 2);
        maxClosings = (int) (((long) maxOperations - surplus) / 2);
        opens = new boolean[model.edge.length];
        closes = new boolean[opens.length];
        fixed = new boolean[opens.length];
        trail = new int[opens.length];
        for (int i = 0; i < opens.length; i++) {
            opens[i] = area.isFirm(model.edge[i]) && area.closedAtStart[model.edge[i]];
            closes[i] = area.isFirm(model.edge[i]) && !area.closedAtStart[model.edge[i]];
            if (keptClosed.get(model.edge[i])) {
                fix(i);
            }
        }
        openings = (int) Arrays.stream(model.stayOpen).filter(e -> area.isFirm(e) && area.closedAtStart[e]).count();
        skipped = new boolean[model.segmentCount];
        openingsLeft = new double[model.segmentCount];
        frames = new Frame[model.loopCount + 1];
        path = new int[model.loopCount];
    }

    /** Returns false if the guide gave up before the end. */
    public boolean run() {
        aborted = false;
        Frame root = frame(0);
        System.arraycopy(model.coupling, 0, root.coupling, 0, model.coupling.length);
        System.arraycopy(model.loopFlow, 0, root.flow, 0, model.loopFlow.length);
        visit(0, model.meshedValue, IntStream.range(0, model.segmentCount).toArray(), model.segmentCount, 1);
        return !aborted;
    }

    private void visit(int depth, double value, int[] candidates, int candidateCount, double standsFor) {
        if (depth == model.loopCount) {
            int[] open = Arrays.copyOf(model.stayOpen, model.stayOpen.length + depth);
            System.arraycopy(path, 0, open, model.stayOpen.length, depth);
            Arrays.sort(open);
            guide.tree(open, value, standsFor);
            return;
        }
        if (!guide.enter(depth, value, standsFor)) {
            aborted = true;
            return;
        }
        Frame frame = frame(depth);
        int mark = trailSize;
        screen(frame, guide.ceiling() - value, candidates, candidateCount);
        int length = closings > maxClosings ? 0 : chooseLoop(frame);
        if (length > 0) {
            branch(depth, value, listChildren(frame, length), standsFor);
        }
        while (trailSize > mark) {
            int i = trail[--trailSize];
            fixed[i] = false;
            closings -= closes[i] ? 1 : 0;
        }
    }

    /** Fixes the edges that cannot be opened, and lists the segments that still can, those with the fewest openings first. */
    private void screen(Frame frame, double slack, int[] candidates, int candidateCount) {
        frame.count = 0;
        for (int k = 0; k < candidateCount; k++) {
            int s = candidates[k];
            double coupling = frame.coupling[s * model.segmentCount + s];
            double affordable = coupling > model.leastCoupling ? slack * coupling : -1;
            double left = 0;
            for (int i = model.firstEdge[s]; i < model.firstEdge[s + 1] && !skipped[s]; i++) {
                if (!fixed[i]) {
                    double flow = model.squaredFlow(i, s, frame.flow);
                    if (flow > affordable || opens[i] && openings >= maxOpenings) {
                        fix(i);
                    } else {
                        left += promise(flow / affordable);
                    }
                }
            }
            if (left > 0) {
                openingsLeft[s] = left;
                int at = frame.count++;
                for (; at > 0 && openingsLeft[frame.undecided[at - 1]] > left; at--) {
                    frame.undecided[at] = frame.undecided[at - 1];
                }
                frame.undecided[at] = s;
            }
        }
    }

    /** About how large a subtree is that has used this share of the slack. */
    private static double promise(double used) {
        double left = used >= 0 ? 1 - used : 1;
        return 1e-3 + left * left * left;
    }

    private int chooseLoop(Frame frame) {
        for (int k = 0; k < frame.count; k++) {
            skipped[frame.undecided[k]] = true;
        }
        int length = chooser.choose(frame.undecided, frame.count, skipped, frame.loop);
        for (int k = 0; k < frame.count; k++) {
            skipped[frame.undecided[k]] = false;
        }
        return length;
    }

    /** The cheapest opening first, so that good trees are met early. */
    private int listChildren(Frame frame, int length) {
        int count = 0;
        for (int k = 0; k < length; k++) {
            int s = frame.loop[k];
            for (int i = model.firstEdge[s]; i < model.firstEdge[s + 1]; i++) {
                if (!fixed[i]) {
                    double rise = model.squaredFlow(i, s, frame.flow) / frame.coupling[s * model.segmentCount + s];
                    int at = count++;
                    for (; at > 0 && frame.rise[at - 1] > rise; at--) {
                        frame.rise[at] = frame.rise[at - 1];
                        frame.child[at] = frame.child[at - 1];
                        frame.childSegment[at] = frame.childSegment[at - 1];
                    }
                    frame.rise[at] = rise;
                    frame.child[at] = i;
                    frame.childSegment[at] = s;
                }
            }
        }
        return count;
    }

    private void branch(int depth, double value, int count, double standsFor) {
        Frame frame = frame(depth);
        Frame next = frame(depth + 1);
        double slack = guide.ceiling() - value;
        double[] odds = guide.odds(depth, count, k -> promise(frame.rise[k] / slack), value + frame.rise[0]);
        int coupledFor = -1;
        for (int k = 0; k < count && !aborted && closings <= maxClosings && value + frame.rise[k] <= guide.ceiling(); k++) {
            int i = frame.child[k];
            int s = frame.childSegment[k];
            if (odds == null || odds[k] > 0) {
                if (depth + 1 < model.loopCount) {
                    if (s != coupledFor) {
                        model.openCouplings(s, frame.undecided, frame.count, frame.coupling, next.coupling);
                        coupledFor = s;
                    }
                    model.openFlows(i, s, frame.undecided, frame.count, frame.coupling, frame.flow, next.flow);
                }
                path[depth] = model.edge[i];
                skipped[s] = true;
                openings += opens[i] ? 1 : 0;
                visit(depth + 1, value + frame.rise[k], frame.undecided, frame.count, odds == null ? standsFor : standsFor / odds[k]);
                openings -= opens[i] ? 1 : 0;
                skipped[s] = false;
            }
            fix(i);
        }
    }

    private void fix(int i) {
        fixed[i] = true;
        trail[trailSize++] = i;
        closings += closes[i] ? 1 : 0;
    }

    private Frame frame(int depth) {
        if (frames[depth] == null) {
            frames[depth] = new Frame(model);
        }
        return frames[depth];
    }

    /** Steers a search, and takes what it finds. */
    public interface Guide {

        /** The highest model value of interest. It may fall during a search. */
        double ceiling();

        /**
         * Returns false to give up.
         *
         * @param standsFor 1, unless children are sampled: then how many nodes this one stands for
         */
        boolean enter(int depth, double value, double standsFor);

        void tree(int[] open, double value, double standsFor);

        /**
         * Null to visit every child. Else, for each child, the chance with which it was picked, or 0 to pass it over.
         *
         * @param leastValue that of the cheapest child
         */
        default double @Nullable [] odds(int depth, int count, IntToDoubleFunction promise, double leastValue) {
            return null;
        }
    }

    /** The state at one depth. */
    private static final class Frame {

        final double[] coupling;
        final double[] flow;
        final int[] undecided;
        final int[] loop;
        final int[] child;
        final int[] childSegment;
        final double[] rise;
        int count;

        Frame(LoopModel model) {
            coupling = new double[model.coupling.length];
            flow = new double[model.loopFlow.length];
            undecided = new int[model.segmentCount];
            loop = new int[model.segmentCount];
            child = new int[model.edge.length];
            childSegment = new int[child.length];
            rise = new double[child.length];
        }
    }
}
