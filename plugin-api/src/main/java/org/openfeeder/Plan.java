// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.powsybl.action.ActionList;
import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.Network;
import org.immutables.value.Value;

import java.util.List;

/** One answer of a study, with the state that it leads to. Nothing changes in a network until it is applied. */
public interface Plan {

    /** What the study minimises, from the validated state. */
    double objective();

    State state();

    /** The switches that are opened, and the equipment that is taken out, to isolate the study's outages. That comes before all else. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    default List<String> isolation() {
        return List.of();
    }

    /** The changes, in order. They refer to equipment by id, so they fit any copy of the network. */
    @Value.NonAttribute
    default List<NetworkModification> modifications() {
        return Services.get().modifications(this);
    }

    /**
     * The switching and the settings as PowSyBl actions, for a security analysis of this network.
     *
     * @throws StudyException if the plan adds or removes equipment, which no action does
     */
    default ActionList actions(Network network) {
        return Services.get().actions(this, network);
    }

    /**
     * Makes all the changes or none, on the working variant. New equipment appears in every variant.
     *
     * @throws StudyException if the plan does not fit this network
     */
    default void apply(Network network) {
        Services.get().apply(this, network);
    }
}
