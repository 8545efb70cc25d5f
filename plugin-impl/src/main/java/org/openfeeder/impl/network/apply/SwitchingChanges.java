// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.modification.NetworkModification;
import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.Switch;
import com.powsybl.iidm.network.Terminal;
import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The changes of a reconfiguration plan, in the order of its sequence. */
public final class SwitchingChanges {

    private SwitchingChanges() {
    }

    public static Changes of(List<SwitchingStep> sequence) {
        return new Changes(inOrder(sequence).stream().map(operation -> change(operation.id(), operation.closes())).toList());
    }

    /** As a crew makes them. */
    public static List<SwitchOperation> inOrder(List<SwitchingStep> sequence) {
        List<SwitchOperation> operations = new ArrayList<>();
        for (int step = 0; step < sequence.size(); step++) {
            SwitchingStep own = sequence.get(step);
            for (boolean closes : List.of(!own.breakBeforeMake(), own.breakBeforeMake())) {
                for (String id : closes ? own.close() : own.open()) {
                    operations.add(new SwitchOperation(step, id, closes));
                }
            }
        }
        return operations;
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

    /** One opening or closing, in a step that counts from 0. */
    public record SwitchOperation(int step, String id, boolean closes) {
    }
}
