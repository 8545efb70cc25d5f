// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Utf8;
import com.google.common.collect.ImmutableList;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;

/** The JSON form of parameters and results, and its version. */
final class Json {

    static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(20).build()).build())
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
            DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS, DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES, MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
        .withCoercionConfigDefaults(config -> config.setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail))
        .defaultPropertyInclusion(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
        .build();

    private static final String VERSION = "1.1";
    /** Version 1.1 only adds keys. */
    private static final Set<String> READABLE = Set.of("1", "1.0", VERSION);
    private static final long MAX_BYTES = 1L << 30;

    private Json() {
    }

    static ObjectNode header() {
        return MAPPER.createObjectNode().put("version", VERSION);
    }

    static String write(ObjectNode header, Object value) {
        ObjectNode tree = header.setAll(MAPPER.<ObjectNode>valueToTree(value));
        return tree.toPrettyString() + "\n";
    }

    /** The file's object, without its version, which has been checked. */
    static ObjectNode readFile(Path file) {
        JsonNode tree;
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new StudyException(file + ": larger than the limit of 1 GB");
            }
            tree = parse(Files.readAllBytes(file));
        } catch (JsonProcessingException e) {
            throw new StudyException(file + ": " + JsonErrors.syntax(e), e);
        } catch (NoSuchFileException e) {
            throw new StudyException(file + ": no such file", e);
        } catch (IOException e) {
            throw new StudyException(file + ": cannot be read: " + e.getMessage(), e);
        }
        if (!(tree instanceof ObjectNode object)) {
            throw new StudyException(file + ": expected a JSON object, as in {\"key\": value}");
        }
        return withoutVersion(object, file.toString());
    }

    static ObjectNode withoutVersion(ObjectNode tree, String origin) {
        for (String key : ImmutableList.copyOf(tree.fieldNames())) {
            if ("version".equalsIgnoreCase(key)) {
                String version = tree.remove(key).asText();
                if (!READABLE.contains(version)) {
                    throw new StudyException(origin + ": version '" + version + "' is unknown; this release reads 1.0 and " + VERSION);
                }
            }
        }
        return tree;
    }

    static <T> T bind(ObjectNode tree, Class<T> type, String origin) {
        try {
            return MAPPER.treeToValue(tree, type);
        } catch (JsonProcessingException e) {
            throw new StudyException(origin + ": " + JsonErrors.binding(e, tree), e);
        }
    }

    private static JsonNode parse(byte[] bytes) throws IOException {
        // Jackson detects UTF-8 and UTF-16. Text that is neither comes from Windows.
        boolean wide = bytes.length > 3 && (bytes[0] == 0 || bytes[1] == 0 || bytes[2] == 0 || bytes[3] == 0);
        return wide || Utf8.isWellFormed(bytes) ? MAPPER.readTree(bytes) : MAPPER.readTree(new String(bytes, Charset.forName("windows-1252")));
    }
}
