// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.google.common.base.Splitter;
import com.powsybl.commons.PowsyblException;
import com.powsybl.commons.config.ModuleConfig;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Parameter values from one origin, to be laid over those of the origins before it. */
record ParameterOverlay(String origin, ObjectNode values) {

    private static final String PROVIDER_KEY = "default-impl-name";

    static ParameterOverlay ofFile(Path file) {
        ObjectNode tree = Json.readFile(file);
        return new ParameterOverlay(file.toString(), (ObjectNode) withWholeNumbers(tree));
    }

    static ParameterOverlay ofText(String origin, Map<String, String> values) {
        ObjectNode tree = Json.MAPPER.createObjectNode();
        values.forEach((key, text) -> tree.set(key.strip(), parse(origin + ": " + key, text.strip())));
        return new ParameterOverlay(origin, Json.withoutVersion(tree, origin));
    }

    static ParameterOverlay ofConfig(String module, ModuleConfig config) {
        String origin = "configuration module " + module;
        Map<String, String> values = new TreeMap<>();
        for (String key : config.getPropertyNames()) {
            if (!PROVIDER_KEY.equals(key)) {
                values.put(key, text(config, key).orElseThrow(() -> new StudyException(origin + ": " + key + ": write the value as JSON in quotes, as in '[4, 12, 8]'")));
            }
        }
        return ofText(origin, values);
    }

    <P> P applyTo(P base, Class<P> type) {
        ObjectNode merged = Json.MAPPER.valueToTree(base);
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, JsonNode> entry : values.properties()) {
            String key = entry.getKey();
            if (!seen.add(key.toLowerCase(Locale.ROOT))) {
                throw new StudyException(origin + ": key '" + key + "' is given twice");
            }
            merged.properties().removeIf(old -> old.getKey().equalsIgnoreCase(key));
            Optional<Method> accessor = Arrays.stream(type.getMethods()).filter(method -> method.getName().equalsIgnoreCase(key)).findFirst();
            if (accessor.isEmpty() || !entry.getValue().isNull()) {
                boolean list = accessor.isPresent() && accessor.get().getReturnType() == List.class;
                merged.set(key, list ? asList(entry.getValue()) : entry.getValue());
            }
        }
        return Json.bind(merged, type, origin);
    }

    /** Scripts and spreadsheets write a count of 3 as 3.0. */
    private static JsonNode withWholeNumbers(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(entry -> entry.setValue(withWholeNumbers(entry.getValue())));
        } else if (node.isArray()) {
            node.forEach(ParameterOverlay::withWholeNumbers);
        }
        return node.isDouble() && node.canConvertToLong() && node.canConvertToExactIntegral() ? LongNode.valueOf(node.longValue()) : node;
    }

    private static JsonNode asList(JsonNode value) {
        if (!value.isTextual()) {
            return value;
        }
        ArrayNode list = Json.MAPPER.createArrayNode();
        Splitter.on(',').trimResults().omitEmptyStrings().split(value.asText().replaceFirst("^\\[(.*)]$", "$1")).forEach(list::add);
        return list;
    }

    private static JsonNode parse(String origin, String text) {
        // Plain words stay text, which Jackson turns into the number or flag that the key wants. So does [B1,B2], whose quotes a shell ate.
        boolean json = "null".equals(text) || text.startsWith("{") || text.startsWith("\"") || text.matches("(?s)\\[.*[\"{].*");
        try {
            return json ? Json.MAPPER.readTree(text) : TextNode.valueOf(text);
        } catch (JsonProcessingException e) {
            throw new StudyException(origin + ": " + JsonErrors.syntax(e), e);
        }
    }

    /** A module tells no value's type, and refuses to give it as another. */
    private static Optional<String> text(ModuleConfig config, String key) {
        List<Supplier<String>> readers = List.of(() -> config.getStringProperty(key), () -> Integer.toString(config.getIntProperty(key)),
            () -> Double.toString(config.getDoubleProperty(key)), () -> Boolean.toString(config.getBooleanProperty(key)),
            () -> Json.MAPPER.valueToTree(config.getStringListProperty(key)).toString());
        for (Supplier<String> reader : readers) {
            try {
                return Optional.of(reader.get());
            } catch (PowsyblException | ClassCastException ignored) {
                // Not of this type.
            }
        }
        return Optional.empty();
    }
}
