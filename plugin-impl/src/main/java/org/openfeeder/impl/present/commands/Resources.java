// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The files that ship in the plugin's jar: examples and help. */
public final class Resources {

    private Resources() {
    }

    public static Optional<String> find(String name) {
        try (InputStream in = Resources.class.getResourceAsStream("/org/openfeeder/impl/" + name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("The plugin's jar lacks " + name));
    }
}
