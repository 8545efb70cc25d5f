// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.auto.service.AutoService;
import com.powsybl.commons.datasource.ReadOnlyDataSource;
import com.powsybl.commons.datasource.ReadOnlyMemDataSource;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import com.powsybl.iidm.network.ValidationException;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.text.AbstractTextImporter;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Properties;

/** Reads an OpenDSS script into a balanced IIDM network that carries its phase data. Nothing is executed or written. */
@AutoService(Importer.class)
public final class OpenDssImporter extends AbstractTextImporter {
    public OpenDssImporter() {
        super("dss");
    }

    /** A script that is one text. */
    public static Network read(String name, String script) {
        ReadOnlyMemDataSource source = new ReadOnlyMemDataSource(name);
        source.putData(name + ".dss", script.getBytes(StandardCharsets.UTF_8));
        return new OpenDssImporter().importData(source, NetworkFactory.findDefault(), null, ReportNode.NO_OP);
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
    protected Network read(ReadOnlyDataSource source, String fileName, NetworkFactory factory, Properties parameters) throws IOException {
        DssCircuit circuit = Script.read(new ScriptFiles(source), fileName);
        try {
            // The network's id shares its name space with the buses, whose names have no dot.
            return NetworkWriter.write(circuit, factory.createNetwork("Circuit." + source.getBaseName(), getFormat()));
        } catch (ValidationException e) {
            throw new StudyException(fileName + ": " + e.getMessage(), e);
        }
    }
}
