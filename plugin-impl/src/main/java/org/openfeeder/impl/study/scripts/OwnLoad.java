// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.scripts;

import com.powsybl.iidm.network.Network;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Hookup;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.formats.profile.Levels;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.study.validate.LoadFlows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A network solved at its own load, with its controls at rest. */
record OwnLoad(Feeder feeder, List<Solution> states) {

    static OwnLoad of(Network network, boolean regulators) {
        Feeder feeder = FeederReader.read(network, List.of(), null, warning -> { });
        return new OwnLoad(feeder, LoadFlows.gridOf(feeder, Levels.own(feeder), GridRules.plain(regulators)).parts().stream()
                .map(part -> Optional.ofNullable(part.newSolver().solve(0, new Trial())).orElseThrow(() -> new StudyException("The load flow has no solution at the script's own load")))
                .toList());
    }

    /** By control id. */
    Map<String, Integer> positions() {
        Map<String, Integer> positions = new HashMap<>();
        states.forEach(state -> IntStream.range(0, state.part().controls().size()).forEach(c -> positions.put(state.part().controls().get(c).id(), state.position(c))));
        return positions;
    }

    double lossesKw() {
        return 1000 * states.stream().mapToDouble(Solution::lossesMw).sum();
    }

    Hookup hookupAt(String busId) {
        return states.stream().map(Solution::part).flatMap(part -> IntStream.range(0, part.sites().size()).filter(site -> part.sites().get(site).id().equals(busId)).mapToObj(part::hookup))
                .findFirst().orElseThrow(() -> new StudyException("Bus '" + busId + "' has no supply"));
    }
}
