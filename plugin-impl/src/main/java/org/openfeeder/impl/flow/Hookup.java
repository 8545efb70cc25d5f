// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import com.google.common.primitives.Ints;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Device;
import org.openfeeder.impl.network.phase.PhaseInjection;

import java.util.Arrays;
import java.util.List;

/** How a device is connected. */
public record Hookup(List<Integer> phases, Device.@Nullable Connection connection, Double ratedKv) implements Device {

    public static Hookup balanced(double kv) {
        return new Hookup(List.of(), null, kv);
    }

    /** Takes legs between node numbers. */
    public static Hookup of(PhaseInjection legs) {
        boolean delta = legs.to()[0] >= 1 && legs.to()[0] <= 3;
        List<Integer> phases = Arrays.stream(delta ? Ints.concat(legs.from(), legs.to()) : legs.from()).distinct().boxed().toList();
        double kv = legs.volts() / 1000 * (delta || phases.size() == 1 ? 1 : Math.sqrt(3));
        return new Hookup(phases, delta ? Connection.DELTA : Connection.WYE, Math.rint(1e9 * kv) / 1e9);
    }
}
