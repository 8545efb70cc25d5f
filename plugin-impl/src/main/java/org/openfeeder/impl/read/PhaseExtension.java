// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.read;

import com.powsybl.commons.extensions.AbstractExtension;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.model.phase.PhaseData;

import java.util.HashMap;
import java.util.Map;

/** Keeps phase data on a piece of equipment. */
public final class PhaseExtension<T extends Identifiable<T>> extends AbstractExtension<T> {
    static final String NAME = "openFeederPhases";

    private final PhaseData data;

    PhaseExtension(PhaseData data) {
        this.data = data;
    }

    public static <T extends Identifiable<T>> void attach(T equipment, PhaseData data) {
        equipment.addExtension(PhaseExtension.class, new PhaseExtension<T>(data));
    }

    /** By equipment id; empty for a balanced network. */
    static Map<String, PhaseData> read(Network network) {
        Map<String, PhaseData> byId = new HashMap<>();
        for (Identifiable<?> equipment : network.getIdentifiables()) {
            Object extension = equipment.getExtensionByName(NAME);
            if (extension instanceof PhaseExtension<?> phases) {
                requireCurrent(equipment, phases.data.equivalent());
                byId.put(equipment.getId(), phases.data);
            }
        }
        return byId;
    }

    PhaseData data() {
        return data;
    }

    @Override
    public String getName() {
        return NAME;
    }

    private static void requireCurrent(Identifiable<?> equipment, PhaseData.@Nullable Equivalent then) {
        double[] now = equipment instanceof Line line ? new double[] {line.getR(), line.getX()}
            : equipment instanceof TwoWindingsTransformer transformer ? new double[] {transformer.getR(), transformer.getX()} : null;
        if (then != null && now != null && Math.hypot(now[0] - then.r(), now[1] - then.x()) > 1e-9 * Math.hypot(then.r(), then.x())) {
            throw new StudyException("The impedance of '" + equipment.getId() + "' was changed in the network but not in its phase data. "
                + "Change it in the OpenDSS script, or remove its " + NAME + " extension");
        }
    }
}
