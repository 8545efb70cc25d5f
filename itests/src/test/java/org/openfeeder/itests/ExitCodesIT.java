// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

import java.io.IOException;
import java.nio.file.Path;

import static org.assertj.core.api.Assertions.assertThat;

/** What a script that calls itools can tell from its end. */
class ExitCodesIT {
    private static final String STACK_FRAME = "\tat ";

    @TempDir
    Path folder;
    private Desk desk;

    @BeforeEach
    void sitDown() throws IOException {
        desk = new Desk(folder);
    }

    @Test
    void brokenLimitsHaveTheirOwnCodeOnceTheOutputsAreWritten() throws IOException, InterruptedException {
        desk.run("itools reconfiguration --example baran33 --fail-on-violation");

        String printed = desk.run("itools reconfiguration --example baran33 -P minVoltagePu=0.99 --fail-on-violation --output-file r.json", 4);

        assertThat(printed).contains("error: the status is LIMITS_VIOLATED").doesNotContain(STACK_FRAME);
        assertThat(desk.read("r.json")).contains("LIMITS_VIOLATED");
    }

    @Test
    void eachKindOfMistakeHasItsCode() throws IOException, InterruptedException {
        desk.run("itools no-such-command", 1);
        desk.run("itools reconfiguration --no-such-option", 2);
        assertThat(desk.run("itools reconfiguration --case-file absent.xiidm", 3)).contains("absent.xiidm").doesNotContain(STACK_FRAME);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFailedWriteToStandardOutputIsAnError() throws IOException, InterruptedException {
        assertThat(desk.run("itools hosting-capacity --example baran33 > /dev/full", 3)).contains("error: standard output cannot be written");
    }

    @Test
    void anUnwritableTemporaryFolderIsNamed() throws IOException, InterruptedException {
        desk.write("file", "");

        String printed = desk.set("JAVA_OPTS", "-Djava.io.tmpdir=file/tmp").run("itools reconfiguration --example baran33", 3);

        assertThat(printed).contains("error: the temporary folder file/tmp cannot be written").doesNotContain(STACK_FRAME);
    }
}
