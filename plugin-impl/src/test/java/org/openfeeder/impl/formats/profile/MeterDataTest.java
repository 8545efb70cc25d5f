// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.LoadProfile;
import org.openfeeder.Power;
import org.openfeeder.ProfileGaps;
import org.openfeeder.StudyException;
import org.openfeeder.UnknownMeters;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.impl.testing.Printed;
import org.openfeeder.impl.testing.RandomProfile;
import org.openfeeder.impl.testing.Sketch;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

/** Profiles as meter systems export them. */
class MeterDataTest {

    private static final NetworkCheckParameters DEFAULTS = NetworkCheckParameters.builder().build();
    private static final String UNTIDY = "time,LOAD1 kW,M998 kW,M999 kW / 00:00,100,1, / 00:15,,1,1 / 00:30,300,1,1 / 01:15,600,1,1 / 01:30,0,1,1";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {
        "time,A kWh,A kvarh,B Wh / 2025-06-01 00:00,25,5,500 / 2025-06-01 00:15,50,10,250",
        "time,A,A,B / ,kW,kvar,kW / 2025-06-01 00:00,100,20,2 / 2025-06-01 00:15,200,40,1",
        "time;A kW;A;B / hh:mm;kW;[kvarh];(W) / 00:00;100;5;2000 / 00:15;200;10;1000",
        "meter,timestamp,k Wh,Reactive (kvarh) / A,2025-06-01 00:00,25,5 / A,2025-06-01 00:15,50,10 / B,2025-06-01 00:00,0.5, / B,2025-06-01 00:15,0.25,",
        "Export / Date;Time;Meter ID;Value;Unit;Status / 01.06.2025;00:15;A;50;kWh;ok / 01.06.2025;00:15;A;40;kvar;ok / 01.06.2025;00:15;B;0,25;kWh;ok"
            + " / 01.06.2025;00:00;B;0,5;kWh;ok / 01.06.2025;00:00;A;25;kWh;ok / 01.06.2025;00:00;A;20;kvar;ok"})
    void energiesUnitsAndLongFormsGiveTheSamePowers(String text) throws IOException {
        assertThat(ProfileReaderTest.read(text).steps()).extracting(LoadLevel::equipment)
            .containsExactly(Map.of("A", Power.of(100.0, 20.0), "B", Power.of(2.0, null)), Map.of("A", Power.of(200.0, 40.0), "B", Power.of(1.0, null)));
    }

    @Test
    void aLongFormKeepsTheHourThatComesTwice() throws IOException {
        List<String> times = List.of("01:30", "02:00", "02:30", "02:00", "02:30", "03:00");
        String text = Stream.of("A", "B").flatMap(meter -> IntStream.range(0, 6).mapToObj(i -> meter + ",2025-10-26 " + times.get(i) + "," + i)).collect(Collectors.joining(" / "));

        assertThat(ProfileReaderTest.read("meter,time,kW / " + text).steps()).extracting(step -> step.equipment().get("B").pKw()).containsExactly(0.0, 1.0, 2.0, 3.0, 4.0, 5.0);
    }

    @Test
    void unknownMetersAndGapsAreAllNamedInOneRefusal() {
        assertThatThrownBy(() -> check(UNTIDY, DEFAULTS)).isInstanceOf(StudyException.class).hasMessageContainingAll("'M998', 'M999'", "unknownMeters=SKIP",
            "1 value of 'LOAD1 kW', first at '00:15' (row 3)", "2 steps between '00:30' and '01:15' (row 5)", "profileGaps=INTERPOLATE");
    }

    @Test
    void theKeysLetTheRunGoOnAndWarningsCountWhatTheyDid() throws IOException {
        NetworkCheckResult result = check(UNTIDY, NetworkCheckParameters.builder().unknownMeters(UnknownMeters.SKIP).profileGaps(ProfileGaps.INTERPOLATE).build());

        assertThat(result.loadLevels()).extracting(level -> level.equipment().get("LOAD1").pKw()).containsExactly(100.0, 200.0, 300.0, 400.0, 500.0, 600.0, 0.0);
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Left out 2 meters")).anyMatch(warning -> warning.startsWith("Interpolated 3 gaps"));
    }

    @Test
    void aMissingHourOnAnOrdinaryNightIsAGap() {
        assertThatThrownBy(() -> ProfileReaderTest.read("t,loadFactor / 2026-06-10 00:00,1 / 2026-06-10 01:00,1 / 2026-06-10 03:00,1").steps())
            .hasMessageContaining("lacks 1 step between '2026-06-10 01:00' and '2026-06-10 03:00' (row 4)");
    }

    @Test
    void gapsDoNotTurnMonthsIntoDays() throws IOException {
        assertThat(ProfileReaderTest.read("time,loadFactor / 1/2/2026 12:00,1 / 1/2/2026 18:00,1 / 1/3/2026 00:00,1 / 1/3/2026 12:00,1 / 1/3/2026 18:00,1").rows()).hasSize(6);
    }

    @Test
    void aWorkbookGivesItsFirstSheetWithItsDates() throws IOException {
        Path file = folder.resolve("meters.xlsx");
        Map<String, String> parts = Map.of(
            "xl/workbook.xml", "<workbook xmlns:r='urn:r'><sheets><sheet name='old' state='hidden' r:id='a'/><sheet name='data' r:id='b'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels", "<Relationships><Relationship Id='a' Target='worksheets/1.xml'/><Relationship Id='b' Target='worksheets/2.xml'/></Relationships>",
            "xl/sharedStrings.xml", "<sst><si><t>time</t></si><si><r><t>Mill, east</t></r><r><t> kWh</t></r></si></sst>",
            "xl/styles.xml", "<styleSheet><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>",
            "xl/worksheets/2.xml", """
                <worksheet><sheetData><row r='2'><c r='A2' t='s'><v>0</v></c><c r='C2' t='s'><v>1</v></c></row>
                <row r='3'><c r='A3' s='1'><v>45809</v></c><c r='C3' s='0'><v>1.125</v></c></row>
                <row r='4'><c r='A4' s='1'><v>45809.010416666664</v></c><c r='C4'><f>2*C3</f><v>2.25</v></c></row></sheetData></worksheet>""");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }

        assertThat(LoadProfile.read(file).steps()).extracting(LoadLevel::name, step -> step.equipment().get("Mill, east").pKw())
            .containsExactly(tuple("2025-06-01", 4.5), tuple("2025-06-01 00:15", 9.0));
        assertThatThrownBy(() -> LoadProfile.read(Files.writeString(file, "time,loadFactor"))).hasMessageContaining("not readable as a workbook");
    }

    @Test
    void aStatedEncodingIsTakenAtItsWord() throws IOException {
        Charset polish = Charset.forName("windows-1250");
        Path file = Files.writeString(folder.resolve("meters.csv"), "hour,Łódź kW\n1,5\n", polish);

        assertThat(LoadProfile.read(file, polish).steps().getFirst().equipment()).containsOnlyKeys("Łódź");
        Printed.by("network-check", "--example", "baran33", "--load-profile", file, "--load-profile-encoding", "windows-1250").failedWith("'Łódź'");
        Printed.by("network-check", "--example", "baran33", "--load-profile", file, "--load-profile-encoding", "UTF-8").failedWith("it is not in UTF-8");
        Printed.by("network-check", "--example", "baran33", "--load-profile", file, "--load-profile-encoding", "windows1250x").failedWith("is no encoding");
    }

    private static NetworkCheckResult check(String text, NetworkCheckParameters parameters) throws IOException {
        return new RandomProfile(ProfileReaderTest.read(text)).run(NetworkCheck.ANALYSIS, Sketch.chain(1, false).network(), parameters);
    }
}
