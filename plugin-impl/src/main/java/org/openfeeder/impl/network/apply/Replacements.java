// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.google.common.collect.Streams;
import com.powsybl.iidm.network.DetectionKind;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.LoadingLimits;
import com.powsybl.iidm.network.OperationalLimitsGroup;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.read.AssetReader;
import org.openfeeder.impl.network.read.PhaseExtension;
import org.openfeeder.impl.network.upgrade.Restringing;
import org.openfeeder.impl.network.upgrade.Uprating;
import org.openfeeder.upgrade.TransformerType;

import java.util.List;
import java.util.stream.Stream;

/** Gives a line new conductors, and a transformer a new size, in every variant. */
final class Replacements {

    private static final String LIMITS_GROUP = "DEFAULT";

    private Replacements() {
    }

    static void restring(Line line, Restringing restringing) {
        PhaseData data = PhaseExtension.dataOf(line).orElse(null);
        Complex ohms = restringing.ohms(data);
        line.setR(ohms.getReal()).setX(ohms.getImaginary()).setProperty(AssetReader.LENGTH_PROPERTY, Double.toString(restringing.km()));
        line.getOperationalLimitsGroups1().stream().map(OperationalLimitsGroup::getId).toList().forEach(line::removeOperationalLimitsGroup1);
        line.getOperationalLimitsGroups2().stream().map(OperationalLimitsGroup::getId).toList().forEach(line::removeOperationalLimitsGroup2);
        Stream.of(line.getOrCreateSelectedOperationalLimitsGroup1(LIMITS_GROUP), line.getOrCreateSelectedOperationalLimitsGroup2(LIMITS_GROUP))
            .forEach(group -> group.newCurrentLimits().setPermanentLimit(restringing.amperes(data)).add());
        if (data != null) {
            PhaseExtension.attach(line, restringing.applyTo(data));
        }
    }

    /** Its limits grow with its rating, so that an operator's margin stays. */
    static void uprate(TwoWindingsTransformer transformer, TransformerType type) {
        Uprating by = Uprating.of(Change.require(AssetReader.nameplate(transformer).orElse(null), "rating for", transformer.getId()), type);
        transformer.setRatedS(type.ratedKva() / 1000).setR(by.r() * transformer.getR()).setX(by.x() * transformer.getX())
            .setG(by.g() * transformer.getG()).setB(by.power() * transformer.getB());
        Stream.concat(transformer.getOperationalLimitsGroups1().stream(), transformer.getOperationalLimitsGroups2().stream())
            .<LoadingLimits>flatMap(group -> Streams.concat(group.getCurrentLimits().stream(), group.getApparentPowerLimits().stream(), group.getActivePowerLimits().stream()))
            .forEach(limits -> scale(limits, by.power()));
        PhaseExtension.dataOf(transformer).ifPresent(data -> PhaseExtension.attach(transformer, by.applyTo(data)));
    }

    /** From the highest down, so that they stay in order on the way. */
    private static void scale(LoadingLimits limits, double factor) {
        List.copyOf(limits.getTemporaryLimits()).reversed().stream().filter(limit -> limit.getValue() < Double.MAX_VALUE)
            .forEach(limit -> limits.setTemporaryLimitValue(limit.getAcceptableDuration(), factor * limit.getValue()));
        if (limits.getDetectionKind() == DetectionKind.HIGH && limits.getPermanentLimit() < Double.MAX_VALUE) {
            limits.setPermanentLimit(factor * limits.getPermanentLimit());
        }
    }
}
