// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.computation.ComputationManager;
import com.powsybl.computation.local.LocalComputationManager;
import com.powsybl.tools.ToolRunningContext;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.ParseException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.StudyException;
import org.openfeeder.impl.analysis.hosting.HostingCapacityTool;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Sketch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

class OutputFilesTest {

    @TempDir
    Path folder;

    private final ByteArrayOutputStream console = new ByteArrayOutputStream();
    private String network;

    @BeforeEach
    void writeNetwork() throws IOException {
        network = Cases.xml(Sketch.chain(1, false).network());
        Files.writeString(folder.resolve("net.xiidm"), network);
    }

    /** Takes options, each followed by a file in the folder. */
    private void run(String options) throws ParseException {
        HostingCapacityTool tool = new HostingCapacityTool();
        String[] words = Stream.of(("--case-file net.xiidm " + options).split(" ")).map(word -> word.startsWith("--") ? word : folder.resolve(word).toString()).toArray(String[]::new);
        PrintStream out = new PrintStream(console, true, StandardCharsets.UTF_8);
        ComputationManager manager = LocalComputationManager.getDefault();
        tool.run(new DefaultParser().parse(tool.getOptions(), words), new ToolRunningContext(out, out, folder.getFileSystem(), manager, manager));
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --output-file absent/out.json                       | its folder does not exist
        --output-file out.json --report-file net.xiidm/a    | cannot be written
        --report-file .                                     | a folder, not a file
        --output-file out.json --report-file ./out.json     | given for two outputs
        --output-case-file ./net.xiidm                      | is an input of this command
        --output-case-file out.pdf                          | the extension names no format
        """)
    void aBadOutputIsFoundBeforeTheStudy(String options, String message) throws IOException {
        assertThatThrownBy(() -> run(options)).isInstanceOf(CommandFailure.class).hasMessageContaining(message);
        assertThat(console.size()).isZero();
        assertThat(names()).containsExactly("net.xiidm");
        assertThat(folder.resolve("net.xiidm")).usingCharset(StandardCharsets.UTF_8).hasContent(network);
    }

    @Test
    void soIsANameThatTheFileSystemRefuses() throws IOException {
        assertThatThrownBy(() -> run("--report-file " + "a".repeat(300))).isInstanceOf(CommandFailure.class).hasMessageContaining("cannot be written");
        assertThat(console.size()).isZero();
        assertThat(names()).containsExactly("net.xiidm");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInputIsKnownBehindALink() throws IOException {
        Files.createSymbolicLink(folder.resolve("link.xiidm"), folder.resolve("net.xiidm"));
        assertThatThrownBy(() -> run("--output-case-file link.xiidm")).isInstanceOf(CommandFailure.class).hasMessageContaining("is an input");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aReplacedFileKeepsItsPermissionsAndNoDraftOutlivesTheCommit() throws IOException {
        Path result = Files.setPosixFilePermissions(Files.writeString(folder.resolve("out.json"), "old"), PosixFilePermissions.fromString("rw-------"));
        try (OutputFiles files = new OutputFiles(List.of())) {
            files.writeText(result, "new");
            files.commit();
            assertThat(names()).containsExactly("net.xiidm", "out.json");
        }
        assertThat(result).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(result))).isEqualTo("rw-------");
    }

    @ParameterizedTest
    @CsvSource({"net.xiidm, is an input", "out.json, two outputs", "sub, a folder"})
    void ifAnExportersSecondFileMayNotBeWrittenNothingIs(String second, String message) throws IOException {
        Path result = Files.writeString(folder.resolve("out.json"), "old");
        Files.createDirectory(folder.resolve("sub"));
        try (OutputFiles files = new OutputFiles(List.of(folder.resolve("net.xiidm")))) {
            files.writeText(result, "new");
            files.write(folder.resolve("case"), draft -> Stream.of("case_EQ.xml", second).forEach(name -> touch(draft.resolveSibling(name))));
            assertThatThrownBy(files::commit).isInstanceOf(StudyException.class).hasMessageContaining(message);
        }
        assertThat(result).hasContent("old");
        assertThat(names()).containsExactly("net.xiidm", "out.json", "sub");
    }

    @Test
    void theProfilesOfACaseThatIsAFolderAreInputs() throws IOException {
        Path profile = Files.writeString(folder.resolve("case_SSH.xml"), "old");
        Path result = Files.writeString(folder.resolve("out.json"), "old");
        try (OutputFiles files = new OutputFiles(List.of(folder))) {
            assertThatCode(() -> files.reserve(result)).doesNotThrowAnyException();
            assertThatThrownBy(() -> files.reserve(profile)).isInstanceOf(StudyException.class).hasMessageContaining("case_SSH.xml: is an input");
        }
    }

    @Test
    void aWriterThatFailsHalfwayLeavesNothing() throws IOException {
        try (OutputFiles files = new OutputFiles(List.of())) {
            files.writeText(folder.resolve("out.json"), "whole");
            assertThatThrownBy(() -> files.write(folder.resolve("out.xiidm"), draft -> {
                touch(draft);
                throw new StudyException("disk full");
            })).hasMessage("disk full");
        }
        assertThat(names()).containsExactly("net.xiidm");
    }

    private static void touch(Path file) {
        assertThatCode(() -> Files.writeString(file, "half")).doesNotThrowAnyException();
    }
}
