// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import org.openfeeder.impl.present.tables.ConsoleSummary;

import java.io.PrintStream;

/** Ends a command with a message alone: itools prints the stack trace of whatever a tool throws. */
final class CommandFailure extends RuntimeException {

    private static final long serialVersionUID = 1L;

    CommandFailure(String message) {
        super(message, null, false, false);
    }

    @Override
    public void printStackTrace(PrintStream err) {
        err.println("error: " + ConsoleSummary.plain(String.valueOf(getMessage())));
    }
}
