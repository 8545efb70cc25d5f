// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.commons.extensions.AbstractExtension;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkListener;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.phase.PhaseData;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps phase data on a piece of equipment. What a plan changes in it holds for one variant, as taps and targets do. */
public final class PhaseExtension<T extends Identifiable<T>> extends AbstractExtension<T> {
    static final String NAME = "openFeederPhases";

    private final PhaseData data;
    private final Map<String, PhaseData> changedByVariant = new ConcurrentHashMap<>();
    private boolean followsVariants;

    PhaseExtension(PhaseData data) {
        this.data = data;
    }

    public static <T extends Identifiable<T>> void attach(T equipment, PhaseData data) {
        equipment.addExtension(PhaseExtension.class, new PhaseExtension<T>(data));
    }

    public static Optional<PhaseData> dataOf(Identifiable<?> equipment) {
        Object extension = equipment.getExtensionByName(NAME);
        return extension instanceof PhaseExtension<?> phases ? Optional.of(phases.data()) : Optional.empty();
    }

    /** In the working variant, of equipment that has phase data. */
    public static void replace(Identifiable<?> equipment, PhaseData data) {
        Object extension = equipment.getExtensionByName(NAME);
        ((PhaseExtension<?>) extension).replace(data);
    }

    /** By equipment id; empty for a balanced network. */
    static Map<String, PhaseData> read(Network network) {
        Map<String, PhaseData> byId = new HashMap<>();
        for (Identifiable<?> equipment : network.getIdentifiables()) {
            Object extension = equipment.getExtensionByName(NAME);
            if (extension instanceof PhaseExtension<?> phases) {
                requireCurrent(equipment, phases.data().equivalent());
                byId.put(equipment.getId(), phases.data());
            }
        }
        return byId;
    }

    PhaseData data() {
        return changedByVariant.isEmpty() ? data : changedByVariant.getOrDefault(workingVariant(), data);
    }

    @Override
    public String getName() {
        return NAME;
    }

    private synchronized void replace(PhaseData changed) {
        changedByVariant.put(workingVariant(), changed);
        if (!followsVariants) {
            followsVariants = true;
            getExtendable().getNetwork().addListener(new VariantFollower());
        }
    }

    private String workingVariant() {
        return getExtendable().getNetwork().getVariantManager().getWorkingVariantId();
    }

    private static void requireCurrent(Identifiable<?> equipment, PhaseData.@Nullable Equivalent then) {
        double[] now = equipment instanceof Line line ? new double[] {line.getR(), line.getX()}
            : equipment instanceof TwoWindingsTransformer transformer ? new double[] {transformer.getR(), transformer.getX()} : null;
        if (then != null && now != null && Math.hypot(now[0] - then.r(), now[1] - then.x()) > 1e-9 * Math.hypot(then.r(), then.x())) {
            throw new StudyException("The impedance of '" + equipment.getId() + "' was changed in the network but not in its phase data. "
                + "Change it in the OpenDSS script, or remove its " + NAME + " extension");
        }
    }

    private final class VariantFollower implements NetworkListener {

        @Override
        public void onVariantCreated(String source, String target) {
            changedByVariant.put(target, changedByVariant.getOrDefault(source, data));
        }

        @Override
        public void onVariantOverwritten(String source, String target) {
            onVariantCreated(source, target);
        }

        @Override
        public void onVariantRemoved(String variant) {
            changedByVariant.remove(variant);
        }
    }
}
