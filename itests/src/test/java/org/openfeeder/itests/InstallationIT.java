// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

class InstallationIT {

    private static final String STUDY = " reconfiguration --example baran33";
    private static final String LOSSES = "139.551";

    private Desk desk;

    @BeforeEach
    void sitDown(@TempDir Path folder) throws IOException {
        desk = new Desk(folder.resolve("my studies"));
    }

    @Test
    void theZipRunsAndSpreadsABatchUnderAPathWithASpace() throws IOException, InterruptedException {
        desk.set("ZIP", Desk.ROOT.resolve("itests/target/" + Desk.NAME + ".zip"));
        // The JDK's jar drops the files' modes, where unzip keeps them.
        desk.run("if command -v unzip; then unzip -q \"$ZIP\"; else \"$JAVA_HOME/bin/jar\" xf \"$ZIP\"; chmod +x */bin/itools; fi");
        assertThat(desk.file(Desk.NAME + "/bin/itools.bat")).isNotEmptyFile();
        assertThat(desk.file(Desk.NAME + "/docs/LICENSE.txt")).isNotEmptyFile();
        for (String example : List.of("baran33", "civanlar14", "chiang70")) {
            desk.copyExample(example, "the cases/" + example + ".xiidm");
        }
        String batch = Desk.NAME + "/bin/itools reconfiguration --case-dir 'the cases' -P maxSwitchingOperations=4 --output-dir ";
        desk.set("PATH", System.getenv("PATH")).run(batch + "single");
        desk.write(".itools/config.yml", Desk.block("batch.md", "available-core"));
        assertThat(desk.run(batch + "'in shares' --task-count 2")).contains("Task 2 of 2 has ended", "3 of 3 cases had been done").doesNotContain("exit code");
        assertThat(desk.read("in shares/summary.csv")).hasLineCount(4).isEqualTo(desk.read("single/summary.csv"));
    }

    @Test
    void aCloneBuildsItselfOnce() throws IOException, InterruptedException {
        assumeTrue(Files.exists(Desk.ROOT.resolve(".git")) && !desk.run("command -v git || true").isBlank(), "Skipped: this is no git checkout, or git is not on the PATH");
        desk.withMaven().set("ORIGIN", Desk.ROOT.toUri()).run("git clone --quiet \"$ORIGIN\" clone");
        assertThat(desk.run("cd clone\n" + Desk.block("installation.md", "./itools"))).contains("Building", LOSSES);
        assertThat(desk.run("clone/itools" + STUDY)).contains(LOSSES).doesNotContain("Building");
        assertThat(desk.run("git -C clone status --porcelain")).isEmpty();
    }

    @Test
    void thePluginDropsIntoAPlainPowsybl() throws IOException, InterruptedException {
        desk.set("OPEN_FEEDER", Desk.DISTRIBUTION).set("POWSYBL", desk.file("powsybl")).copyExample("baran33", "grid.xiidm");
        // PowSyBl's own jars, without the plugin, OpenLoadFlow, their libraries or our settings.
        desk.run("""
            mkdir -p powsybl/share/java
            cp "$OPEN_FEEDER"/share/java/* powsybl/share/java
            cd powsybl/share/java
            rm open-feeder-* ojalgo-* fastexcel-* opczip-* powsybl-open-loadflow-* ascii* char-translation-* skb-interfaces-* antlr4-4* jafama-* slf4j-toys-*
            """);
        String itools = "\"$JAVA_HOME/bin/java\" \"-Dpowsybl.config.dirs=$POWSYBL/etc\" -cp \"$POWSYBL/share/java/*\" com.powsybl.tools.Main";
        String convert = itools + " convert-network --input-file grid.xiidm --output-format JIIDM --output-file ";
        assertThat(desk.run(itools + " || true")).contains("convert-network").doesNotContain("reconfiguration");
        desk.run(convert + "before.jiidm");
        desk.run(Desk.block("installation.md", "$POWSYBL"));
        assertThat(desk.run(itools + " reconfiguration --case-file grid.xiidm --report-file report.html")).contains(LOSSES);
        assertThat(desk.run(itools + " capacitor-allocation --example gasperin23")).contains("Install 3 banks");
        desk.run(convert + "after.jiidm");
        assertThat(desk.read("after.jiidm")).isEqualTo(desk.read("before.jiidm"));
        assertThat(desk.run(itools + " loadflow --case-file grid.xiidm")).contains("Loadflow results");
    }

    @Test
    void withoutARecentJdkBothLaunchersSayWhatToDo() throws IOException, InterruptedException {
        desk.write("old/release", "JAVA_VERSION=\"17.0.1\"\n");
        desk.run("mkdir tools old/bin; touch old/bin/java old/bin/javac; chmod +x old/bin/*; for tool in bash dirname readlink sed; do ln -s \"$(command -v $tool)\" tools; done");
        desk.set("JAVA_HOME", desk.file("old")).set("ITOOLS_JAVA_DIRS", desk.file("."));
        for (Path launcher : List.of(Desk.ROOT.resolve("itools"), Desk.DISTRIBUTION.resolve("bin/itools"))) {
            assertThat(desk.set("LAUNCHER", launcher).run("PATH=\"$PWD/tools\" \"$LAUNCHER\"" + STUDY, 1)).hasLineCount(1).contains("JDK 21 or later", "JAVA_HOME");
        }
    }
}
