// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.openfeeder.StudyException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** An element as its script defines it: the values that it was given, in order, since later ones undo earlier ones. */
final class Element {
    final ElementClass kind;
    final String name;
    final Place place;
    final List<Argument> values = new ArrayList<>();
    /** The codes, wires and curves that a value names, as they stood then. */
    final Map<Argument, List<Element>> references = new HashMap<>();
    /** Counted from 1. */
    final Set<Integer> openTerminals = new HashSet<>();

    Element(ElementClass kind, String name, Place place) {
        this.kind = kind;
        this.name = name;
        this.place = place;
    }

    String id() {
        return kind.title() + "." + name;
    }

    Element copy() {
        Element copy = new Element(kind, name, place);
        copy.values.addAll(values);
        copy.references.putAll(references);
        return copy;
    }

    /** The last value of any of these properties. */
    Optional<Argument> last(String... properties) {
        List<String> wanted = Arrays.asList(properties);
        return values.reversed().stream().filter(value -> wanted.contains(value.name())).findFirst();
    }

    Argument require(String property) {
        return last(property).orElseThrow(() -> error("has no " + property));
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

    boolean isDelta() {
        return last("conn").map(Argument::isDelta).orElse(false);
    }

    boolean isConnected(int terminal) {
        return flag("enabled", true) && !openTerminals.contains(terminal);
    }

    List<Element> referredBy(Argument value) {
        return Objects.requireNonNull(references.get(value));
    }

    StudyException error(String fault) {
        return place.error(id() + " " + fault);
    }
}
