// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

class ExpandedSizeTest {

    private static final int LIMIT = 4 << 20;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"grid.xiidm.gz", "grid.zip", "nested.zip"})
    void theLimitHoldsForWhatAFileExpandsTo(String name) throws IOException {
        Path file = Files.write(folder.resolve(name), packed(name, new byte[LIMIT + 1]));
        assertThat(Files.size(file)).isLessThan(LIMIT / 100);

        assertThatThrownBy(() -> ExpandedSize.check(file, LIMIT)).hasMessage(file + ": expands to more than the limit of 4 MB");
        assertThatCode(() -> ExpandedSize.check(file, 2 * LIMIT)).doesNotThrowAnyException();
    }

    private static byte[] packed(String name, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (name.endsWith(".gz")) {
            try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
                out.write(content);
            }
        } else {
            boolean nested = name.startsWith("nested");
            try (ZipOutputStream out = new ZipOutputStream(bytes)) {
                out.putNextEntry(new ZipEntry(nested ? "inner.zip" : "grid.xml"));
                out.write(nested ? packed("inner.zip", content) : content);
            }
        }
        return bytes.toByteArray();
    }
}
