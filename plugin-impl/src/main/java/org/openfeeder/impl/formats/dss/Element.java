// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** An element as its script defines it: the values that it was given, in order, since later ones undo earlier ones. */
final class Element {

    static final int MAX_CONDUCTORS = 24;

    final ElementClass kind;
    final String name;
    final Place place;
    private final List<Argument> values = new ArrayList<>();
    /** The elements that a value names. */
    private final Map<Argument, List<Element>> references = new HashMap<>();
    /** By terminal; both count from 1. */
    private final SetMultimap<Integer, Integer> openConductors = HashMultimap.create(0, 0);
    private @Nullable Element snapshot;

    Element(ElementClass kind, String name, Place place) {
        this.kind = kind;
        this.name = name;
        this.place = place;
    }

    String id() {
        return kind.title() + "." + name;
    }

    List<Argument> values() {
        return Collections.unmodifiableList(values);
    }

    void add(Argument value, List<Element> named) {
        values.add(value);
        if (!named.isEmpty()) {
            references.put(value, named);
        }
        snapshot = null;
    }

    /** Takes another's values in place of its own, but for some properties. */
    void becomeLike(Element model, Set<String> except) {
        values.removeIf(own -> !except.contains(own.name()));
        model.values.stream().filter(value -> !except.contains(value.name())).forEach(value -> add(value, model.references.getOrDefault(value, List.of())));
    }

    /** As it stands now, whatever is edited later. */
    Element snapshot() {
        if (snapshot == null) {
            Element copy = new Element(kind, name, place);
            copy.becomeLike(this, Set.of());
            snapshot = copy;
        }
        return snapshot;
    }

    <R extends Replay> R replay(R state) {
        return replay(state, Collections.emptyNavigableSet(), 0);
    }

    /** {@code builds} are the commands at which OpenDSS built its matrices; those from {@code until} on do not count after the last value. */
    <R extends Replay> R replay(R state, NavigableSet<Integer> builds, int until) {
        for (int i = 0; i < values.size(); i++) {
            state.set(values.get(i));
            int command = values.get(i).place().command();
            int next = i + 1 < values.size() ? values.get(i + 1).place().command() : until;
            if (next != command || i + 1 == values.size()) {
                state.endEdit();
            }
            if (Objects.requireNonNullElse(builds.higher(command), next) < next) {
                state.build();
            }
        }
        return state;
    }

    /** The last value of any of these properties. */
    Optional<Argument> last(String... properties) {
        List<String> wanted = Arrays.asList(properties);
        for (Argument value : values.reversed()) {
            if (wanted.contains(value.name())) {
                return Optional.of(value);
            }
        }
        return Optional.empty();
    }

    Argument require(String property) {
        return last(property).orElseThrow(() -> error("has no " + property));
    }

    /** A terminal that is given no bus has one of its own. */
    Argument bus(String property, int terminal) {
        return last(property).orElseGet(() -> ownBus(terminal));
    }

    Argument ownBus(int terminal) {
        return new Argument("bus", name.replace('.', '_') + "_" + terminal, place);
    }

    double number(String property, double byDefault) {
        return last(property).map(Argument::number).orElse(byDefault);
    }

    double positive(String property, double byDefault) {
        return last(property).map(Argument::positive).orElse(byDefault);
    }

    int whole(String property, int least, int most, int byDefault) {
        return last(property).map(value -> value.whole(least, most)).orElse(byDefault);
    }

    boolean flag(String property, boolean byDefault) {
        return last(property).map(Argument::flag).orElse(byDefault);
    }

    /** The first of the choices is the default. */
    String choice(String property, String... choices) {
        return last(property).map(value -> value.choice(choices)).orElse(choices[0]);
    }

    boolean isDelta() {
        return last("conn").map(Argument::isDelta).orElse(false);
    }

    boolean isEnabled() {
        return flag("enabled", true);
    }

    /** Conductor 0 stands for all. */
    void operate(int terminal, int conductor, boolean opening) {
        List<Integer> conductors = conductor > 0 ? List.of(conductor) : IntStream.rangeClosed(1, MAX_CONDUCTORS).boxed().toList();
        if (opening) {
            openConductors.putAll(terminal, conductors);
        } else {
            openConductors.get(terminal).removeAll(conductors);
        }
    }

    boolean isOpen(int terminal, int conductor) {
        return openConductors.containsEntry(terminal, conductor);
    }

    /** Only a line can have some of its phases open. */
    boolean isConnected(int terminal, int phases) {
        long open = openConductors.isEmpty() ? 0 : IntStream.rangeClosed(1, phases).filter(conductor -> isOpen(terminal, conductor)).count();
        if (open > 0 && open < phases && kind != ElementClass.LINE && isEnabled()) {
            throw error("has a single conductor open, which is not supported");
        }
        return isEnabled() && open < phases;
    }

    List<Element> referredBy(Argument value) {
        return Objects.requireNonNull(references.get(value));
    }

    /** What the last value of a property names; nothing for {@code none}. */
    Optional<Element> referred(String property) {
        return last(property).map(references::get).map(List::getLast);
    }

    StudyException error(String fault) {
        return place.error(id() + " " + fault);
    }
}
