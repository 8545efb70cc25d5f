// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.tools.CommandLineTools;
import com.powsybl.tools.Main;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Starts itools in Open Feeder's distribution. itools makes a temporary folder before any tool runs, and prints a stack trace if it cannot. */
public final class Launcher {

    private Launcher() {
    }

    public static void main(String[] args) {
        Path folder = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(folder), "open-feeder", null));
        } catch (IOException e) {
            System.err.println("error: the temporary folder " + folder + " cannot be written. Name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
            System.exit(CommandLineTools.EXECUTION_ERROR_STATUS);
        }
        Main.main(args);
    }
}
