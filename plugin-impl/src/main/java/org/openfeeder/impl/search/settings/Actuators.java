// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.settings;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.primitives.Ints;
import org.openfeeder.StudyException;
import org.openfeeder.impl.flow.Control;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.support.Words;
import org.openfeeder.tap.TapCoordinationParameters;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what may move in a part. */
public final class Actuators {

    /** Steps that differ by less than this share are taken one for one. */
    private static final double LIKE_STEPS = 0.2;

    private final List<Control> controls;
    private final TapCoordinationParameters parameters;
    private final Set<String> locked;

    private Actuators(Part part, TapCoordinationParameters parameters, Set<String> locked) {
        this.locked = locked;
        controls = part.controls();
        this.parameters = parameters;
    }

    public static List<Actuator> of(Part part, TapCoordinationParameters parameters, Set<String> locked, Consumer<String> warnings) {
        Actuators finder = new Actuators(part, parameters, locked);
        finder.warnOfWholeBanks(warnings);
        List<Actuator> actuators = new ArrayList<>();
        for (List<Integer> group : finder.groups()) {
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
    public static void check(List<Part> parts, TapCoordinationParameters parameters) {
        Multimap<String, Control> known = ArrayListMultimap.create();
        for (Control control : parts.stream().flatMap(part -> part.controls().stream()).toList()) {
            known.put(control.id(), control);
            known.put(control.equipmentId(), control);
        }
        for (String id : Objects.requireNonNullElse(parameters.devices(), List.<String>of())) {
            if (!known.containsKey(id)) {
                throw new StudyException("devices: the network has no energised tap changer or shunt compensator '" + id + "'" + Words.suggestion(id, known.keySet()));
            }
            if (!parameters.moveOffLoadTaps() && known.get(id).stream().allMatch(Control::isOffLoad)) {
                throw new StudyException("devices: '" + id + "' is an off-load tap changer, which moves only with moveOffLoadTaps=true");
            }
        }
    }

    /** Each group moves together. */
    private Collection<List<Integer>> groups() {
        boolean independent = parameters.parallelTransformers() == TapCoordinationParameters.Parallel.INDEPENDENT;
        Function<Integer, Object> key = index -> independent || !control(index).isTapChanger() ? index : ratios(control(index)).group();
        return IntStream.range(0, controls.size()).boxed().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList())).values();
    }

    private boolean mayMove(int index) {
        Control control = control(index);
        List<String> listed = parameters.devices();
        boolean wanted = listed == null ? control.kind() != Control.Kind.FIXED_SHUNT : listed.contains(control.id()) || isListedWithItsBank(control, listed);
        return wanted && !locked.contains(control.equipmentId()) && control.low() < control.high() && (parameters.moveOffLoadTaps() || !control.isOffLoad());
    }

    /** A bank of single-phase regulators has its first unit's id. That id means the unit where another unit is listed too, and else the bank. */
    private boolean isListedWithItsBank(Control control, List<String> listed) {
        String bankId = control.equipmentId();
        List<String> units = controls.stream().filter(other -> other.equipmentId().equals(bankId)).map(Control::id).toList();
        return listed.contains(bankId) && !(units.contains(bankId) && units.stream().filter(listed::contains).count() > 1);
    }

    private void warnOfWholeBanks(Consumer<String> warnings) {
        List<String> listed = Objects.requireNonNullElse(parameters.devices(), List.of());
        for (Control first : controls.stream().filter(control -> control.id().equals(control.equipmentId()) && isListedWithItsBank(control, listed)).toList()) {
            List<String> others = controls.stream().filter(other -> other.equipmentId().equals(first.id()) && !other.id().equals(first.id())).map(Control::id).toList();
            if (!others.isEmpty()) {
                warnings.accept("devices: '" + first.id() + "' is also the id of its bank, so " + Words.list(others) + " may move too");
            }
        }
    }

    private Actuator actuator(List<Integer> members) {
        // The coarsest leads: the others can follow it more closely than it could follow them.
        Control leader = members.stream().map(this::control).max(Comparator.comparingDouble(control -> control.isTapChanger() ? (float) Math.abs(step(control)) : 0)).orElseThrow();
        Integer limit = leader.isTapChanger() ? parameters.maxTapOperations() : parameters.maxShuntOperations();
        int cap = Objects.requireNonNullElse(limit, Integer.MAX_VALUE);
        int[] present = members.stream().mapToInt(member -> control(member).present()).toArray();
        List<int[]> options = IntStream.rangeClosed(leader.low(), leader.high())
            .mapToObj(position -> members.stream().mapToInt(member -> follow(control(member), leader, position)).toArray())
            .filter(option -> IntStream.range(0, option.length).allMatch(i -> control(members.get(i)).has(option[i]) && Math.abs(option[i] - present[i]) <= cap)).toList();
        if (options.isEmpty()) {
            throw new StudyException("The transformers in parallel with '" + leader.id() + "' cannot be aligned within their ranges and maxTapOperations");
        }
        return new Actuator(Ints.toArray(members), present, options, cap, members.stream().map(this::control).anyMatch(Control::isOffLoad));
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

    private static double gain(Control control, int position) {
        return ratios(control).gains()[position - control.low()];
    }

    private static double step(Control control) {
        return (gain(control, control.high()) - gain(control, control.low())) / (control.high() - control.low());
    }

    private static Control.Ratios ratios(Control control) {
        return Objects.requireNonNull(control.ratios());
    }

    private Control control(int index) {
        return controls.get(index);
    }
}
