// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.google.auto.service.AutoService;
import com.powsybl.commons.extensions.AbstractExtensionSerDe;
import com.powsybl.commons.extensions.ExtensionSerDe;
import com.powsybl.commons.io.DeserializerContext;
import com.powsybl.commons.io.SerializerContext;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.serde.NetworkSerializerContext;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.TapControl;

import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The phase extension as JSON text, which reads the same in XIIDM, JIIDM and BIIDM. Version 1.1 only adds to 1.0: the controls'
 * {@code ptRatio} and {@code name}, which a file of 1.0 reads as unknown, and parts that are left out where equipment does not have them.
 */
@AutoService(ExtensionSerDe.class)
@SuppressWarnings("rawtypes")
public final class PhaseExtensionSerDe<T extends Identifiable<T>> extends AbstractExtensionSerDe<T, PhaseExtension<T>> {
    private static final String VERSION = "1.1";
    private static final List<String> VERSIONS = List.of("1.0", VERSION);

    public PhaseExtensionSerDe() {
        super(PhaseExtension.NAME, "network", PhaseExtension.class, schema(VERSION), namespace(VERSION), "ofp");
    }

    @Override
    public String getVersion() {
        return VERSION;
    }

    @Override
    public @Nullable String getVersion(String namespaceUri) {
        return VERSIONS.stream().filter(version -> namespace(version).equals(namespaceUri)).findFirst().orElse(null);
    }

    @Override
    public Set<String> getVersions() {
        return Set.copyOf(VERSIONS);
    }

    @Override
    public void checkExtensionVersionSupported(String version) {
        if (!VERSIONS.contains(version)) {
            throw new StudyException("Version " + version + " of " + PhaseExtension.NAME + " is unknown; this release has " + String.join(" and ", VERSIONS));
        }
    }

    @Override
    public String getNamespaceUri(String version) {
        return namespace(version);
    }

    @Override
    public Stream<String> getNamespaceUriStream() {
        return VERSIONS.stream().map(PhaseExtensionSerDe::namespace);
    }

    @Override
    public List<InputStream> getXsdAsStreamList() {
        return VERSIONS.stream().map(version -> Objects.requireNonNull(PhaseExtensionSerDe.class.getResourceAsStream("/xsd/" + schema(version)))).toList();
    }

    @Override
    public void write(PhaseExtension<T> extension, SerializerContext context) {
        try {
            boolean first = context instanceof NetworkSerializerContext network && network.getExtensionVersion(PhaseExtension.NAME).filter("1.0"::equals).isPresent();
            if (first && !fitsFirstVersion(extension.data())) {
                throw new StudyException("The phase data of '" + extension.getExtendable().getId() + "' needs version " + VERSION + " of " + PhaseExtension.NAME);
            }
            context.getWriter().writeNodeContent((first ? Lazy.VERSION_1_0 : Lazy.MAPPER).writeValueAsString(extension.data()));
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

    private static boolean fitsFirstVersion(PhaseData data) {
        JsonNode tree = Lazy.MAPPER.valueToTree(data);
        return Stream.of("variant", "zip", "features", "inverter").allMatch(added -> tree.findValue(added) == null) && !"TIME".equals(tree.findPath("quantity").asText())
                && (data.source() == null || data.source().nodes().length == 3);
    }

    private static String schema(String version) {
        return "openFeederPhases_V" + version.replace('.', '_') + ".xsd";
    }

    private static String namespace(String version) {
        return "urn:openfeeder:iidm:phases:" + version.replace('.', '_');
    }

    /** These change no solution. */
    @JsonIgnoreProperties({"ptRatio", "name", "protection"})
    private interface WithoutRemarks {
    }

    /** PowSyBl makes every serializer at start-up, and most networks have no phase data. */
    private static final class Lazy {
        static final ObjectMapper MAPPER = JsonMapper.builder().defaultPropertyInclusion(JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS)).build();
        static final ObjectMapper VERSION_1_0 = MAPPER.copy().addMixIn(TapControl.class, WithoutRemarks.class).addMixIn(BankControl.class, WithoutRemarks.class)
                .addMixIn(PhaseData.class, WithoutRemarks.class);
    }
}
