// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import com.google.common.primitives.Primitives;
import org.apache.commons.text.similarity.LevenshteinDistance;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts Jackson's complaints in a user's terms. */
final class JsonErrors {

    private static final Pattern MISSING = Pattern.compile("required attributes are not set \\[(.*)]");

    private JsonErrors() {
    }

    static String syntax(JsonProcessingException e) {
        JsonLocation at = e.getLocation();
        String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        return "not valid JSON" + where + ": " + e.getOriginalMessage().replaceAll("(?s)( \\(start marker| \\(for \\w+ starting|: enable `|, from `| \\(bound as).*", "");
    }

    static String binding(JsonProcessingException e, JsonNode tree) {
        if (!(e instanceof JsonMappingException mapping)) {
            return e.getOriginalMessage();
        }
        String path = path(mapping);
        if (e instanceof UnrecognizedPropertyException unknown) {
            return "unknown key '" + path + "'; did you mean '" + nearest(unknown.getPropertyName(), unknown.getKnownPropertyIds()) + "'?";
        }
        String prefix = path.isEmpty() ? "" : path + ": ";
        if (e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            return prefix + "expected " + describe(mismatch.getTargetType()) + found(mapping, tree);
        }
        Throwable cause = Throwables.getRootCause(e);
        if (cause instanceof NullPointerException) {
            return prefix + "null is not allowed here";
        }
        String message = cause instanceof JsonProcessingException json ? json.getOriginalMessage() : String.valueOf(cause.getMessage());
        Matcher missing = MISSING.matcher(message);
        return prefix + (missing.find() ? "missing " + missing.group(1) : message);
    }

    private static String path(JsonMappingException e) {
        return e.getPath().stream().map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
            .collect(Collectors.joining()).replaceFirst("^\\.", "");
    }

    private static String found(JsonMappingException e, JsonNode tree) {
        JsonNode node = tree;
        for (JsonMappingException.Reference step : e.getPath()) {
            node = step.getFieldName() == null ? node.path(step.getIndex()) : node.path(step.getFieldName());
        }
        return node.isMissingNode() ? "" : ", found " + Ascii.truncate(node.toString(), 60, "...");
    }

    private static String describe(Class<?> type) {
        if (type.isEnum()) {
            return "one of " + Arrays.toString(type.getEnumConstants());
        }
        return switch (Primitives.wrap(type).getSimpleName()) {
            case "Integer", "Long" -> "a whole number";
            case "Double" -> "a number with a decimal point";
            case "Boolean" -> "true or false";
            case "String" -> "text";
            default -> Iterable.class.isAssignableFrom(type) ? "a list, as in [1, 2]" : "an object, as in {\"key\": value}";
        };
    }

    private static String nearest(String key, Collection<Object> known) {
        String typed = Ascii.truncate(key, 100, "").toLowerCase(Locale.ROOT);
        return known.stream().map(Object::toString).sorted()
            .min(Comparator.comparingInt(candidate -> distance(typed, candidate.toLowerCase(Locale.ROOT)))).orElse("");
    }

    private static int distance(String typed, String candidate) {
        int edits = LevenshteinDistance.getDefaultInstance().apply(typed, candidate);
        // A key typed without its unit is nearer than its length says.
        return candidate.startsWith(typed) ? Math.min(edits, 2) : edits;
    }
}
