// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.common.base.Throwables;
import com.powsybl.commons.PowsyblException;
import com.powsybl.tools.Command;
import com.powsybl.tools.Tool;
import com.powsybl.tools.ToolRunningContext;
import org.apache.commons.cli.CommandLine;

import java.io.IOException;
import java.io.UncheckedIOException;

/** An itools command of the plugin. Bad input ends it with one line, and no stack trace. */
abstract class AbstractCommand implements Tool, Command {

    @Override
    public Command getCommand() {
        return this;
    }

    @Override
    public String getTheme() {
        return "Open Feeder";
    }

    @Override
    public void run(CommandLine line, ToolRunningContext context) {
        try {
            run(new Arguments(line, context));
            requirePrinted(context);
        } catch (ViolationFailure e) {
            requirePrinted(context);
            throw e;
        } catch (PowsyblException | IOException | UncheckedIOException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            throw new CommandFailure("Out of memory. Give Java more, as with JAVA_OPTS=-Xmx8g, or use fewer levels");
        } catch (ExceptionInInitializerError | UnsatisfiedLinkError e) {
            throw new CommandFailure("A library cannot start: " + Throwables.getRootCause(e).getMessage() + ". OpenLoadFlow unpacks one into the temporary folder "
                + System.getProperty("java.io.tmpdir") + ", which must let it be written and run. JAVA_OPTS=-Djava.io.tmpdir=FOLDER names another");
        }
    }

    abstract void run(Arguments arguments) throws IOException;

    /** A print stream keeps its failures to itself, as on a full disk. */
    private static void requirePrinted(ToolRunningContext context) {
        if (context.getOutputStream().checkError()) {
            throw new CommandFailure("standard output cannot be written");
        }
    }
}
