// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The files that ship in the plugin's jar: examples, help, and the report's scripts and styles. */
public final class Bundled {

    private Bundled() {
    }

    public static Optional<String> find(String name) {
        try (InputStream in = Bundled.class.getResourceAsStream("/org/openfeeder/impl/" + name)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("The plugin's jar lacks " + name));
    }
}
