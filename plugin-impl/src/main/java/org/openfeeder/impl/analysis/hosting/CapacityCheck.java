// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.hosting;

import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.apply.NewEquipment;
import org.openfeeder.impl.network.limits.Leeway;
import org.openfeeder.impl.search.hosting.HostingRules;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.impl.study.validate.Scenario;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Validates capacities: with that power connected, no limit that holds as given may be broken. */
record CapacityCheck(Study study, HostingRules rules) {

    boolean confirms(List<String> busIds, double kw) {
        List<String> ids = IntStream.range(0, busIds.size()).mapToObj(i -> study.freeId("TRIAL" + i)).toList();
        Changes changes = Changes.inTurn(IntStream.range(0, ids.size()).mapToObj(i -> connect(ids.get(i), busIds.get(i), kw)));
        String what = busIds.size() == 1 ? "bus '" + busIds.getFirst() + "'" : "all buses at once";
        Set<Leeway.Key> before = study.initial().violations().stream().map(Leeway.Key::of).collect(Collectors.toSet());
        return study.tryToValidate(Scenario.of(changes, study.loadLevels()), what)
                .filter(state -> study.compare("the number of limits newly broken at the capacity of " + what, 0,
                        (double) state.violations().stream().filter(violation -> !before.contains(Leeway.Key.of(violation))).count(), 0))
                .isPresent();
    }

    private Changes connect(String id, String busId, double kw) {
        double kvar = kw * rules.reactiveShare();
        return rules.kind() == CapacityKind.LOAD ? NewEquipment.load(id, busId, kw, kvar) : NewEquipment.generator(id, busId, kw, kvar);
    }
}
