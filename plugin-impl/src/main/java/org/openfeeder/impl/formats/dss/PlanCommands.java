// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Joiner;
import com.google.common.primitives.Ints;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Device;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes the OpenDSS commands that change a script's circuit. Ids are those that the importer gave. */
public final class PlanCommands {

    /** Of a network that a script gave, in Hz. */
    public static final String FREQUENCY_PROPERTY = "openFeederHertz";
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

    /** Likewise. */
    public void addLoad(String name, String bus, Device hookup, double kw, double kvar) {
        lines.add("New " + quoted("Load." + name) + " " + connection(bus, hookup) + " kw=" + number(kw) + " kvar=" + number(kvar) + " status=fixed vminpu=0.5 vmaxpu=1.5");
    }

    /** Its capacitance is given too, since OpenDSS forgets a geometry once it gets a matrix. */
    public void setConductors(PhaseLine line, double km, double amperes, double hertz) {
        edit(line.name(), "basefreq=" + number(hertz) + " rmatrix=" + triangle(line.r(), 1 / km) + " xmatrix=" + triangle(line.x(), 1 / km)
            + " cmatrix=" + triangle(line.b(), 1e9 / (2 * Math.PI * hertz) / km)
            + " length=" + number(km) + " units=km normamps=" + number(amperes) + " emergamps=" + number(amperes));
    }

    /** To a bus that is new, of this nominal voltage. */
    public void moveEnd(PhaseLine line, int side, String bus, double kv) {
        edit(line.name(), "bus" + side + "=" + quoted(bus + "." + Ints.join(".", side == 1 ? line.nodes1() : line.nodes2())));
        lines.add("MakeBusList");
        lines.add("SetkVBase bus=" + quoted(bus) + " kVLL=" + number(kv));
    }

    /** Takes its limit as a share of its rated power; 0 if the script gives it none. */
    public void setRating(PhaseTransformer unit, double limitShare) {
        edit(unit.name(), rating(unit) + (limitShare > 0 ? " normhkva=" + number(limitShare * unit.va() / 1000) : ""));
    }

    /** Of one phase, in wye. */
    public void addRegulator(PhaseTransformer unit, String from, String to) {
        PhaseTransformer.Winding winding = unit.windings().getLast();
        TapControl control = unit.controls().getFirst();
        String kv = " kv=" + number(winding.volts() / 1000);
        lines.add("New " + quoted(unit.name()) + " phases=1 windings=2 wdg=1 bus=" + quoted(from + "." + winding.from()[0]) + kv + " wdg=2 bus=" + quoted(to + "." + winding.from()[0]) + kv
            + " mintap=" + number(winding.minTap()) + " maxtap=" + number(winding.maxTap()) + " numtaps=" + winding.steps());
        setRating(unit, 1);
        lines.add("New " + quoted(nameOf(control.name())) + " transformer=" + quoted(unit.name().substring(unit.name().indexOf('.') + 1)) + " winding=2 ptratio=" + number(control.ptRatio())
            + " delay=" + number(control.delay()));
        setTarget(control);
    }

    public String text() {
        return String.join("\n", lines) + "\n";
    }

    private void edit(String id, String values) {
        lines.add("Edit " + quoted(id) + " " + values);
    }

    private static String rating(PhaseTransformer unit) {
        Function<DoubleStream, String> array = values -> values.mapToObj(PlanCommands::number).collect(Collectors.joining(" ", "[", "]"));
        List<String> pairs = List.of("xhl", "xht", "xlt");
        return "kvas=" + array.apply(unit.windings().stream().mapToDouble(any -> unit.va() / 1000))
            + " %rs=" + array.apply(unit.windings().stream().mapToDouble(winding -> 100 * winding.resistance())) + " %noloadloss=" + number(100 * unit.noLoadLoss())
            + IntStream.range(0, Math.min(pairs.size(), unit.reactances().length)).mapToObj(i -> " " + pairs.get(i) + "=" + number(100 * unit.reactances()[i])).collect(Collectors.joining());
    }

    /** The lower half of a square matrix. */
    private static String triangle(double[] matrix, double factor) {
        int size = (int) Math.round(Math.sqrt(matrix.length));
        return IntStream.range(0, size).mapToObj(row -> IntStream.rangeClosed(0, row).mapToObj(column -> number(factor * matrix[row * size + column])).collect(Collectors.joining(" ")))
            .collect(Collectors.joining(" | ", "[", "]"));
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
