// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.network.phase.PhaseSource;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A voltage source at its bus.
 *
 * @param kv between the lines of the three-phase system that has its voltage to the ground
 */
record Vsource(Element element, String bus, double kv, double pu, PhaseSource phases) {

    static Vsource read(Element source, Options options) {
        Stream.of(source.last("frequency").filter(value -> value.number() != options.frequency), source.last("sequence").filter(value -> !value.word().startsWith("p")),
                source.last("bus2").filter(value -> Ints.max(Connection.of(value, source.whole("phases", 1, 3, 3), 3).nodes()) > 0))
                .flatMap(Optional::stream).findFirst().ifPresent(value -> {
                    throw value.unsupported();
                });
        SourceImpedance z = source.replay(new SourceImpedance(source));
        int count = z.phases;
        Connection connection = Connection.of(source.last("bus1").orElse(source.name.equals("source") ? new Argument("bus1", "sourcebus", source.place) : source.ownBus(1)), count, count);
        if (Arrays.stream(connection.nodes()).filter(node -> node > 0).distinct().count() < count) {
            throw source.error("needs a node of its own for each phase");
        }
        double kvToGround = count == 1 ? z.kv : z.kv / 2 / Math.sin(Math.PI / count);
        return new Vsource(source, connection.bus(), count == 3 ? z.kv : kvToGround * Math.sqrt(3), source.positive("pu", 1), z.toSource(connection.nodes()));
    }
}
