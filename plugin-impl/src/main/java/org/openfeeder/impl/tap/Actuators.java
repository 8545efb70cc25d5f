// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.tap;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.primitives.Ints;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Circuit;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.model.FeederBranch;
import org.openfeeder.impl.model.Words;
import org.openfeeder.tap.TapCoordinationParameters;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what may move in a circuit. */
final class Actuators {

    /** Steps that differ by less than this share are taken one for one. */
    private static final double LIKE_STEPS = 0.2;

    private final Circuit circuit;
    private final TapCoordinationParameters parameters;

    private Actuators(Circuit circuit, TapCoordinationParameters parameters) {
        this.circuit = circuit;
        this.parameters = parameters;
    }

    static List<Actuator> of(Circuit circuit, TapCoordinationParameters parameters, Consumer<String> warnings) {
        Actuators finder = new Actuators(circuit, parameters);
        List<Actuator> actuators = new ArrayList<>();
        for (List<Integer> group : IntStream.range(0, circuit.controls().size()).boxed().collect(Collectors.groupingBy(finder::partners, LinkedHashMap::new, Collectors.toList())).values()) {
            List<Integer> free = group.stream().filter(finder::mayMove).toList();
            if (!free.isEmpty()) {
                actuators.add(finder.actuator(free));
            }
            if (!free.isEmpty() && free.size() < group.size()) {
                warnings.accept("'" + finder.control(free.getFirst()).id() + "' may move, and a transformer in parallel with it may not: a current may circulate between them");
            }
        }
        return actuators;
    }

    /** Refuses a list with an id that is no tap changer or shunt, or one that may not move. */
    static void check(List<Circuit> circuits, TapCoordinationParameters parameters) {
        Multimap<String, Control> known = ArrayListMultimap.create();
        circuits.forEach(circuit -> circuit.controls().forEach(control -> names(circuit, control).forEach(name -> known.put(name, control))));
        for (String id : Objects.requireNonNullElse(parameters.devices(), List.<String>of())) {
            if (!known.containsKey(id)) {
                throw new StudyException("devices: the network has no energised tap changer or shunt compensator '" + id + "'" + Words.suggestion(id, known.keySet()));
            }
            if (!parameters.moveOffLoadTaps() && known.get(id).stream().allMatch(Actuators::isOffLoad)) {
                throw new StudyException("devices: '" + id + "' is an off-load tap changer, which moves only with moveOffLoadTaps=true");
            }
        }
    }

    static boolean isOffLoad(Control control) {
        return control.taps() != null && !control.taps().onLoad();
    }

    private static List<String> names(Circuit circuit, Control control) {
        return control.isTapChanger() ? List.of(control.id(), circuit.branches().get(control.branch()).id()) : List.of(control.id());
    }

    private boolean mayMove(int index) {
        Control control = control(index);
        List<String> listed = parameters.devices();
        boolean wanted = listed == null ? control.shunt() == null || control.shunt().switchable() : names(circuit, control).stream().anyMatch(listed::contains);
        return wanted && control.low() < control.high() && (parameters.moveOffLoadTaps() || !isOffLoad(control));
    }

    /** The same for controls that move together: tap changers between the same buses, or on the same bus of like three-winding transformers. */
    private Object partners(int index) {
        Control control = control(index);
        if (!control.isTapChanger() || parameters.parallelTransformers() == TapCoordinationParameters.Parallel.INDEPENDENT) {
            return index;
        }
        FeederBranch branch = circuit.branches().get(control.branch());
        if (branch.leg() == 0) {
            return Set.of(circuit.fromBus(control.branch()), circuit.toBus(control.branch()));
        }
        int star = circuit.toBus(control.branch());
        Set<Integer> buses = IntStream.range(0, circuit.branches().size()).filter(b -> circuit.toBus(b) == star).mapToObj(circuit::fromBus).collect(Collectors.toSet());
        // Two that share a supply and a second bus are in parallel, whatever their third windings feed.
        return List.of(circuit.fromBus(control.branch()), buses.stream().filter(bus -> bus != circuit.fromBus(control.branch())).filter(this::joinsSeveralStars)
            .min(Comparator.naturalOrder()).orElse(star));
    }

    private boolean joinsSeveralStars(int bus) {
        return IntStream.range(0, circuit.branches().size()).filter(b -> circuit.fromBus(b) == bus && circuit.branches().get(b).leg() > 0).count() > 1;
    }

    private Actuator actuator(List<Integer> members) {
        // The coarsest leads: the others can follow it more closely than it could follow them.
        Control leader = members.stream().map(this::control).max(Comparator.comparingDouble(control -> control.isTapChanger() ? (float) Math.abs(step(control)) : 0)).orElseThrow();
        Integer limit = leader.isTapChanger() ? parameters.maxTapOperations() : parameters.maxShuntOperations();
        int cap = Objects.requireNonNullElse(limit, Integer.MAX_VALUE);
        int[] present = members.stream().mapToInt(member -> control(member).present()).toArray();
        List<int[]> options = IntStream.rangeClosed(leader.low(), leader.high()).mapToObj(position -> members.stream().mapToInt(member -> follow(control(member), leader, position)).toArray())
            .filter(option -> IntStream.range(0, option.length).allMatch(i -> option[i] >= control(members.get(i)).low() && option[i] <= control(members.get(i)).high()
                && Math.abs(option[i] - present[i]) <= cap)).toList();
        if (options.isEmpty()) {
            throw new StudyException("The transformers in parallel with '" + leader.id() + "' cannot be aligned within their ranges and maxTapOperations");
        }
        return new Actuator(Ints.toArray(members), present, options, cap, members.stream().map(this::control).anyMatch(Actuators::isOffLoad));
    }

    /** May lie outside the follower's range. */
    private int follow(Control follower, Control leader, int position) {
        if (follower.id().equals(leader.id())) {
            return position;
        }
        boolean align = parameters.parallelTransformers() == TapCoordinationParameters.Parallel.ALIGN;
        double perStep = step(leader) / step(follower);
        if (!align && Math.abs(Math.abs(perStep) - 1) < LIKE_STEPS) {
            return follower.present() + (position - leader.present()) * (int) Math.signum(perStep);
        }
        double wanted = gain(leader, position) + (align ? 0 : gain(follower, follower.present()) - gain(leader, leader.present()));
        int nearest = IntStream.rangeClosed(follower.low(), follower.high()).boxed().min(Comparator.comparingDouble(own -> Math.abs(gain(follower, own) - wanted))).orElseThrow();
        return Math.abs(gain(follower, nearest) - wanted) <= Math.abs(step(follower)) ? nearest : follower.low() - 1;
    }

    /** The logarithm of the ratio, in the same direction whichever way round a transformer is connected. */
    private double gain(Control control, int position) {
        double gain = Math.log(Objects.requireNonNull(control.taps()).at(position).ratio());
        return circuit.branches().get(control.branch()).leg() > 0 || circuit.fromBus(control.branch()) > circuit.toBus(control.branch()) ? gain : -gain;
    }

    private double step(Control control) {
        return (gain(control, control.high()) - gain(control, control.low())) / (control.high() - control.low());
    }

    private Control control(int index) {
        return circuit.controls().get(index);
    }
}
