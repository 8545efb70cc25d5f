// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.scripts;

import com.google.auto.service.AutoService;
import com.powsybl.commons.datasource.DirectoryDataSource;
import com.powsybl.commons.datasource.ReadOnlyDataSource;
import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.dss.ScriptReader;
import org.openfeeder.impl.formats.text.AbstractTextImporter;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;

/** Offers OpenDSS scripts to PowSyBl. */
@AutoService(Importer.class)
public final class OpenDssImporter extends AbstractTextImporter {
    public OpenDssImporter() {
        super("dss", "txt");
    }

    /** A script that is one text. */
    public static Network read(String name, String script) {
        ReadOnlyMemDataSource source = new ReadOnlyMemDataSource(name);
        source.putData(name + ".dss", script.getBytes(StandardCharsets.UTF_8));
        return new OpenDssImporter().importData(source, NetworkFactory.findDefault(), null, ReportNode.NO_OP);
    }

    /** A file of any name. */
    public Network read(Path file) {
        try {
            return read(new DirectoryDataSource(Objects.requireNonNull(file.toAbsolutePath().getParent()), "script"), String.valueOf(file.getFileName()), NetworkFactory.findDefault(),
                    new Properties());
        } catch (IOException e) {
            throw new StudyException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    @Override
    public String getFormat() {
        return "OpenDSS";
    }

    @Override
    public String getComment() {
        return "OpenDSS script";
    }

    @Override
    protected boolean recognises(ReadOnlyDataSource source, String fileName) throws IOException {
        return !fileName.toLowerCase(Locale.ROOT).endsWith(".txt") || new ScriptReader(source, fileName).isMaster();
    }

    @Override
    protected Network read(ReadOnlyDataSource source, String fileName, NetworkFactory factory, Properties parameters) throws IOException {
        // The network's id shares its name space with the buses, whose names have no dot.
        return new ScriptReader(source, fileName).readInto(factory.createNetwork("Circuit." + source.getBaseName(), getFormat()), solved -> OwnLoad.of(solved, true).positions());
    }
}
