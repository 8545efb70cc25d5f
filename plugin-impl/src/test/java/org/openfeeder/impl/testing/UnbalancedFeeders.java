// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Seeded random OpenDSS scripts: a three-phase trunk t1 to tn with uneven loads, and single-phase laterals x1 to xm. */
public final class UnbalancedFeeders {

    private final Random random;
    private final StringBuilder script = new StringBuilder();
    private final List<Integer> lateralPhases = new ArrayList<>();
    private final List<String> switches = new ArrayList<>();
    private int trunk;

    /** The trunk starts from the bus {@code head}, which the source feeds over a transformer. */
    public UnbalancedFeeders(Random random) {
        this.random = random;
        add("New Circuit.c basekv=69 pu=%f bus1=s mvasc3=400 mvasc1=350", random.nextDouble(1, 1.03));
        add("Set voltagebases=[69 12.47]");
        add("New Transformer.sub buses=[s head] conns=[delta wye] kvs=[69 12.47] kvas=[12000 12000] xhl=6");
    }

    public String script() {
        return script.toString();
    }

    /** In the order in which they were made. */
    public List<String> switches() {
        return switches;
    }

    public UnbalancedFeeders add(String format, Object... values) {
        script.append(String.format(Locale.ROOT, format, values)).append('\n');
        return this;
    }

    /** Three single-phase units NAMEa to NAMEc, or one ganged unit NAME, with so many steps of 1.5%. */
    public UnbalancedFeeders regulators(String name, String from, String to, boolean ganged, int steps) {
        for (int phase = 1; phase <= (ganged ? 1 : 3); phase++) {
            String unit = ganged ? name : name + "abc".charAt(phase - 1);
            String windings = ganged ? "buses=[" + from + " " + to + "] kvs=[12.47 12.47]" : "phases=1 buses=[" + from + "." + phase + " " + to + "." + phase + "] kvs=[7.2 7.2]";
            add("New Transformer.%s %s kvas=[5000 5000] xhl=0.5 wdg=2 numtaps=%d mintap=%f maxtap=%f", unit, windings, steps, 1 - 0.0075 * steps, 1 + 0.0075 * steps);
            add("New RegControl.%s transformer=%1$s winding=2 vreg=%f band=2.5 ptratio=60 ctprim=300 r=%f x=%f", unit, random.nextDouble(119, 123), random.nextDouble(3), random.nextDouble(3));
        }
        return this;
    }

    /** Each new bus hangs from the last one, or now and then from an earlier one. The first hangs from {@code from}. */
    public UnbalancedFeeders trunk(String from, int buses) {
        for (int i = 0; i < buses; i++) {
            String parent = i == 0 ? from : "t" + (random.nextInt(3) > 0 ? trunk : trunk - random.nextInt(i));
            String bus = "t" + ++trunk;
            line(parent, bus, 3, true);
            for (int phase = 1; phase <= 3; phase++) {
                load(bus, phase, random.nextDouble(20, 300));
            }
        }
        return this;
    }

    public UnbalancedFeeders laterals(int count) {
        for (int i = 1; i <= count; i++) {
            int phase = random.nextInt(1, 4);
            lateralPhases.add(phase);
            line(anyTrunkBus() + "." + phase, "x" + i + "." + phase, 1, true);
            load("x" + i, phase, random.nextDouble(50, 350));
        }
        return this;
    }

    /** Single-phase, so that each is a device of its own. Every other one has a voltage control. */
    public UnbalancedFeeders banks(int count) {
        for (int i = 1; i <= count; i++) {
            add("New Capacitor.k%d bus1=%s.%d phases=1 kv=7.2 kvar=%f", i, anyTrunkBus(), random.nextInt(1, 4), random.nextDouble(50, 300));
            if (i % 2 == 0) {
                add("New CapControl.k%d capacitor=k%1$d element=Capacitor.k%1$d type=voltage ptratio=60 onsetting=117 offsetting=124", i);
            }
        }
        return this;
    }

    /** Open lines: three-phase ones along the trunk, and single-phase ones from any phase of the trunk to a lateral. */
    public UnbalancedFeeders ties(int threePhase, int singlePhase) {
        for (int i = 0; i < threePhase; i++) {
            int far = random.nextInt(2, trunk + 1);
            line(random.nextInt(4) == 0 ? "head" : "t" + random.nextInt(1, far), "t" + far, 3, false);
        }
        for (int i = 0; i < singlePhase; i++) {
            int lateral = i % lateralPhases.size();
            line(anyTrunkBus() + "." + random.nextInt(1, 4), "x" + (lateral + 1) + "." + lateralPhases.get(lateral), 1, false);
        }
        return this;
    }

    private void line(String from, String to, int phases, boolean closed) {
        double r = random.nextDouble(0.2, 0.9) * (phases == 1 ? 3 : 1);
        double x = random.nextDouble(0.3, 1.2);
        switches.add("Line.l" + switches.size());
        add("New %s %s %s phases=%d r1=%f x1=%f r0=%f x0=%f c1=30 c0=15 enabled=%s", switches.getLast(), from, to, phases, r, x, 2 * r, 3 * x, closed ? "yes" : "no");
    }

    private void load(String bus, int phase, double kw) {
        add("New Load.%s_%d bus1=%1$s.%2$d phases=1 kv=7.2 kw=%f pf=%f model=%d vminpu=0.7 vmaxpu=1.3", bus, phase, kw, random.nextDouble(0.85, 0.98), random.nextInt(4) == 0 ? 2 : 1);
    }

    private String anyTrunkBus() {
        return "t" + random.nextInt(1, trunk + 1);
    }
}
