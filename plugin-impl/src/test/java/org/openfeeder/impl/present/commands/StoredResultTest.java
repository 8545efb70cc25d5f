// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.Analysis;
import org.openfeeder.PlanResult;
import org.openfeeder.StudyException;
import org.openfeeder.StudyResult;
import org.openfeeder.dg.DgSiting;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Printed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

class StoredResultTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"capacitor-allocation, gasperin23", "reconfiguration, baran33", "dg-siting, baran33", "tap-coordination, synthetic24"})
    void aStoredPlanGivesTheNetworkThatItsRunGave(String command, String example) throws IOException {
        Path given = caseFile(example);
        Path result = folder.resolve("result.json");
        Printed.by(command, "--example", example, "--output-file", result, "--output-case-file", folder.resolve("now.xiidm")).succeeded();
        Printed.by("apply-plan", "--case-file", given, "--result-file", result, "--output-case-file", folder.resolve("later.xiidm")).succeeded();
        Network network = Cases.feeder(example);
        ((PlanResult<?>) AbstractStudyTool.named(command, "").analysis().readResult(result)).best().apply(network);
        assertThat(Files.readString(folder.resolve("now.xiidm"))).isEqualTo(Files.readString(folder.resolve("later.xiidm"))).isEqualTo(Cases.xml(network)).isNotEqualTo(Files.readString(given));
    }

    @ParameterizedTest
    @CsvSource({"capacitor-allocation, gasperin5", "reconfiguration, civanlar14", "dg-siting, baran33", "tap-coordination, synthetic24", "locational-value, baran33", "hosting-capacity, baran33"})
    void readingAResultLosesNothing(String command, String example) throws IOException {
        Path result = folder.resolve("result.json");
        Printed.by(command, "--example", example, "--output-file", result).succeeded();
        assertThat(rewritten(AbstractStudyTool.named(command, "").analysis(), result)).isEqualTo(Files.readString(result));
    }

    @Test
    void anAlternativeCanBeChosen() throws IOException {
        Path result = folder.resolve("result.json");
        Path planned = folder.resolve("planned.xiidm");
        Printed.by("reconfiguration", "--example", "baran33", "-P", "solutionCount=2", "--output-file", result).succeeded();
        Printed.by("apply-plan", "--case-file", caseFile("baran33"), "--result-file", result, "--solution", 3, "--output-case-file", planned).failedWith("from 1 to 2");
        Printed.by("apply-plan", "--case-file", caseFile("baran33"), "--result-file", result, "--solution", 2, "--output-case-file", planned).succeeded();
        assertThat(Cases.asItIs(Network.read(planned)).initial().lossesKw()).isCloseTo(139.978, within(1e-3));
    }

    @Test
    void whatDoesNotFitIsRefusedAndNothingIsWritten() throws IOException {
        Path result = folder.resolve("result.json");
        Path planned = folder.resolve("planned.xiidm");
        Object[] apply = {"apply-plan", "--case-file", caseFile("gasperin23"), "--result-file", result, "--output-case-file", planned};
        Printed.by(apply).failedWith("result.json");
        Printed.by("reconfiguration", "--example", "baran33", "--output-file", result).succeeded();
        Printed.by(apply).failedWith("L35");
        assertThatThrownBy(() -> DgSiting.ANALYSIS.readResult(result)).isInstanceOf(StudyException.class).hasMessageContaining("not a result of dg-siting");
        Files.writeString(result, Files.readString(result).substring(0, 500));
        Printed.by(apply).failedWith("result.json");
        Printed.by("hosting-capacity", "--example", "baran33", "--output-file", result).succeeded();
        Printed.by(apply).failedWith("makes no plan");
        assertThat(planned).doesNotExist();
    }

    private Path caseFile(String example) throws IOException {
        return Files.writeString(folder.resolve(example + ".xiidm"), Cases.xml(Cases.feeder(example)));
    }

    private static <R extends StudyResult> String rewritten(Analysis<?, R> analysis, Path file) {
        return analysis.toJson(analysis.readResult(file));
    }
}
