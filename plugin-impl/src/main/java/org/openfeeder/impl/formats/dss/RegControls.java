// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.network.phase.TapControl;

import java.util.stream.Stream;

/** Reads a RegControl. Its settings are in the volts and amperes of its instrument transformers. */
final class RegControls {

    private final Element control;
    private final double ratio;
    private final double ohmsPerVolt;

    private RegControls(Element control) {
        this.control = control;
        ratio = control.positive("ptratio", 60);
        ohmsPerVolt = ratio / control.positive("ctprim", 300);
    }

    static TapControl read(Element control, Element transformer, TransformerData data, Library library) {
        int count = data.windings.size();
        int watched = control.whole("winding", 1, count, 1) - 1;
        int moved = control.last("winding", "tapwinding").map(value -> value.whole(1, count) - 1).orElse(0);
        int maxSteps = library.options().controlsOn && control.isEnabled() ? Math.max(0, control.whole("maxtapchange", -1000, 1000, 16)) : 0;
        if (maxSteps == 0) {
            library.solves().requireStated(transformer, control, "tap", "taps", "tapnum", "solvedtap");
        } else if (!data.windings.get(moved).hasTapRange()) {
            throw transformer.error("has no taps between its mintap and its maxtap");
        } else {
            library.solves().tellOf(control);
        }
        int phase = Controls.phase(control, "ptphase");
        return new RegControls(control).toControl(watched, moved, phase < data.phases ? phase : 0, maxSteps, data.windings.get(watched).delta);
    }

    private TapControl toControl(int watched, int moved, int phase, int maxSteps, boolean delta) {
        TapControl.Remote remote = control.last("bus").map(bus -> remote(bus, delta)).orElse(null);
        // A control that watches another bus neither compensates nor turns.
        double perVolt = remote == null ? ohmsPerVolt : 0;
        TapControl.Features features = new TapControl.Features(perVolt * control.number("ldc_z", 0), control.flag("inversetime", false), remote, remote == null ? reverse() : null);
        return new TapControl(watched, moved, phase, ratio * control.positive("vreg", 120), ratio * control.positive("band", 3), ratio * control.number("vlimit", 0),
                perVolt * control.number("r", 0), perVolt * control.number("x", 0), maxSteps, control.number("delay", 15), ratio,
                features.equals(new TapControl.Features(0, false, null, null)) ? null : features, control.id());
    }

    private TapControl.Remote remote(Argument bus, boolean delta) {
        Connection connection = Connection.of(bus, 1, 2);
        double remoteRatio = control.last("ptratio", "remoteptratio").map(Argument::positive).orElse(ratio);
        return new TapControl.Remote(connection.bus(), connection.nodes()[0], delta ? connection.nodes()[1] : 0, ratio / remoteRatio);
    }

    private TapControl.@Nullable Reverse reverse() {
        boolean cogeneration = control.flag("cogen", false);
        if (!cogeneration && !control.flag("reversible", false)) {
            return null;
        }
        TapControl.Reverse.Mode mode = control.flag("revneutral", false) ? TapControl.Reverse.Mode.GO_TO_NEUTRAL
                : cogeneration ? TapControl.Reverse.Mode.KEEP_REGULATING_LOAD_SIDE : TapControl.Reverse.Mode.REGULATE_SOURCE_SIDE;
        // OpenDSS compensates in reverse only if it does so forward.
        double perVolt = Stream.of("r", "x", "ldc_z").anyMatch(drop -> control.number(drop, 0) != 0) ? ohmsPerVolt : 0;
        return new TapControl.Reverse(mode, 1000 * control.number("revthreshold", 100), control.number("revdelay", 60), control.number("tapdelay", 2),
                ratio * control.positive("revvreg", 120), ratio * control.positive("revband", 3), perVolt * control.number("revr", 0), perVolt * control.number("revx", 0),
                perVolt * control.number("rev_z", 0));
    }
}
