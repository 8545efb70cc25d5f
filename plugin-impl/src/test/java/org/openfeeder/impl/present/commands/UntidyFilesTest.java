// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.common.base.Throwables;
import com.powsybl.computation.local.LocalComputationManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.LoadProfile;
import org.openfeeder.StudyException;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.impl.testing.Damage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.Random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

class UntidyFilesTest {

    private static final String PARAMETERS = """
        {"version": "1.0", "maxBanks": 2, "minVoltagePu": 0.9, "enforceCurrentLimits": false, "candidateBuses": ["B1", "B2"], "levelHours": [4, 20],
         "loadLevels": [{"name": "peak", "hours": 4, "equipment": {"A": {"pKw": 5}}}], "serviceBands": {"adequateMinPu": 0.95},
         "bankTypes": [{"id": "T", "sizeKvar": 300, "switched": true, "available": 2}], "violationWeights": {"B1": 2}}
        """;

    @TempDir
    Path folder;

    private static Object read(Path file) {
        String name = file.getFileName().toString();
        if (name.endsWith(".json")) {
            return CapacitorAllocation.ANALYSIS.updateParameters(CapacitorAllocationParameters.builder().build(), file);
        }
        return name.endsWith(".csv") ? LoadProfile.read(file) : CaseFiles.read(file, new Properties(), LocalComputationManager.getDefault());
    }

    @Test
    void aCountMayBeWrittenWithADecimalPoint() throws IOException {
        Path file = folder.resolve("study.json");
        Object plain = read(Files.writeString(file, PARAMETERS));
        assertThat(read(Files.writeString(file, PARAMETERS.replace(": 2", ": 2.0")))).isEqualTo(plain);
    }

    @Test
    void aDamagedParameterFileGivesParametersOrAnErrorInAUsersTerms() throws IOException {
        Path file = Files.writeString(folder.resolve("study.json"), PARAMETERS);
        assertThat(read(file)).isInstanceOf(CapacitorAllocationParameters.class);
        Random random = new Random(6);
        for (int i = 0; i < 1000; i++) {
            Files.writeString(file, Damage.of(PARAMETERS, random));
            Throwable thrown = catchThrowable(() -> read(file));
            if (thrown != null) {
                assertThat(thrown).as(() -> Throwables.getStackTraceAsString(thrown)).isInstanceOf(StudyException.class).hasMessageStartingWith(file.toString());
                assertThat(thrown.getMessage()).doesNotContain("java.", "org.openfeeder", "jackson", "Feature", "StreamRead");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"big.json, 1 GB", "big.csv, 2048 MB", "big.xiidm, 2 GB"})
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "The file would not be sparse")
    void aFileOverTheLimitIsRefusedUnread(String name, String limit) throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            sparse.setLength(3L << 30);
        }
        assertThatThrownBy(() -> read(folder.resolve(name))).isInstanceOf(StudyException.class).hasMessageEndingWith(name + ": larger than the limit of " + limit);
    }

    @ParameterizedTest
    @CsvSource({"net.xiidm, '', no importer takes this file", "net.pdf, text, no importer takes this file", "net.m, '', no positive mpc.baseMVA", "net.zip, text, net.zip",
        "day.csv, '', The file is empty", "day.csv, PK34, save the sheet as CSV", "study.json, '', expected a JSON object"})
    void anEmptyOrForeignFileIsNamed(String name, String content, String message) throws IOException {
        Path file = Files.writeString(folder.resolve(name), content);
        assertThatThrownBy(() -> read(file)).isInstanceOf(StudyException.class).hasMessageContainingAll(name, message);
    }
}
