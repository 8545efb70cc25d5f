// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Splitter;
import org.openfeeder.impl.support.Words;

import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The elements and options that a script has defined so far. */
final class DssCircuit {

    private static final int MAX_ELEMENTS = 2_000_000;
    private static final int MAX_VALUES = 5000;
    private static final Map<String, ElementClass> REFERENCES = references();
    /** Their readers know what {@code like} leaves out. */
    private static final Set<ElementClass> OWN_LIKE = EnumSet.of(ElementClass.LINE, ElementClass.LINECODE, ElementClass.TRANSFORMER, ElementClass.XFMRCODE, ElementClass.LOAD);
    private static final Set<String> NOT_BY_LIKE = Set.of("bus1", "bus2", "vlimit", "tapnum");

    final Options options;
    final Notes notes = new Notes();
    final EarlierSolves solves;
    /** By bus: x and y, as a drawing has them. */
    final Map<String, double[]> coordinates = new HashMap<>();
    final SwitchControls switchControls = new SwitchControls(this);
    private final Map<ElementClass, Map<String, Element>> elements = new EnumMap<>(ElementClass.class);
    private int count;

    DssCircuit(double frequency, ScriptFiles files, ScriptReader.Settler settler) {
        options = new Options(frequency);
        solves = new EarlierSolves(this, files, settler);
    }

    Collection<Element> all(ElementClass kind) {
        return byName(kind).values();
    }

    /** OpenDSS takes a second {@code New} of a name as an edit or as a second element, by its version. */
    Element create(ElementClass kind, String name, Place place) {
        Element element = new Element(kind, name, place);
        beforeChanging(element);
        Element before = kind == ElementClass.PASSIVE ? null : byName(kind).putIfAbsent(name, element);
        if (before != null && !kind.isLibrary()) {
            throw element.error("is defined a second time; the first is in " + before.place);
        }
        if (++count > MAX_ELEMENTS) {
            throw place.error("more than " + MAX_ELEMENTS + " elements");
        }
        if (kind == ElementClass.LINE) {
            element.add(new Argument("earthmodel", options.earthModel, place), List.of());
        }
        return before == null ? element : before;
    }

    Optional<Element> lookUp(ElementClass kind, String name) {
        return Optional.ofNullable(byName(kind).get(name));
    }

    Element find(ElementClass kind, String name, Place place) {
        return kind == ElementClass.PASSIVE ? new Element(kind, name, place) : lookUp(kind, name)
                .orElseThrow(() -> place.error((kind.title().isEmpty() ? "" : kind.title() + ".") + name + " is not defined" + Words.suggestion(name, byName(kind).keySet())));
    }

    /** By {@code Class.name}. */
    Element find(Argument target) {
        return target.word().startsWith("circuit.") ? find(ElementClass.VSOURCE, "source", target.place()) : find(classOf(target), nameOf(target), target.place());
    }

    static ElementClass classOf(Argument target) {
        if (target.text().indexOf('.') < 1 || target.text().endsWith(".")) {
            throw target.error("is not of the form Class.name");
        }
        return ElementClass.named(target.word().substring(0, target.word().indexOf('.')), target.place());
    }

    static String nameOf(Argument target) {
        return classOf(target) == ElementClass.UNSUPPORTED ? target.word() : target.word().substring(target.word().indexOf('.') + 1);
    }

    /** Returns the element, or the last one that it was made like. */
    Element edit(Element element, List<Argument> arguments) {
        Element last = element;
        int property = -1;
        for (int i = 0; i < arguments.size() && element.kind != ElementClass.PASSIVE; i++) {
            Argument argument = arguments.get(i);
            if (argument.text().isEmpty()) {
                if (arguments.stream().skip(i).anyMatch(later -> !later.text().isEmpty())) {
                    notes.add("As in OpenDSS, the values that follow an empty one on its line are not read", element.id());
                }
                break;
            }
            if (element.kind != ElementClass.UNSUPPORTED || argument.name().length() > 1 && "enabled".startsWith(argument.name())) {
                property = element.kind.property(argument, property);
                Argument value = element.kind.accept(argument, property);
                if (value != null) {
                    assign(element, value);
                    last = value.name().equals("like") ? find(element.kind, value.word(), value.place()) : last;
                }
            }
        }
        switchControls.endEdit(element);
        return last;
    }

    private void assign(Element element, Argument value) {
        if (element.values().size() > MAX_VALUES) {
            throw value.place().error(element.id() + " is given more than " + MAX_VALUES + " values");
        }
        beforeChanging(element);
        if (value.name().equals("like")) {
            makeLike(element, value);
            return;
        }
        element.add(value, named(value));
        switchControls.set(element, value);
        if (value.name().equals("tapnum")) {
            moveTap(element, value);
        }
    }

    private void beforeChanging(Element element) {
        if (!element.kind.isLibrary() && !SwitchControls.isProtection(element)) {
            solves.beforeChange();
        }
    }

    private void makeLike(Element element, Argument value) {
        Element model = find(element.kind, value.word(), value.place()).snapshot();
        if (OWN_LIKE.contains(element.kind)) {
            element.add(value, List.of(model));
        } else {
            element.becomeLike(model, NOT_BY_LIKE);
        }
        element.add(new Argument("enabled", "yes", value.place()), List.of());
    }

    /** A code is copied as it stands, and other data is followed through later edits. A load shape is both, for its peak and for its values. */
    private List<Element> named(Argument value) {
        ElementClass kind = REFERENCES.get(value.name());
        if (kind == null || value.word().equals("none") && lookUp(kind, "none").isEmpty()) {
            return List.of();
        }
        if (kind == ElementClass.LOADSHAPE && value.word().equals("default") && lookUp(kind, "default").isEmpty()) {
            edit(create(kind, "default", value.place()), Argument.split(Shape.BUILT_IN, value.place()));
        }
        List<Element> found = (value.name().endsWith("s") ? value.items() : List.of(value)).stream().map(item -> find(kind, item.word(), value.place())).toList();
        return switch (kind) {
            case LINECODE, XFMRCODE -> List.of(found.getFirst().snapshot());
            case LOADSHAPE -> List.of(found.getFirst().snapshot(), found.getFirst());
            default -> found;
        };
    }

    /** It moves the transformer's tap at once, so it takes its place among that one's values. */
    private void moveTap(Element control, Argument position) {
        Element transformer = find(ElementClass.TRANSFORMER, control.require("transformer").word(), position.place());
        transformer.add(new Argument("tapnum", control.last("winding", "tapwinding").map(Argument::number).orElse(1.0) + " " + position.number(), position.place()), List.of());
    }

    private Map<String, Element> byName(ElementClass kind) {
        return elements.computeIfAbsent(kind, key -> new LinkedHashMap<>());
    }

    private static Map<String, ElementClass> references() {
        Map<String, ElementClass> byProperty = new HashMap<>();
        Map.of(ElementClass.LINECODE, "linecode", ElementClass.XFMRCODE, "xfmrcode", ElementClass.LINEGEOMETRY, "geometry", ElementClass.LINESPACING, "spacing",
                ElementClass.WIREDATA, "wire wires", ElementClass.CNDATA, "cncable cncables", ElementClass.TSDATA, "tscable tscables",
                ElementClass.XYCURVE, "effcurve p-tcurve vvc_curve1 voltwatt_curve", ElementClass.LOADSHAPE, "yearly daily duty", ElementClass.TSHAPE, "tyearly tdaily")
                .forEach((kind, properties) -> Splitter.on(' ').split(properties).forEach(property -> byProperty.put(property, kind)));
        return byProperty;
    }
}
