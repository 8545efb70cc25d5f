// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Analysis;
import org.openfeeder.LoadProfile;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.formats.profile.ProfileReader;
import org.openfeeder.impl.study.scripts.OpenDssImporter;
import org.openfeeder.impl.support.Bundled;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An embedded network with a ready study. Its files are {@code examples/NAME.xiidm} or {@code .dss}, and {@code examples/COMMAND/NAME.json} and {@code .csv}
 * where it needs them. NAME-day shares NAME's network.
 */
public record Example(String command, String name) {

    static Example named(String command, String name, List<String> names) {
        return names.stream().filter(name::equalsIgnoreCase).findFirst().map(found -> new Example(command, found))
            .orElseThrow(() -> new StudyException("There is no example '" + name + "' for " + command + ". Choose from: " + String.join(", ", names)));
    }

    public Network network() {
        Optional<String> script = Bundled.find("examples/" + name + ".dss");
        if (script.isPresent()) {
            return OpenDssImporter.read(name, script.get());
        }
        return NetworkSerDe.read(new ByteArrayInputStream(Bundled.text("examples/" + name.replaceFirst("-day$", "") + ".xiidm").getBytes(StandardCharsets.UTF_8)));
    }

    public <P extends StudyParameters> P parameters(Analysis<P, ?> analysis, P base) {
        Map<String, String> values = new LinkedHashMap<>();
        try {
            new ObjectMapper().readTree(Bundled.find(file(".json")).orElse("{}")).properties().forEach(entry -> values.put(entry.getKey(), entry.getValue().toString()));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
        return analysis.updateParameters(base, values);
    }

    public @Nullable LoadProfile profile() throws IOException {
        Optional<String> text = Bundled.find(file(".csv"));
        return text.isEmpty() ? null : ProfileReader.read(new StringReader(text.get()), "the example's profile");
    }

    private String file(String extension) {
        return "examples/" + command + "/" + name + extension;
    }
}
