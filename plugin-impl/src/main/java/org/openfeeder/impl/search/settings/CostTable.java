// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import org.openfeeder.impl.support.Workers;

import java.util.Arrays;

/**
 * The cost at one level of every combination of some actuators' options, the others staying at a setting.
 * A combination's index has the first actuator as its most significant digit.
 *
 * @param options for each actuator of the block, the options that are tried
 */
record CostTable(int[] block, int[][] options, int[] setting, double[] costs) {

    private static final int CHUNK = 2048;

    /** After a stop, the costs that were not reached are infinite. */
    static CostTable of(ControlProblem problem, int level, int[] setting, int[] block, int[][] options) {
        CostTable table = new CostTable(block, options, setting, new double[(int) size(options)]);
        Workers.run((table.costs.length + CHUNK - 1) / CHUNK, chunk -> problem.withCosts(level, cost -> {
            boolean stopped = problem.control.shouldStop();
            problem.control.progress(() -> "trying settings at level '" + problem.levels.get(level).name() + "'");
            for (int index = chunk * CHUNK; index < Math.min(table.costs.length, (chunk + 1) * CHUNK); index++) {
                table.costs[index] = stopped ? Double.POSITIVE_INFINITY : cost.applyAsDouble(table.settingAt(index));
            }
            return chunk;
        }));
        return table;
    }

    static double size(int[][] options) {
        return Arrays.stream(options).mapToDouble(own -> own.length).reduce(1, (a, b) -> a * b);
    }

    int[] settingAt(int index) {
        int[] result = setting.clone();
        for (int i = block.length - 1, rest = index; i >= 0; rest /= options[i].length, i--) {
            result[block[i]] = options[i][rest % options[i].length];
        }
        return result;
    }
}
