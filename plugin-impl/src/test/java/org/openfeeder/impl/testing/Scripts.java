// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.powsybl.iidm.network.Network;
import org.openfeeder.LevelState;
import org.openfeeder.impl.study.scripts.OpenDssImporter;
import org.openfeeder.locational.LocationalValueParameters;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** OpenDSS scripts from text. */
public final class Scripts {
    private Scripts() {
    }

    public static Network read(String script) {
        return OpenDssImporter.read("test", script);
    }

    public static String orchard() {
        try (InputStream in = OpenDssImporter.class.getResourceAsStream("/org/openfeeder/impl/examples/orchard12.dss")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** From a phase to the ground. */
    public static double nominalVolts(Network network, String bus) {
        return 1000 * network.getBusBreakerView().getBus(bus).getVoltageLevel().getNominalV() / Math.sqrt(3);
    }

    /** As the validating load flow gives it, at the network's own load. */
    public static LevelState state(Network network) {
        return Cases.study(network, LocationalValueParameters.builder().build()).initial().levels().getFirst();
    }
}
