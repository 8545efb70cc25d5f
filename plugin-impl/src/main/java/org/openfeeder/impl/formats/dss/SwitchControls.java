// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.jspecify.annotations.Nullable;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Opens and closes terminals as SwtControls and the stated positions of fuses, reclosers and relays do. */
final class SwitchControls {

    private final DssCircuit circuit;
    private final Map<Element, State> states = new LinkedHashMap<>();

    SwitchControls(DssCircuit circuit) {
        this.circuit = circuit;
    }

    static boolean isProtection(Element element) {
        return element.kind == ElementClass.FUSE || element.kind == ElementClass.RECLOSER || element.kind == ElementClass.RELAY;
    }

    /** A SwtControl's {@code state} acts at once. Its {@code action} and {@code normal} wait for a solution. */
    void set(Element control, Argument value) {
        if (control.kind != ElementClass.SWTCONTROL) {
            return;
        }
        State state = states.computeIfAbsent(control, unseen -> new State());
        if (value.name().equals("lock")) {
            state.locked = value.flag();
        } else if (value.name().equals("reset") && value.flag()) {
            state.locked = false;
            state.wantsOpen = Boolean.TRUE.equals(state.normallyOpen);
            move(control, state);
        } else if (Set.of("action", "normal", "state").contains(value.name())) {
            state.wantsOpen = state.locked ? state.wantsOpen : opens(value);
            state.normallyOpen = state.normallyOpen == null || value.name().equals("normal") ? state.wantsOpen : state.normallyOpen;
            if (value.name().equals("state")) {
                move(control, state);
            }
        }
    }

    /** A protective device puts its terminal in its own position, which is closed unless it says otherwise. A fuse has one for each phase. */
    void endEdit(Element device) {
        if (isProtection(device) && device.isEnabled() && device.last("monitoredobj", "switchedobj").isPresent()) {
            Element switched = circuit.find(device.last("monitoredobj", "switchedobj").orElseThrow());
            int terminal = device.last("monitoredterm", "switchedterm").map(value -> value.whole(1, 3)).orElse(1);
            Optional<Argument> position = device.last("action", "state");
            boolean byPhase = device.kind == ElementClass.FUSE && position.filter(value -> value.name().equals("state")).isPresent();
            switched.operate(terminal, 0, !byPhase && position.filter(SwitchControls::opens).isPresent());
            List<Argument> phases = byPhase ? position.orElseThrow().items() : List.of();
            IntStream.range(0, phases.size()).forEach(phase -> switched.operate(terminal, phase + 1, opens(phases.get(phase))));
        }
    }

    /** As a solution with the controls on does. */
    void act() {
        states.forEach((control, state) -> {
            if (control.isEnabled() && !state.locked && state.wantsOpen != state.isOpen) {
                move(control, state);
            }
        });
    }

    private void move(Element control, State state) {
        state.isOpen = state.wantsOpen;
        control.last("switchedobj").ifPresent(target -> circuit.find(target).operate(control.whole("switchedterm", 1, 3, 1), 0, state.isOpen));
    }

    private static boolean opens(Argument value) {
        return !value.choice("close", "open", "trip").equals("close");
    }

    private static final class State {
        private boolean isOpen;
        private boolean wantsOpen;
        private boolean locked;
        private @Nullable Boolean normallyOpen;
    }
}
