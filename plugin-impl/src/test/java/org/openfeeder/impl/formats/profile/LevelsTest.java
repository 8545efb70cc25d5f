// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.primitives.Doubles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openfeeder.LoadLevel;
import org.openfeeder.StudyException;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Sketch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

class LevelsTest {

    private static final Feeder FEEDER = Cases.model(Sketch.chain(2, false).network());

    private final List<String> warnings = new ArrayList<>();

    private List<Level> levels(String profile, double... levelHours) throws IOException {
        Profile read = Profile.of(ProfileReaderTest.read(profile), FEEDER, NetworkCheckParameters.builder().build(), warnings::add);
        return Levels.resolve(FEEDER, levelHours.length > 0 ? read.byDemand(Doubles.asList(levelHours), FEEDER).levels()
            : IntStream.range(0, read.stepCount()).mapToObj(step -> read.step(step, read.stepHours(), FEEDER)).toList());
    }

    @Test
    void aPowerReplacesTheFactorInAnyLetterCaseAndKeepsThePowerFactor() throws IOException {
        Level level = levels("hour,loadFactor,load2 kW / 1,0.5,200").getFirst();
        assertThat(level.loadMw()).containsExactly(0.5, 0.2);
        assertThat(level.loadMvar()).containsExactly(0.25, 0.1);
    }

    @Test
    void eachLoadTakesItsOwnMeanInLevelsOrderedByTotalDemand() throws IOException {
        List<Level> levels = levels("hour,LOAD1 kW,LOAD2 kW / 1,400,0 / 2,100,900 / 3,100,100 / 4,300,500", 1.5, 2.5);
        assertThat(levels.getFirst().loadMw()).containsExactly(new double[] {0.25 / 1.5, 1.15 / 1.5}, within(1e-12));
        assertThat(levels.getLast().loadMw()).containsExactly(new double[] {0.65 / 2.5, 0.35 / 2.5}, within(1e-12));
    }

    @Test
    void theLoadThatAProfileLeavesConstantIsTold() throws IOException {
        levels("hour,LOAD1 kW / 1,400");
        assertThat(warnings).singleElement().asString().startsWith("The profile leaves 1 load constant, with 1000 of the network's 2000 kW: 'LOAD2'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Title / hour,LOAD_1 kW / 1,5     | day.csv, row 2: the network has no load, generator or battery 'LOAD_1'; did you mean 'LOAD1'?
        hour,LOAD1 kW,load1 MW / 1,5,5   | day.csv, row 1: two columns give the same power of 'LOAD1'
        """)
    void aColumnThatFitsNoEquipmentIsNamedWithItsRow(String profile, String message) {
        assertThatThrownBy(() -> levels(profile)).isInstanceOf(StudyException.class).hasMessageStartingWith(message);
    }

    @Test
    void tooManyVoltagesAreRefusedBeforeAnyIsComputed() {
        assertThatThrownBy(() -> Levels.resolve(FEEDER, Collections.nCopies(20_000_000, LoadLevel.of("a", 1, 1)))).isInstanceOf(StudyException.class).hasMessageContaining("limit of 50000000");
    }
}
