// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.powsybl.computation.ComputationManager;
import com.powsybl.tools.CommandLineTools;
import com.powsybl.tools.ToolInitializationContext;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Options;
import org.openfeeder.impl.network.apply.CallingThread;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;

/** What an itools command, run in this JVM, printed and returned. */
public record Printed(int status, String out, String err) {

    public static Printed by(Object... words) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = new CommandLineTools().run(Stream.of(words).map(Object::toString).toArray(String[]::new),
            new Context(new PrintStream(out, true, StandardCharsets.UTF_8), new PrintStream(err, true, StandardCharsets.UTF_8), FileSystems.getDefault(), new Options()));
        return new Printed(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public Printed succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public Printed failedWith(String... messages) {
        assertThat(status).as(out).isNotZero();
        assertThat(err).contains(messages).doesNotContain("\tat ");
        return this;
    }

    private record Context(PrintStream getOutputStream, PrintStream getErrorStream, FileSystem getFileSystem, Options getAdditionalOptions) implements ToolInitializationContext {

        @Override
        public ComputationManager createShortTimeExecutionComputationManager(CommandLine line) {
            return CallingThread.INSTANCE;
        }

        @Override
        public ComputationManager createLongTimeExecutionComputationManager(CommandLine line) {
            return CallingThread.INSTANCE;
        }
    }
}
