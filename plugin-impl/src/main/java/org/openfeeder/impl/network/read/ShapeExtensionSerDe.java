// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.auto.service.AutoService;
import com.google.common.base.Splitter;
import com.powsybl.commons.extensions.AbstractExtensionSerDe;
import com.powsybl.commons.extensions.ExtensionSerDe;
import com.powsybl.commons.io.DeserializerContext;
import com.powsybl.commons.io.SerializerContext;
import com.powsybl.commons.io.TreeDataWriter;
import com.powsybl.iidm.network.Network;
import org.openfeeder.LoadShapes;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.ShapeTable;

import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The shapes as JSON text, cut into parts that are short enough for every IIDM format. */
@AutoService(ExtensionSerDe.class)
@SuppressWarnings("rawtypes")
public final class ShapeExtensionSerDe extends AbstractExtensionSerDe<Network, ShapeExtension> {

    private static final String PART = "part";
    private static final int PART_LENGTH = 10_000;

    public ShapeExtensionSerDe() {
        super(ShapeExtension.NAME, "network", ShapeExtension.class, "openFeederShapes_V1_0.xsd", "urn:openfeeder:iidm:shapes:1_0", "ofs");
    }

    @Override
    public Map<String, String> getArrayNameToSingleNameMap() {
        return Map.of("parts", PART);
    }

    @Override
    public void write(ShapeExtension extension, SerializerContext context) {
        Stored stored = new Stored(extension.lastMode(), new EnumMap<>(LoadShapes.class), new EnumMap<>(LoadShapes.class));
        for (LoadShapes mode : List.of(LoadShapes.DAILY, LoadShapes.YEARLY)) {
            try {
                stored.tables().put(mode, extension.table(mode));
            } catch (StudyException e) {
                stored.refusals().put(mode, String.valueOf(e.getMessage()));
            }
        }
        TreeDataWriter writer = context.getWriter();
        writer.writeStartNodes();
        for (String part : Splitter.fixedLength(PART_LENGTH).split(toJson(stored))) {
            writer.writeStartNode(getNamespaceUri(), PART);
            writer.writeNodeContent(part);
            writer.writeEndNode();
        }
        writer.writeEndNodes();
    }

    @Override
    public ShapeExtension read(Network network, DeserializerContext context) {
        StringBuilder json = new StringBuilder();
        context.getReader().readChildNodes(part -> json.append(context.getReader().readContent()));
        try {
            Stored stored = new JsonMapper().readValue(json.toString(), Stored.class);
            ShapeExtension extension = new ShapeExtension(stored.lastMode(), mode -> Optional.ofNullable(stored.tables().get(mode))
                    .orElseThrow(() -> new StudyException(stored.refusals().getOrDefault(mode, "The network's load shapes are damaged"))));
            network.addExtension(ShapeExtension.class, extension);
            return extension;
        } catch (JsonProcessingException e) {
            throw new StudyException("The network's load shapes are damaged: " + e.getOriginalMessage(), e);
        }
    }

    /** In ASCII, so that no cut falls inside a character. */
    private static String toJson(Stored stored) {
        try {
            return JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build().writeValueAsString(stored);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private record Stored(LoadShapes lastMode, Map<LoadShapes, ShapeTable> tables, Map<LoadShapes, String> refusals) { }
}
