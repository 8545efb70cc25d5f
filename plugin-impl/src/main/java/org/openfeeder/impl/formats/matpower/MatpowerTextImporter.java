// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.matpower;

import com.google.auto.service.AutoService;
import com.powsybl.commons.datasource.ReadOnlyDataSource;
import com.powsybl.commons.parameters.Parameter;
import com.powsybl.commons.parameters.ParameterType;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.text.AbstractTextImporter;
import org.openfeeder.impl.formats.text.TextFile;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Properties;

/** Reads a MATPOWER case from its {@code .m} text, with the unit conversions that follow the matrices. Nothing in the file is executed. */
@AutoService(Importer.class)
public final class MatpowerTextImporter extends AbstractTextImporter {

    private static final int MAX_BYTES = 256 << 20;
    private static final String IGNORE_DC_LINES = "matpower.import.ignore-dc-lines";

    public MatpowerTextImporter() {
        super("m");
    }

    static Network parse(String text, Network network, boolean ignoreDcLines) {
        CaseScript script = new CaseScript(text);
        if (script.field("dcline") != null && !ignoreDcLines) {
            CaseRow.of(script, "dcline", 3).stream().filter(row -> row.get(3) != 0).findFirst().ifPresent(row -> {
                throw row.error("DC lines are not converted. To leave them out, as MATPOWER does by default, give -I " + IGNORE_DC_LINES + "=true");
            });
        }
        CaseConverter.convert(script, network);
        return network;
    }

    @Override
    public String getFormat() {
        return "MATPOWER-M";
    }

    @Override
    public String getComment() {
        return "MATPOWER case as .m text";
    }

    @Override
    public List<Parameter> getParameters() {
        return List.of(new Parameter(IGNORE_DC_LINES, ParameterType.BOOLEAN, "Leave DC lines out, where they would be refused", false));
    }

    @Override
    protected Network read(ReadOnlyDataSource source, String fileName, NetworkFactory factory, Properties parameters) throws IOException {
        String text;
        try (InputStream in = source.newInputStream(fileName)) {
            text = TextFile.read(in, fileName, MAX_BYTES);
        }
        try {
            return parse(text, factory.createNetwork(source.getBaseName(), "MATPOWER"), Boolean.parseBoolean(parameters.getProperty(IGNORE_DC_LINES)));
        } catch (StudyException e) {
            throw new StudyException(fileName + ": " + e.getMessage(), e);
        }
    }
}
