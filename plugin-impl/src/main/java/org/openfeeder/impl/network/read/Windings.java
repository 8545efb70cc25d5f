// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.RatioTapChangerHolder;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeSides;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.FeederBranch;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a transformer's parts by the ids of the feeder model. */
public final class Windings {

    private static final Pattern LEG = Pattern.compile("(?s)(.*)_leg_([123])");

    private Windings() {
    }

    /** Takes a two-winding transformer's id, or a three-winding one's with {@code _leg_N}. */
    public static RatioTapChanger tapChanger(Network network, String windingId) {
        Map.Entry<String, Optional<ThreeSides>> parts = split(network, windingId);
        ThreeWindingsTransformer threeWindings = network.getThreeWindingsTransformer(parts.getKey());
        RatioTapChangerHolder winding = threeWindings != null && parts.getValue().isPresent() ? threeWindings.getLeg(parts.getValue().get()) : network.getTwoWindingsTransformer(windingId);
        if (winding == null || !winding.hasRatioTapChanger()) {
            throw new StudyException("The network has no tap changer '" + windingId + "'");
        }
        return winding.getRatioTapChanger();
    }

    public static Stream<RatioTapChanger> tapChangers(Network network) {
        return Stream.<RatioTapChangerHolder>concat(network.getTwoWindingsTransformerStream(), network.getThreeWindingsTransformerStream().flatMap(ThreeWindingsTransformer::getLegStream))
            .flatMap(winding -> winding.getOptionalRatioTapChanger().stream());
    }

    /** The transformer's id, and the leg if the id names one. */
    public static Map.Entry<String, Optional<ThreeSides>> split(Network network, String windingId) {
        Matcher leg = LEG.matcher(windingId);
        return network.getIdentifiable(windingId) == null && leg.matches() ? Map.entry(leg.group(1), Optional.of(ThreeSides.valueOf(Integer.parseInt(leg.group(2)))))
            : Map.entry(windingId, Optional.empty());
    }

    /** The terminal at side 1 or 2 of a branch; null at a star point or a boundary. */
    public static @Nullable Terminal terminal(Network network, FeederBranch branch, boolean sideOne) {
        return switch (network.getIdentifiable(branch.id())) {
            case Branch<?> twoSided -> sideOne ? twoSided.getTerminal1() : twoSided.getTerminal2();
            case ThreeWindingsTransformer transformer -> sideOne ? transformer.getLegs().get(branch.leg() - 1).getTerminal() : null;
            case BoundaryLine line -> sideOne ? line.getTerminal() : null;
            default -> null;
        };
    }
}
