// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.powsybl.commons.config.PlatformConfig;
import com.powsybl.commons.config.YamlModuleConfigRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocation;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.CapacitorAllocationResult;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

class ParametersTest {

    private static final Analysis<CapacitorAllocationParameters, CapacitorAllocationResult> ANALYSIS = CapacitorAllocation.ANALYSIS;
    private static final CapacitorAllocationParameters DEFAULTS = CapacitorAllocationParameters.builder().build();

    @TempDir
    Path folder;

    private CapacitorAllocationParameters read(byte[] content) throws IOException {
        return ANALYSIS.updateParameters(DEFAULTS, Files.write(folder.resolve("study.json"), content));
    }

    @Test
    void whatIsWrittenReadsBack() throws IOException {
        CapacitorAllocationParameters parameters = CapacitorAllocationParameters.builder().maxBanks(3).addCandidateBuses("a, \"b\"").putViolationWeights("B", 2)
            .addLoadLevels(LoadLevel.builder().name("pico é").hours(2).putEquipment("L", Power.of(3.0, null)).build())
            .addBankTypes(BankType.builder().id("T").sizeKvar(300).switched(true).available(2).build()).build();
        assertThat(read(ANALYSIS.toJson(parameters).getBytes(StandardCharsets.UTF_8))).isEqualTo(parameters);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void anyEncodingAndLetterCaseIsRead(String charset, boolean mark) throws IOException {
        String text = (mark ? Character.toString(0xFEFF) : "") + "{\"MAXBANKS\": 2, // note\r\n \"loadlevels\": [{\"Name\": \"médio\", \"hours\": \"4\"},]}";
        assertThat(read(text.getBytes(charset))).isEqualTo(CapacitorAllocationParameters.builder().maxBanks(2).addLoadLevels(LoadLevel.of("médio", 4, 1)).build());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {"maxBank": 2}                                    | unknown key 'maxBank'; did you mean 'maxBanks'?
        {"timeLimit": 2}                                  | did you mean 'timeLimitSeconds'?
        {"maxBank": null}                                 | unknown key 'maxBank'
        {"bankTypes": [{"id": "a", "size": 3}]}           | unknown key 'bankTypes[0].size'; did you mean 'sizeKvar'?
        {"bankTypes": [{"id": "a"}]}                      | bankTypes[0]: missing sizeKvar
        {"maxBanks": 2.5}                                 | maxBanks: expected a whole number, found 2.5
        {"maxBanks": ""}                                  | maxBanks: expected a whole number
        {"maxBanks": -1}                                  | maxBanks must be from 0
        {"maxBanks": 1, "MaxBanks": 2}                    | given twice
        {"minVoltagePu": "0,95"}                          | minVoltagePu: expected a number with a decimal point
        {"minVoltagePu": 95}                              | minVoltagePu is per unit
        {"minVoltagePu": "NaN"}                           | minVoltagePu is per unit
        {"minVoltagePu": 0,95}                            | not valid JSON at line 1
        {"loadLevels": [{"name": "a", "hours": 0}]}       | loadLevels[0]: hours must be positive
        {"loadLevels": [null]}                            | null is not allowed
        {"version": "2.0"}                                | version '2.0' is unknown
        {"solutionCount": 100000}                         | solutionCount must be from 1 to 1000
        [[[[[[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]]]]]  | nesting depth
        []                                                | expected a JSON object
        """)
    void anErrorNamesTheFileAndTheKey(String json, String message) {
        assertThatThrownBy(() -> read(json.getBytes(StandardCharsets.UTF_8))).isInstanceOf(StudyException.class).hasMessageContaining("study.json").hasMessageContaining(message);
    }

    @Test
    void valuesAreReadAsAShellLeavesThem() {
        CapacitorAllocationParameters base = CapacitorAllocationParameters.builder().maxBanks(4).horizonYears(3).build();
        assertThat(ANALYSIS.updateParameters(base, Map.of("maxBanks", "null", "candidateBuses", "[B1, 007]", "levelHours", "4,12,8", "enforceCurrentLimits", "false",
            "sources", "[\"a,b\"]", "energyCostPerKwh", "0.2")))
            .isEqualTo(CapacitorAllocationParameters.builder().horizonYears(3).addCandidateBuses("B1", "007").addLevelHours(4, 12, 8).enforceCurrentLimits(false)
                .addSources("a,b").energyCostPerKwh(0.2).build());
    }

    @Test
    void theAnalysisModuleWinsOverTheSharedOne() throws IOException {
        Path yaml = Files.writeString(folder.resolve("config.yml"), """
            open-feeder:
              timeLimitSeconds: 5
              minVoltagePu: 0.9
              enforceCurrentLimits: false
            open-feeder-capacitor-allocation:
              timeLimitSeconds: 7
              candidateBuses: [B1, B2]
              transformerTaps: '[1, 0.95]'
            """);
        assertThat(ANALYSIS.loadParameters(new PlatformConfig(new YamlModuleConfigRepository(yaml), folder))).isEqualTo(CapacitorAllocationParameters.builder()
            .timeLimitSeconds(7).minVoltagePu(0.9).enforceCurrentLimits(false).addCandidateBuses("B1", "B2").addTransformerTaps(1, 0.95).build());
    }
}
