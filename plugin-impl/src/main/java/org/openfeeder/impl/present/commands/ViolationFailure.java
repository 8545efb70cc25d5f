// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.tools.Main;
import org.openfeeder.impl.present.tables.ConsoleSummary;

import java.io.PrintStream;

/**
 * Ends a command whose outputs are written, and whose result breaks limits, with an exit code of its own. A tool can return none to
 * itools, which cleans up, prints what was thrown and exits with 3. So the exit is made from the printing.
 */
final class ViolationFailure extends RuntimeException {

    private static final long serialVersionUID = 1L;
    private static final int EXIT_CODE = 4;

    ViolationFailure(String message) {
        super(message, null, false, false);
    }

    @Override
    public void printStackTrace(PrintStream err) {
        err.println("error: " + ConsoleSummary.plain(String.valueOf(getMessage())) + ", and --" + StudyOptions.FAIL_ON_VIOLATION + " was given");
        // A program that runs the command in its own JVM keeps that JVM, and gets 3.
        if (StackWalker.getInstance().walk(frames -> frames.anyMatch(frame -> Main.class.getName().equals(frame.getClassName())))) {
            System.exit(EXIT_CODE);
        }
    }
}
