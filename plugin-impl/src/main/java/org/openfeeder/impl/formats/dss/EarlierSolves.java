// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.ValidationException;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadShapes;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.read.PhaseExtension;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A regulator or a bank stays where a {@code Solve} has left it. So where a script goes on to change its circuit, that Solve is carried out first. */
final class EarlierSolves {

    /** A script that solves more often is a study of its own. */
    private static final int MOST = 20;

    private final DssCircuit circuit;
    private final ScriptFiles files;
    private final ScriptReader.Settler settler;
    /** The commands that have not been carried out. */
    private final NavigableSet<Integer> skipped = new TreeSet<>();
    private @Nullable Place pending;
    private int count;

    EarlierSolves(DssCircuit circuit, ScriptFiles files, ScriptReader.Settler settler) {
        this.circuit = circuit;
        this.files = files;
        this.settler = settler;
    }

    /** With the controls on. */
    void noteSolve(Place place) {
        pending = place;
    }

    /** Of anything that a solution depends on. */
    void beforeChange() {
        Place solve = pending;
        pending = null;
        boolean acts = solve != null && Stream.of(ElementClass.REGCONTROL, ElementClass.CAPCONTROL).flatMap(kind -> circuit.all(kind).stream()).anyMatch(Element::isEnabled);
        if (solve != null && acts && !(circuit.options.mode == LoadShapes.NONE && ++count <= MOST && carryOut(solve))) {
            skipped.add(solve.command());
        }
    }

    /** Warns if an acting control may have moved in a Solve that was not carried out. */
    void tellOf(Element control) {
        if (skipped.higher(control.place.command()) != null) {
            circuit.notes.add("These controls start from stated positions. In OpenDSS they start from where an earlier Solve left them, and may end elsewhere in their bands", control.id());
        }
    }

    /** Takes a control that is stopped now. If it has acted in such a Solve, it leaves a position that the script does not state. */
    void requireStated(Element controlled, Element control, String... properties) {
        int solve = skipped.isEmpty() ? -1 : skipped.last();
        Element then = new Element(control.kind, control.name, control.place);
        control.values().stream().filter(value -> value.place().command() <= solve).forEach(value -> then.add(value, List.of()));
        boolean acted = control.place.command() < solve && then.isEnabled() && then.number("maxtapchange", 1) > 0;
        if (acted && controlled.last(properties).filter(value -> value.place().command() > solve).isEmpty()) {
            throw control.error("is stopped after a Solve in which it acted, so the position of " + controlled.id() + " is not known. Set its " + properties[0] + " after that Solve");
        }
    }

    /** False if the circuit as it stands cannot be read or solved; it may yet be mended. */
    private boolean carryOut(Place solve) {
        Network network;
        Map<String, Integer> positions;
        try {
            network = NetworkWriter.write(circuit, files, Network.create("Circuit.solved", "OpenDSS"));
            positions = settler.positions(network);
        } catch (StudyException | ValidationException e) {
            return false;
        }
        for (Element bank : circuit.all(ElementClass.CAPACITOR)) {
            ShuntCompensator shunt = network.getShuntCompensator(bank.id());
            if (shunt != null && shunt.isVoltageRegulatorOn()) {
                bank.add(new Argument("states", "1 ".repeat(positions.getOrDefault(bank.id(), shunt.getSectionCount())), solve), List.of());
            }
        }
        network.getIdentifiables().stream().flatMap(equipment -> PhaseExtension.dataOf(equipment).stream()).flatMap(data -> data.transformers().stream())
                .forEach(unit -> unit.controls().forEach(control -> keepTap(unit, control.tapWinding(), positions, solve)));
        return true;
    }

    private void keepTap(PhaseTransformer unit, int winding, Map<String, Integer> positions, Place solve) {
        Optional.ofNullable(positions.get(unit.tapId(winding))).ifPresent(position -> circuit.find(new Argument("", unit.name(), solve))
                .add(new Argument("solvedtap", (winding + 1) + " " + unit.windings().get(winding).steppedTo(position), solve), List.of()));
    }
}
