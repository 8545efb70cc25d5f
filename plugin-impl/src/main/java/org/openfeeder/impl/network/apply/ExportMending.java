// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;

import java.util.Objects;
import java.util.Properties;

/** Prepares a network for the exporters that would lose part of it without a word. */
public final class ExportMending {

    private ExportMending() {
    }

    /** Takes the network's own model, and the export parameters to add to. */
    public static void mend(Network network, Feeder feeder, String format, Properties parameters) {
        if (!"MATPOWER".equals(format) && !"PSS/E".equals(format)) {
            return;
        }
        // By default, PSS/E's exporter only updates the file that was read, and leaves out new equipment.
        parameters.putIfAbsent("psse.export.update", "false");
        StoredFlows.adoptPositions(network);
        feeder.sources().stream().map(source -> network.getGenerator(source.id())).filter(Objects::nonNull)
            .forEach(source -> SlackTerminal.reset(source.getTerminal().getVoltageLevel(), source.getTerminal()));
        feeder.branches().forEach(branch -> rateInMva(network, feeder, branch));
    }

    /** These formats have one rating a branch, in MVA. MATPOWER's exporter leaves out the square root of 3 when it converts amperes. */
    private static void rateInMva(Network network, Feeder feeder, FeederBranch branch) {
        double mva = feeder.ratingMva(branch);
        if (Double.isFinite(mva) && network.getIdentifiable(branch.id()) instanceof Branch<?> own) {
            own.cancelSelectedOperationalLimitsGroup1();
            own.cancelSelectedOperationalLimitsGroup2();
            own.getOrCreateSelectedOperationalLimitsGroup1("MVA").newApparentPowerLimits().setPermanentLimit(mva).add();
            own.getOrCreateSelectedOperationalLimitsGroup2("MVA").newApparentPowerLimits().setPermanentLimit(mva).add();
        }
    }
}
