// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.text;

import com.powsybl.commons.datasource.ReadOnlyDataSource;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/** An importer of a text format that has some extensions, in either letter case. */
public abstract class AbstractTextImporter implements Importer {

    private final List<String> extensions;

    protected AbstractTextImporter(String... extensions) {
        this.extensions = List.of(extensions);
    }

    @Override
    public List<String> getSupportedExtensions() {
        return extensions;
    }

    @Override
    public boolean exists(ReadOnlyDataSource source) {
        try {
            return fileName(source).isPresent();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Network importData(ReadOnlyDataSource source, NetworkFactory factory, @Nullable Properties parameters, ReportNode reportNode) {
        try {
            String name = fileName(source).orElseThrow(() -> new StudyException("There is no file " + source.getBaseName() + "." + extensions.getFirst()));
            return read(source, name, factory, parameters == null ? new Properties() : parameters);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected abstract Network read(ReadOnlyDataSource source, String fileName, NetworkFactory factory, Properties parameters) throws IOException;

    /** For an extension that other formats have too. */
    protected boolean recognises(ReadOnlyDataSource source, String fileName) throws IOException {
        return true;
    }

    private Optional<String> fileName(ReadOnlyDataSource source) throws IOException {
        for (String spelling : extensions.stream().flatMap(extension -> Stream.of(extension, extension.toUpperCase(Locale.ROOT))).toList()) {
            if (source.isDataExtension(spelling) && source.exists(null, spelling) && recognises(source, source.getBaseName() + "." + spelling)) {
                return Optional.of(source.getBaseName() + "." + spelling);
            }
        }
        return Optional.empty();
    }
}
