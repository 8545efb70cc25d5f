// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.model;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.phase.PhaseData;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Changes to how a feeder is connected.
 *
 * @param closed the state of some switches, or of both ends of some branches, by id
 * @param replaced by {@link FeederBranch#windingId()}
 */
public record Rewiring(Map<String, Boolean> closed, Map<String, Replacement> replaced) {

    public static final Rewiring NONE = new Rewiring(Map.of(), Map.of());

    public Rewiring {
        closed = Map.copyOf(closed);
        replaced = Map.copyOf(replaced);
    }

    public static Rewiring switching(Map<String, Boolean> closed) {
        return new Rewiring(closed, Map.of());
    }

    public boolean isEmpty() {
        return closed.isEmpty() && replaced.isEmpty();
    }

    public Feeder applyTo(Feeder feeder) {
        List<FeederSwitch> switches = feeder.switches().stream().map(link -> link.withClosed(closed.getOrDefault(link.id(), link.closed()))).toList();
        Feeder rewired = feeder.withConnections(feeder.branches().stream().map(this::applyTo).toList(), switches);
        return replaced.isEmpty() ? rewired : rewired.withPhases(phases(feeder));
    }

    private FeederBranch applyTo(FeederBranch old) {
        Replacement replacement = replaced.get(old.windingId());
        FeederBranch branch = replacement == null ? old : replacement.branch();
        Boolean state = closed.get(old.id());
        return state == null ? branch : branch.withEnds(branch.from().withConnected(state), branch.to().withConnected(state));
    }

    private Map<String, PhaseData> phases(Feeder feeder) {
        Map<String, PhaseData> phases = new HashMap<>(feeder.phases());
        for (Replacement replacement : replaced.values()) {
            String id = replacement.branch().id();
            if (replacement.phases() != null) {
                phases.put(id, replacement.phases());
            } else {
                checkArgument(!phases.containsKey(id), "'%s' has phase data, so its replacement needs some", id);
            }
        }
        return phases;
    }

    /**
     * A branch that takes the place of the one of its id.
     *
     * @param phases null in a balanced network
     */
    public record Replacement(FeederBranch branch, @Nullable PhaseData phases) {
    }
}
