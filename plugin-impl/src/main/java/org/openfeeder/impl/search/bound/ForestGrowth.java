// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.bound;

import com.google.common.math.LongMath;
import com.google.common.primitives.Ints;
import gnu.trove.list.array.TIntArrayList;
import gnu.trove.map.hash.TLongIntHashMap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Builds a {@link PlanForest} from the leaves up. Each level's own programme says what the rest of the tree must at least add. */
public final class ForestGrowth {
    private static final int MAX_WAYS = 4_000_000;
    /** What keeping a way takes beside looking at one. */
    private static final int WAY_WORK = 15;
    private static final int UNSEEN = -2;
    private static final int REFUSED = -1;

    private final BankTree tree;
    private final List<LevelBound> levels;
    private final Rules rules;
    private final double most;
    private final PlanForest forest;
    private long ways;
    private long work;

    /** For the plans whose sum is no more than this. The levels must have been evaluated. */
    public ForestGrowth(BankTree tree, List<LevelBound> levels, Rules rules, double most) {
        this.tree = tree;
        this.levels = levels;
        this.rules = rules;
        this.most = most;
        forest = new PlanForest(tree, levels);
    }

    public long work() {
        return work;
    }

    /** Empty if it takes too much work or memory. */
    public Optional<PlanForest> run(double maxWork) {
        levels.forEach(level -> tree.tour().forEach(level.programme::follow));
        for (int n = 0; n <= tree.top(); n++) {
            BankTree.Node node = tree.node(n);
            Gathering gathering = new Gathering(n);
            boolean done = switch (node.kind()) {
                case SITE -> gathering.ofSite(rules.options(node.site()));
                case BRANCH -> gathering.ofBranch(forest.statesOf(node.left()));
                case JOIN -> gathering.ofJoin(forest.statesOf(node.left()), forest.statesOf(node.right()), maxWork);
            };
            if (!done || work > maxWork) {
                return Optional.empty();
            }
            forest.add(new JointStates(gathering.digits, gathering.to, gathering.left, gathering.right, gathering.options));
        }
        return Optional.of(forest);
    }

    /** What may stand where. */
    public interface Rules {
        /** The site is -1 for a bus that has none. */
        List<Option> options(int site);

        /** Whether a part of a plan with these digits may be completed. */
        boolean allows(int[] digits);
    }

    /** The ways of one node. */
    private final class Gathering {
        /** By level and state: the least of all terms but those within the node's children. */
        private final double[][] around;
        private final List<int[]> digits = new ArrayList<>();
        private final List<Option> options = new ArrayList<>();
        private final TIntArrayList to = new TIntArrayList();
        private final TIntArrayList left = new TIntArrayList();
        private final TIntArrayList right = new TIntArrayList();

        Gathering(int node) {
            around = levels.stream().map(level -> IntStream.range(0, 2 * tree.node(node).states()).mapToDouble(state -> level.programme.leastWith(node, state)).toArray())
                .toArray(double[][]::new);
        }

        boolean ofSite(List<Option> all) {
            Map<List<Integer>, Integer> known = new HashMap<>();
            for (Option option : all) {
                if (option.cost() + around(option.digits()) <= most && rules.allows(option.digits())) {
                    add(known.computeIfAbsent(Ints.asList(option.digits()), unseen -> newState(option.digits())), options.size(), -1);
                    options.add(option);
                }
            }
            work += (long) WAY_WORK * all.size();
            return true;
        }

        boolean ofBranch(JointStates far) {
            for (int state = 0; state < far.count(); state++) {
                if (far.inside[state] + around(far.digits.get(state)) <= most) {
                    add(newState(far.digits.get(state)), state, -1);
                }
            }
            return true;
        }

        boolean ofJoin(JointStates one, JointStates other, double maxWork) {
            if (one.count() == 0 || other.count() == 0) {
                return true;
            }
            long[] strides = strides(one, other);
            work += (long) one.count() * other.count() * around.length / 2;
            if (strides.length == 0 || work > maxWork) {
                return false;
            }
            long[] oneKeys = keys(one, strides);
            long[] otherKeys = keys(other, strides);
            int[][] otherDigits = other.digits.toArray(int[][]::new);
            TLongIntHashMap known = new TLongIntHashMap(one.count() + other.count(), 0.5f, Long.MIN_VALUE, UNSEEN);
            for (int a = 0; a < oneKeys.length && ways <= MAX_WAYS; a++) {
                int[] own = one.digits.get(a);
                for (int b = 0; b < otherKeys.length; b++) {
                    double sum = one.inside[a] + other.inside[b];
                    for (int level = 0; level < around.length; level++) {
                        sum += around[level][own[level] + otherDigits[b][level]];
                    }
                    if (sum <= most) {
                        add(joined(known, oneKeys[a] + otherKeys[b], own, otherDigits[b]), a, b);
                    }
                }
            }
            return ways <= MAX_WAYS;
        }

        private int joined(TLongIntHashMap known, long key, int[] one, int[] other) {
            int state = known.get(key);
            if (state == UNSEEN) {
                int[] sum = new int[one.length];
                Arrays.setAll(sum, digit -> one[digit] + other[digit]);
                state = rules.allows(sum) ? newState(sum) : REFUSED;
                known.put(key, state);
            }
            return state;
        }

        /** Of a mixed radix that tells the sums of their digits apart; none if that takes more than a long. */
        private long[] strides(JointStates one, JointStates other) {
            long[] strides = new long[one.digits.getFirst().length + 1];
            strides[0] = 1;
            for (int digit = 1; digit < strides.length; digit++) {
                strides[digit] = LongMath.saturatedMultiply(strides[digit - 1], spread(one, digit - 1) + spread(other, digit - 1) + 1L);
            }
            return strides[strides.length - 1] == Long.MAX_VALUE ? new long[0] : strides;
        }

        private static int spread(JointStates states, int digit) {
            IntSummaryStatistics range = states.digits.stream().mapToInt(own -> own[digit]).summaryStatistics();
            return range.getMax() - range.getMin();
        }

        private static long[] keys(JointStates states, long[] strides) {
            long[] keys = new long[states.count()];
            for (int state = 0; state < keys.length; state++) {
                int[] own = states.digits.get(state);
                for (int digit = 0; digit < own.length; digit++) {
                    keys[state] += own[digit] * strides[digit];
                }
            }
            return keys;
        }

        private double around(int[] state) {
            double sum = 0;
            for (int level = 0; level < around.length; level++) {
                sum += around[level][state[level]];
            }
            return sum;
        }

        private int newState(int[] own) {
            digits.add(own);
            // A state takes as much memory as several ways.
            ways += 4;
            work += 4 * WAY_WORK;
            return digits.size() - 1;
        }

        private void add(int state, int fromLeft, int fromRight) {
            work += WAY_WORK;
            if (state != REFUSED) {
                to.add(state);
                left.add(fromLeft);
                right.add(fromRight);
                ways++;
            }
        }
    }
}
