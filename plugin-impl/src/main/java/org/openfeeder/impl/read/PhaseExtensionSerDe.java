// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.read;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.auto.service.AutoService;
import com.powsybl.commons.extensions.AbstractExtensionSerDe;
import com.powsybl.commons.extensions.ExtensionSerDe;
import com.powsybl.commons.io.DeserializerContext;
import com.powsybl.commons.io.SerializerContext;
import com.powsybl.iidm.network.Identifiable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.model.phase.PhaseData;

import java.io.UncheckedIOException;

/** Version 1.0 of the phase extension: its data as JSON text, which reads the same in XIIDM, JIIDM and BIIDM. */
@AutoService(ExtensionSerDe.class)
@SuppressWarnings("rawtypes")
public final class PhaseExtensionSerDe<T extends Identifiable<T>> extends AbstractExtensionSerDe<T, PhaseExtension<T>> {
    public PhaseExtensionSerDe() {
        super(PhaseExtension.NAME, "network", PhaseExtension.class, "openFeederPhases_V1_0.xsd", "urn:openfeeder:iidm:phases:1_0", "ofp");
    }

    @Override
    public void write(PhaseExtension<T> extension, SerializerContext context) {
        try {
            context.getWriter().writeNodeContent(Lazy.MAPPER.writeValueAsString(extension.data()));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public PhaseExtension<T> read(T equipment, DeserializerContext context) {
        try {
            PhaseExtension<T> extension = new PhaseExtension<>(Lazy.MAPPER.readValue(context.getReader().readContent(), PhaseData.class));
            equipment.addExtension(PhaseExtension.class, extension);
            return extension;
        } catch (JsonProcessingException e) {
            throw new StudyException("The phase data of '" + equipment.getId() + "' is damaged: " + e.getOriginalMessage(), e);
        }
    }

    /** PowSyBl makes every serializer at start-up, and most networks have no phase data. */
    private static final class Lazy {
        static final ObjectMapper MAPPER = JsonMapper.builder().defaultPropertyInclusion(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS)).build();
    }
}
