// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import org.openfeeder.impl.support.Words;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The elements and options that a script has defined so far. */
final class DssCircuit {
    private static final int MAX_ELEMENTS = 2_000_000;
    private static final int MAX_VALUES = 5000;
    private static final Map<String, ElementClass> REFERENCES = Map.of("linecode", ElementClass.LINECODE, "xfmrcode", ElementClass.XFMRCODE, "geometry", ElementClass.LINEGEOMETRY,
        "spacing", ElementClass.LINESPACING, "wire", ElementClass.WIREDATA, "wires", ElementClass.WIREDATA, "effcurve", ElementClass.XYCURVE, "p-tcurve", ElementClass.XYCURVE);

    final Options options;
    /** By bus: x and y, as a drawing has them. */
    final Map<String, double[]> coordinates = new HashMap<>();
    private final Map<ElementClass, Map<String, Element>> elements = new EnumMap<>(ElementClass.class);
    private int count;

    DssCircuit(double frequency) {
        options = new Options(frequency);
    }

    Collection<Element> all(ElementClass kind) {
        return byName(kind).values();
    }

    /** OpenDSS takes a second {@code New} of a name as an edit or as a second element, by its version. */
    Element create(ElementClass kind, String name, Place place) {
        Element element = new Element(kind, name, place);
        Element before = kind == ElementClass.PASSIVE ? null : byName(kind).putIfAbsent(name, element);
        if (before != null && !REFERENCES.containsValue(kind)) {
            throw element.error("is defined a second time; the first is in " + before.place.file() + ", line " + before.place.line());
        }
        if (++count > MAX_ELEMENTS) {
            throw place.error("more than " + MAX_ELEMENTS + " elements");
        }
        if (kind == ElementClass.LINE) {
            element.values.add(new Argument("earthmodel", options.earthModel, place));
        }
        return before == null ? element : before;
    }

    Element find(ElementClass kind, String name, Place place) {
        Element element = kind == ElementClass.PASSIVE ? new Element(kind, name, place) : byName(kind).get(name);
        if (element == null) {
            throw place.error(kind.title() + "." + name + " is not defined" + Words.suggestion(name, byName(kind).keySet()));
        }
        return element;
    }

    void edit(Element element, List<Argument> arguments) {
        if (element.kind == ElementClass.PASSIVE) {
            arguments.stream().filter(value -> Set.of("action", "state", "normal").contains(value.name()) && value.word().matches("(?s).*(open|trip).*|o")).findFirst().ifPresent(value -> {
                throw value.unsupported();
            });
            return;
        }
        int property = -1;
        for (Argument argument : arguments) {
            property = element.kind.property(argument, property);
            Argument value = element.kind.accept(argument, property);
            if (value != null) {
                assign(element, value);
            }
        }
    }

    private void assign(Element element, Argument value) {
        if (element.values.size() > MAX_VALUES) {
            throw value.place().error(element.id() + " is given more than " + MAX_VALUES + " values");
        }
        if (value.name().equals("like")) {
            Element model = find(element.kind, value.word(), value.place()).copy();
            model.values.stream().filter(own -> !Set.of("enabled", "bus1", "bus2", "bus", "buses").contains(own.name())).forEach(element.values::add);
            element.references.putAll(model.references);
            return;
        }
        ElementClass referred = REFERENCES.get(value.name());
        if (referred != null) {
            element.references.put(value, (value.name().equals("wires") ? value.items() : List.of(value)).stream().map(item -> find(referred, item.word(), value.place()).copy()).toList());
        }
        element.values.add(value);
    }

    private Map<String, Element> byName(ElementClass kind) {
        return elements.computeIfAbsent(kind, key -> new LinkedHashMap<>());
    }
}
