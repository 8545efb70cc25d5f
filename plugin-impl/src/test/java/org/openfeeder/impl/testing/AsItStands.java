// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.powsybl.iidm.network.Network;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.study.validate.LoadFlows;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A network solved with no trial at all, for oracles that make their changes in the network or its script. */
public final class AsItStands {

    private AsItStands() {
    }

    public static Grid grid(Network network, StudyParameters parameters) {
        Feeder feeder = Cases.model(network);
        return LoadFlows.gridOf(feeder, Levels.resolve(feeder, Levels.of(parameters)), GridRules.of(parameters, List.of()));
    }

    /** Of the first island at the first level; null without a solution. */
    public static Solution state(Network network, StudyParameters parameters) {
        return grid(network, parameters).islands().getFirst().newSolver().solve(0, new Trial());
    }

    /** By bus and phase, as in "t1.2". */
    public static Map<String, Double> voltages(Solution state) {
        Part part = state.part();
        return IntStream.range(0, part.points().size()).boxed()
            .collect(Collectors.toMap(i -> part.sites().get(part.points().get(i).site()).id() + "." + part.points().get(i).phase(), state::voltagePu));
    }

    public static boolean meetsLimits(Solution state) {
        Part part = state.part();
        return IntStream.range(0, part.points().size()).allMatch(i -> part.points().get(i).violation(state.voltagePu(i), 1) == 0)
            && IntStream.range(0, part.limits().size()).allMatch(i -> part.limits().get(i).loading(state.flow(i)) <= 1);
    }
}
