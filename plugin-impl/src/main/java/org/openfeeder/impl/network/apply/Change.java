// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.commons.PowsyblException;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.commons.report.TypedValue;
import com.powsybl.computation.ComputationManager;
import com.powsybl.iidm.modification.AbstractNetworkModification;
import com.powsybl.iidm.modification.topology.NamingStrategy;
import com.powsybl.iidm.network.Network;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.slf4j.LoggerFactory;

import java.util.function.Consumer;

/** One step of a plan, as a PowSyBl modification. It refers to equipment by id. */
final class Change extends AbstractNetworkModification {

    private final String name;
    private final Consumer<Network> action;

    Change(String name, Consumer<Network> action) {
        this.name = name;
        this.action = action;
    }

    static <T> T require(@Nullable T equipment, String kind, String id) {
        if (equipment == null) {
            throw new StudyException("The network has no " + kind + " '" + id + "'");
        }
        return equipment;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public void apply(Network network, NamingStrategy namingStrategy, boolean throwException, ComputationManager computationManager, ReportNode reportNode) {
        try {
            action.accept(network);
            reportNode.newReportNode().withMessageTemplate("openfeeder.change").withUntypedValue("change", name).withSeverity(TypedValue.INFO_SEVERITY).add();
        } catch (PowsyblException e) {
            String message = name + ": " + e.getMessage();
            if (throwException) {
                throw new StudyException(message, e);
            }
            LoggerFactory.getLogger(Change.class).error(message);
            reportNode.newReportNode().withMessageTemplate("openfeeder.warning").withUntypedValue("warning", message).withSeverity(TypedValue.ERROR_SEVERITY).add();
        }
    }
}
