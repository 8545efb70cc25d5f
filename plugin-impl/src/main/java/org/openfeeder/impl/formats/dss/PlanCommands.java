// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Joiner;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Device;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.TapControl;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Writes the OpenDSS commands that change a script's circuit. Ids are those that the importer gave. */
public final class PlanCommands {

    private static final List<String> QUOTES = List.of("\"\"", "''", "[]", "{}", "()");
    private static final Pattern PLAIN = Pattern.compile("[\\w.\\-]+");

    private final List<String> lines = new ArrayList<>();

    /** Takes no text of the user's. */
    public void comment(String text) {
        lines.add("! " + text);
    }

    public void load(String masterPath) {
        lines.add("Redirect " + quoted(masterPath));
    }

    public void setSnapshotMode() {
        lines.add("Set mode=snapshot");
    }

    public void solve() {
        lines.add("Set maxiterations=500 maxcontroliter=500");
        lines.add("Solve");
    }

    public void setEnabled(String id, boolean enabled) {
        edit(id, "enabled=" + (enabled ? "yes" : "no"));
    }

    public void operate(String id, int terminal, boolean closes) {
        lines.add((closes ? "Close " : "Open ") + quoted(id) + " " + terminal);
    }

    public void setTap(String transformerId, int winding, double tap) {
        edit(transformerId, "wdg=" + (winding + 1) + " tap=" + number(tap));
    }

    /** A CapControl takes a bank's terminal for its state. */
    public void setSections(String id, int on, int all, boolean isCapacitor) {
        if (isCapacitor) {
            edit(id, "states=[" + ("1 ".repeat(on) + "0 ".repeat(all - on)).strip() + "]");
        }
        operate(id, 1, on > 0);
    }

    public void setTarget(TapControl control) {
        edit(nameOf(control.name()), "vreg=" + number(control.targetVolts() / control.ptRatio()) + " band=" + number(control.bandVolts() / control.ptRatio()));
    }

    public void block(TapControl control) {
        edit(nameOf(control.name()), "maxtapchange=0");
    }

    public void setThresholds(BankControl control) {
        edit(nameOf(control.name()), "onsetting=" + number(control.on() / control.ptRatio()) + " offsetting=" + number(control.off() / control.ptRatio()));
    }

    public void disable(BankControl control) {
        setEnabled(nameOf(control.name()), false);
    }

    public void addBank(String name, String bus, Device hookup, double kvar, boolean on) {
        lines.add("New " + quoted("Capacitor." + name) + " " + connection(bus, hookup) + " kvar=" + number(kvar) + (on ? "" : " states=[0]"));
    }

    /** Of constant power, whatever the voltage and the script's multiplier. */
    public void addGenerator(String name, String bus, Device hookup, double kw, double kvar) {
        lines.add("New " + quoted("Generator." + name) + " " + connection(bus, hookup) + " kw=" + number(kw) + " kvar=" + number(kvar) + " status=fixed vminpu=0.5 vmaxpu=1.5");
    }

    public String text() {
        return String.join("\n", lines) + "\n";
    }

    private void edit(String id, String values) {
        lines.add("Edit " + quoted(id) + " " + values);
    }

    private static String connection(String bus, Device hookup) {
        boolean delta = hookup.connection() == Device.Connection.DELTA;
        int phases = delta && hookup.phases().size() == 2 ? 1 : hookup.phases().size();
        return "phases=" + phases + " bus1=" + quoted(bus + "." + Joiner.on('.').join(hookup.phases())) + " conn=" + (delta ? "delta" : "wye")
                + " kv=" + number(Objects.requireNonNull(hookup.ratedKv()));
    }

    private static String nameOf(@Nullable String control) {
        return Objects.requireNonNull(control, "a control of a script has its name");
    }

    private static String number(double value) {
        return new BigDecimal(value).round(new MathContext(10)).stripTrailingZeros().toPlainString();
    }

    private static String quoted(String text) {
        return PLAIN.matcher(text).matches() ? text : QUOTES.stream().filter(pair -> text.indexOf(pair.charAt(1)) < 0 && text.chars().noneMatch(Character::isISOControl) && !text.startsWith("@"))
                .findFirst().map(pair -> pair.charAt(0) + text + pair.charAt(1)).orElseThrow(() -> new StudyException("'" + text + "' cannot be written in an OpenDSS script"));
    }
}
