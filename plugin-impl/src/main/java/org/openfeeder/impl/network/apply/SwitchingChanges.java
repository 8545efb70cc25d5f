// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.Terminal;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.List;
import java.util.stream.Stream;

/** The changes of a reconfiguration plan, in the order of its sequence. */
public final class SwitchingChanges {

    private SwitchingChanges() {
    }

    public static Changes of(List<SwitchingStep> sequence) {
        return new Changes(sequence.stream().flatMap(step -> Stream.concat(step.close().stream().map(id -> change(id, true)), step.open().stream().map(id -> change(id, false)))).toList());
    }

    private static NetworkModification change(String id, boolean close) {
        return new Change((close ? "Close " : "Open ") + id, network -> {
            if (network.getIdentifiable(id) instanceof Switch link) {
                link.setOpen(!close);
            } else {
                Branch<?> branch = Change.require(network.getBranch(id), "switch or branch", id);
                Stream.of(branch.getTerminal1(), branch.getTerminal2()).forEach(close ? Terminal::connect : Terminal::disconnect);
            }
        });
    }
}
