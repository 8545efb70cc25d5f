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
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Pattern;

/** Reads an OpenDSS script into a balanced IIDM network that carries its phase data. Nothing is executed or written. */
@AutoService(Importer.class)
public final class OpenDssImporter extends AbstractTextImporter {
    private static final Pattern MASTER = Pattern.compile("(?im)^\\h*(new\\h+(object\\h*=\\h*)?\"?circuit\\.|redirect\\h|compile\\h)");

    public OpenDssImporter() {
        super("dss", "txt");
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

    /** A text file is a script if a line begins with one of the commands that every master has. */
    @Override
    protected boolean recognises(ReadOnlyDataSource source, String fileName) throws IOException {
        return !fileName.toLowerCase(Locale.ROOT).endsWith(".txt") || MASTER.matcher(new ScriptFiles(source).read(fileName)).find();
    }

    @Override
    protected Network read(ReadOnlyDataSource source, String fileName, NetworkFactory factory, Properties parameters) throws IOException {
        ScriptFiles files = new ScriptFiles(source);
        DssCircuit circuit = Script.read(files, fileName);
        try {
            // The network's id shares its name space with the buses, whose names have no dot.
            return NetworkWriter.write(circuit, files, factory.createNetwork("Circuit." + source.getBaseName(), getFormat()));
        } catch (ValidationException e) {
            throw new StudyException(fileName + ": " + e.getMessage(), e);
        }
    }
}
