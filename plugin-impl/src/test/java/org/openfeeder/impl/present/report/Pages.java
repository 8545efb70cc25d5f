// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.powsybl.iidm.network.Network;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.Sketch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Writes reports as a user does. */
final class Pages {

    static final String MARKUP_ID = "<b id=\"x\">$&amp;'</b>";

    private Pages() {
    }

    static String of(Path folder, Object... words) throws IOException {
        Path page = folder.resolve("report.html");
        Printed.by(Stream.concat(Stream.of(words), Stream.of("--report-file", page)).toArray()).succeeded();
        return Files.readString(page);
    }

    static String of(Path folder, Network network, String command, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("case.xiidm"), Cases.xml(network));
        return of(folder, Stream.concat(Stream.of(command, "--case-file", file), Stream.of(options)).toArray());
    }

    /** Every analysis has something to do here, and every id that it shows looks like markup. */
    static Network withMarkupForIds() {
        Sketch sketch = Sketch.chain(2, false).bus(MARKUP_ID, 20);
        sketch.line("line " + MARKUP_ID, "B2", MARKUP_ID, 2, 2);
        sketch.line("tie " + MARKUP_ID, "B0", MARKUP_ID, 1, 1).getTerminal1().disconnect();
        sketch.load("load " + MARKUP_ID, MARKUP_ID, 3, 3);
        sketch.bank("bank " + MARKUP_ID, MARKUP_ID, 0.3, 0, 2);
        return sketch.network().setName("network " + MARKUP_ID);
    }
}
