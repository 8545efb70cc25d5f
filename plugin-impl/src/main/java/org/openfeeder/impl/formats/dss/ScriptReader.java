// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.powsybl.commons.datasource.ReadOnlyDataSource;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ValidationException;
import org.openfeeder.StudyException;

import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads an OpenDSS script into a balanced IIDM network that carries its phase data. Nothing is executed or written. */
public final class ScriptReader {

    private static final Pattern MASTER = Pattern.compile("(?im)^\\h*(new\\h+(object\\h*=\\h*)?\"?circuit\\.|redirect\\h|compile\\h)");

    private final ScriptFiles files;
    private final String fileName;

    public ScriptReader(ReadOnlyDataSource source, String fileName) {
        files = new ScriptFiles(source);
        this.fileName = fileName;
    }

    /** Whether a line begins with one of the commands that every master has. */
    public boolean isMaster() throws IOException {
        return MASTER.matcher(files.read(fileName)).find();
    }

    public Network readInto(Network empty, Settler settler) throws IOException {
        DssCircuit circuit = Script.read(files, fileName, settler);
        try {
            return NetworkWriter.write(circuit, files, empty);
        } catch (ValidationException e) {
            throw new StudyException(fileName + ": " + e.getMessage(), e);
        }
    }

    /** Stands in for a script's {@code Solve}. */
    public interface Settler {

        /** Where the controls of a network come to rest, by id. */
        Map<String, Integer> positions(Network network);
    }
}
