// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.base.Throwables;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.LoadProfile;
import org.openfeeder.Power;
import org.openfeeder.StudyException;
import org.openfeeder.impl.testing.Damage;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

class ProfileReaderTest {

    private static final List<String> SAMPLES = List.of("hour,loadFactor,A kW,A kvar\n1,0.5,1200.5,3\n2,0.75,\"1,300.25\",4\n3,1,900,5e0\n",
        "Title\n\nDate;Time;A [MW];generationFactor %\n29.03.2026;01:45;1,25;10\n29.03.2026;03:00;1,5;20\n29.03.2026;03:15;1.000,5;30\n",
        "time\tloadFactor\n2026-01-31T23:00:00+01:00\t1\n1 Feb 2026 12:00 AM +01\t2\n20260201T0000Z\t3\n");

    /** A slash between spaces ends a row. */
    static ProfileTable read(String text) throws IOException {
        return (ProfileTable) ProfileReader.read(new StringReader(text.replace(" / ", "\n")), "day.csv");
    }

    private static ProfileTable withTimes(Stream<String> labels) throws IOException {
        return read(labels.map(label -> label + ";1\n").collect(Collectors.joining("", "time;loadFactor\n", "")));
    }

    private static Stream<String> stamps(String pattern, int month, int day, int minutes) {
        return Stream.iterate(ZonedDateTime.of(2026, month, day, 0, 0, 0, 0, ZoneId.of("Europe/Paris")), time -> time.plus(Duration.ofMinutes(minutes))).limit(200)
            .map(DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)::format);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "UTF-16BE, false", "windows-1252, false"})
    void anyEncodingIsRead(String charset, boolean mark, @TempDir Path folder) throws IOException {
        String text = (mark ? Character.toString(0xFEFF) : "") + "hour;Cœur d’été kW\r\n1;2,5\r\n";
        assertThat(LoadProfile.read(Files.write(folder.resolve("day.csv"), text.getBytes(charset))).steps().getFirst().equipment()).isEqualTo(Map.of("Cœur d’été", Power.of(2.5, null)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hour,loadFactor,A kW / 1,0.5,1250.5 / 2,1,900", "hour;loadFactor;A kW / 1;0,5;1250,5 / 2;1;900", "hour\tloadFactor\tA kW / 1\t0,5\t1250,5 / 2\t1\t900",
        "hour,loadFactor,A kW\r1,0.5,1250.5\r2,1,900\r", "Feeder 7, winter;in kW /  / hour;loadFactor;A kW / ;; / 1;0.5;1250.5 /  / 2;1;900 / ;; / ",
        "sep=; / HOUR;LOADFACTOR;A KW / 1;0,5;1.250,5 / 2;1;900", "Hour, Load factor, A (kW) / 1, 0.5, \"1250.5\" / 2, 1, 900", "hour,load_factor,A [MW] / 1,50%,1.2505 / 2,100 %,0.900",
        "hour,loadFactor (%),A_kW / 1,50,\"1,250.5\" / # note / 2,100,9e2", ",hour,loadFactor,A W, / 0,1,.5,1250500, / 1,2,1,900000,",
        "hour;loadFactor;A\u00A0kW / 1;0,5;1\u00A0250,5 / 2;1;900", "hour,loadFactor,\"A\r\n[kW]\" / 1,\"0,5\",\"1250,5\" / 2,1,900"})
    void everySpellingOfATableGivesTheSameSteps(String text) throws IOException {
        List<LoadLevel> steps = read(text).steps();
        assertThat(steps).extracting(LoadLevel::name).containsExactly("1", "2");
        assertThat(steps).extracting(LoadLevel::loadFactor).containsExactly(0.5, 1.0);
        assertThat(steps.stream().mapToDouble(step -> step.equipment().get("A").pKw()).toArray()).containsExactly(new double[] {1250.5, 900}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        hour;A kW / 1;1.250 / 2;3,5  | 1250
        hour;A kW / 1;1.250 / 2;3.5  | 1.25
        hour;A kW / 1;1,250 / 2;3,5  | 1.25
        hour;A kW / 1;-1,250 / 2;3.5 | -1250
        hour,A kW / 1,1.250 / 2,3    | 1.25
        """)
    void theOtherNumbersTellAFractionFromAThousand(String text, double kw) throws IOException {
        assertThat(read(text).rows().getFirst()).containsExactly(kw);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        %d | 1 | 24
        %d | 0 | 23
        %d | 0 | 24
        %02d:00 | 0 | 23
        %d:00:00 | 1 | 24
        %dh | 0 | 23
        H%02d | 1 | 24
        %1$02d:00-%1$02d:59 | 0 | 23
        2026-01-05 %02d:00 | 1 | 24
        """)
    void aDayOfHoursHas24Steps(String format, int first, int last) throws IOException {
        assertThat(withTimes(IntStream.rangeClosed(first, last).mapToObj(format::formatted)).steps()).hasSize(24).allMatch(step -> step.hours() == 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"HH:mm", "h:mm a", "yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", "dd/MM/yyyy HH:mm", "M/d/yy h:mm:ss a", "dd.MM.yyyy HH:mm", "yyyy/MM/dd H:mm",
        "d-MMM-yy HH:mm", "EEE, MMM d, yyyy h:mm a", "yyyyMMddHHmm", "dd.MM.yyyy HH:mm z"})
    void quarterHoursAreReadInTheUsualSpellings(String pattern) throws IOException {
        ProfileTable table = withTimes(stamps(pattern, 2, 1, 15));
        assertThat(table.steps()).hasSize(200).allMatch(step -> step.hours() == 0.25).extracting(LoadLevel::name).doesNotHaveDuplicates();
        assertThat(table.notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        time,loadFactor / 46023,1 / 46023.0104167,1 / 46023.0208333,1 | 0.25
        Date,Hour,loadFactor / 2026-01-01,24,1 / 2026-01-02,1,1        | 1
        day,loadFactor / 01/03/2026,1 / 01/04/2026,1 / 01/05/2026,1    | 24
        """)
    void serialDatesTwoTimeColumnsAndDaysAreRead(String text, double hours) throws IOException {
        assertThat(read(text).stepHours()).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource({"dd/MM/yyyy HH:mm, 3, 28, 15, 1", "dd/MM/yyyy HH:mm, 10, 24, 15, 1", "yyyy-MM-dd HH:mm, 3, 28, 60, 1", "yyyy-MM-dd HH:mm, 10, 24, 60, 1",
        "yyyy-MM-dd HH:mmXXX, 10, 24, 15, 0", "yyyy-MM-dd HH:mm z, 10, 24, 15, 1"})
    void aChangeOfDaylightSavingTimeLosesNoStepAndIsToldOf(String pattern, int month, int day, int minutes, int notes) throws IOException {
        ProfileTable table = withTimes(stamps(pattern, month, day, minutes));
        assertThat(table.steps()).hasSize(200).allMatch(step -> step.hours() == minutes / 60.0).extracting(LoadLevel::name).doesNotHaveDuplicates();
        assertThat(table.notes()).hasSize(notes).allMatch(note -> note.contains("daylight saving"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        hour,loadFactor / 1,1 / 2,1 / 3.5,1 / 4.5,1  | row 4: '3.5' follows '2', but the other steps last 60 minutes. That is no whole number of steps
        hour,loadFactor / 1,1 / 2,1 / 2,1            | row 4: '2' follows '2'
        hour,loadFactor / 24,1 / 23,1 / 22,1         | row 3: '23' follows '24'
        hour,loadFactor / 1,1 / 2,1 / Total,2        | row 4: 'Total' is not a time
        hour,loadFactor / 1,1 / 2,1 / #REF!,2        | row 4: '#REF!' is not a time
        Title /  / hour,loadFactor / 1, / 2,         | 'loadFactor' has no value in any row
        hour,loadFactor / 1,#N/A                     | row 2, column 'loadFactor': '#N/A' is not a usable number
        hour,loadFactor / 1,-1                       | '-1' is not 0 or more
        hour;A kW / 1;900 / 2;1.250                  | row 3: '1.250' could be a fraction or a thousand
        hour,A kW / 1,"1,250"                        | row 2: '1,250' could be a fraction or a thousand
        hour;A kW / 1;0,5 / 2;0.5                    | row 3: '0.5' does not go with the decimal comma of row 2
        hour,loadFactor / 1,0,5                      | row 2: '5' is under no header
        hour,A kW,loadFactr / 1,1,1                  | did you mean 'loadFactor'?
        hour,A kW,B kVA / 1,1,1                      | row 1: column 'B kVA' is none of
        A kW,B kW / 1,1                              | the first column must be the hour
        1,0.5 / 2,0.7                                | no header found
        hour,loadFactor                              | no rows under the header
        """)
    void anErrorNamesTheFileAndTheRow(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(StudyException.class).hasMessageStartingWith("day.csv").hasMessageContaining(message);
    }

    @Test
    void aProfileMayHaveTensOfThousandsOfColumnsButNotAnyNumber() throws IOException {
        assertThat(read("hour" + ",A kW".repeat(20_000) + "\n1" + ",1".repeat(20_000)).columns()).hasSize(20_000);
        assertThatThrownBy(() -> read("hour" + ",A kW".repeat(100_001))).isInstanceOf(StudyException.class).hasMessageContaining("100000");
    }

    @Property(tries = 600, seed = "6")
    void aDamagedFileGivesStepsOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        String text = Damage.of(SAMPLES.get(random.nextInt(SAMPLES.size())), random);
        Throwable thrown = catchThrowable(() -> assertThat(List.copyOf(read(text).steps())).isNotEmpty());
        assertThat(thrown == null || thrown instanceof StudyException).as(() -> text + Throwables.getStackTraceAsString(thrown)).isTrue();
    }
}
