// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationResult;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

class BatchTest {

    @TempDir
    Path cases;
    @TempDir
    Path results;
    @TempDir
    Path other;

    @BeforeEach
    void writeCases() throws IOException {
        for (int loads : new int[] {3, 5, 4}) {
            writeRing(cases.resolve("ring" + loads + ".xiidm"), loads);
        }
    }

    @Test
    void eachCaseGetsItsOwnResultAndTheSummaryRanksThem() throws IOException {
        Files.writeString(cases.resolve("notes.md"), "no network");
        assertThat(batch(results).succeeded().err()).contains("notes.md");
        assertThat(summary()).extracting(row -> row[0], row -> row[1]).containsExactly(tuple("1", "ring5.xiidm"), tuple("2", "ring4.xiidm"), tuple("3", "ring3.xiidm"));
        ReconfigurationResult alone = Reconfiguration.run(Network.read(cases.resolve("ring5.xiidm")));
        assertThat(Reconfiguration.ANALYSIS.readResult(results.resolve("ring5.xiidm.json")).best().open()).isEqualTo(alone.best().open());
        assertThat(Double.parseDouble(summary().getFirst()[3])).isCloseTo(alone.initial().lossesKw() - alone.best().objective(), within(1e-6));
    }

    @Test
    void aFailingCaseDoesNotSinkTheRestAndIsTriedAgain() throws IOException {
        Files.writeString(cases.resolve("broken.xiidm"), "<network");
        batch(results).failedWith("1 of 4 cases failed", "broken.xiidm");
        assertThat(summary()).extracting(row -> row[2]).containsExactly("OPTIMAL", "OPTIMAL", "OPTIMAL", "FAILED");
        batch(results, "--task", "1/2").failedWith("1 of 2 cases failed");
        writeRing(cases.resolve("broken.xiidm"), 6);
        assertThat(batch(results).succeeded().err()).contains("3 of 4 cases had been done");
        assertThat(summary().getFirst()[1]).isEqualTo("broken.xiidm");
    }

    @Test
    void aSecondRunKeepsWholeResultsAndRedoesTheOthers() throws IOException {
        batch(results).succeeded();
        Map<String, String> first = contents(results);
        Path kept = Files.setLastModifiedTime(results.resolve("ring3.xiidm.json"), FileTime.fromMillis(0));
        Files.writeString(results.resolve("ring4.xiidm.json"), Files.readString(results.resolve("ring4.xiidm.json")).substring(0, 200));
        Files.writeString(CaseRecord.recordFile(results, "ring5.xiidm"), "{\"name\":");
        assertThat(batch(results).succeeded().err()).contains("1 of 3 cases had been done");
        assertThat(Files.getLastModifiedTime(kept).toMillis()).isZero();
        assertThat(contents(results)).isEqualTo(first);
    }

    @Test
    void aResultOfAnotherCaseOrStudyIsNotReused() throws IOException {
        batch(results).succeeded();
        writeRing(cases.resolve("ring3.xiidm"), 6);
        assertThat(batch(results).succeeded().err()).contains("2 of 3 cases had been done");
        assertThat(summary().getFirst()[1]).isEqualTo("ring3.xiidm");
        batch(results, "-P", "maxSwitchingOperations=0").succeeded();
        assertThat(summary()).extracting(row -> Double.parseDouble(row[3])).hasSize(3).allSatisfy(benefit -> assertThat(benefit).isCloseTo(0, within(1e-6)));
    }

    @Test
    void sharesMergeToTheSingleRun() throws IOException {
        batch(other).succeeded();
        batch(results, "--task", "2/2").succeeded();
        assertThat(contents(results)).containsOnlyKeys("ring4.xiidm.json");
        batch(results, "--task", "1/2").succeeded();
        assertThat(batch(results).succeeded().err()).contains("3 of 3 cases had been done");
        assertThat(contents(results)).isEqualTo(contents(other));
    }

    @Test
    void aListMayNameFilesOfOneNameInTwoFolders() throws IOException {
        writeRing(Files.createDirectory(other.resolve("north")).resolve("a.xiidm"), 3);
        writeRing(Files.createDirectory(other.resolve("south")).resolve("a.xiidm"), 4);
        Printed.by("hosting-capacity", "--case-list", Files.writeString(other.resolve("list.txt"), "# two\nnorth/a.xiidm\n\nsouth/a.xiidm\n"), "--output-dir", results).succeeded();
        assertThat(contents(results)).containsOnlyKeys("north__a.xiidm.json", "south__a.xiidm.json", "summary.csv");
    }

    @Test
    void wrongOptionsAreNamed() {
        batch(results, "--task", "3/2").failedWith("--task must be i/N");
        batch(results, "--task-count", "0").failedWith("--task-count must be");
        batch(results, "--report-file", other.resolve("a.html")).failedWith("--report-file is for one case");
        batch(cases).failedWith("another folder");
        Printed.by("reconfiguration", "--case-dir", other, "--output-dir", results).failedWith("no case files");
    }

    private Printed batch(Path folder, Object... options) {
        return Printed.by(Stream.concat(Stream.of("reconfiguration", "--case-dir", cases, "--output-dir", folder), Stream.of(options)).toArray());
    }

    private List<String[]> summary() throws IOException {
        return Files.readAllLines(results.resolve("summary.csv")).stream().skip(1).map(line -> line.split(",")).toList();
    }

    /** The files by name, without the time that each study took or the load flow's last digits. */
    private static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.put(file.getFileName().toString(), Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?").matcher(Files.readString(file).replaceFirst("\"solveSeconds\"[^,]*", ""))
                    .replaceAll(number -> Long.toString(Math.round(1e4 * Double.parseDouble(number.group())))));
            }
        }
        return texts;
    }

    /** The longer the ring, the more its tie saves. */
    private static void writeRing(Path file, int loads) throws IOException {
        Sketch sketch = Sketch.chain(loads, false);
        sketch.line("TIE", "B0", "B" + loads, 1, 1).disconnect();
        Files.writeString(file, Cases.xml(sketch.network()));
    }
}
