// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LoadShapes;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.check.StepCheck;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Scripts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

class LoadShapesTest {

    private static final String FEEDER = """
            New Circuit.c basekv=12.47 bus1=a
            New Line.ab a b r1=1 x1=1
            New LoadShape.day npts=4 minterval=30 mult=[0.2 0.4 1 0.6]
            New Load.b bus1=b kw=1000 pf=1 daily=day vminpu=0.8
            """;

    @Test
    void aScriptThatEndsInDailyModeIsStudiedAtItsShapesInterval() {
        NetworkCheckResult result = check(Scripts.read(FEEDER + "Set mode=daily"), NetworkCheckParameters.builder());
        assertThat(result.steps()).extracting(StepCheck::name).containsExactly("hour 0:30", "hour 1:00", "hour 1:30", "hour 2:00");
        assertThat(loadsKw(result)).containsExactly(new double[] {200, 400, 1000, 600}, within(1e-3));
    }

    @Test
    void aStatedStepSamplesThemAndIsWarnedOf() {
        NetworkCheckResult result = check(Scripts.read(FEEDER + "Solve mode=daily stepsize=1h"), NetworkCheckParameters.builder());
        assertThat(loadsKw(result)).containsExactly(new double[] {400, 600}, within(1e-3));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("stepsize"));
    }

    @Test
    void levelsOrTheParameterOverruleTheScriptsMode() {
        Network daily = Scripts.read(FEEDER + "Set mode=daily");
        assertThat(check(daily, NetworkCheckParameters.builder().loadShapes(LoadShapes.NONE)).initial().timeSeries()).isNull();
        assertThat(check(daily, NetworkCheckParameters.builder().loadLevels(Cases.THREE_LEVELS)).initial().timeSeries()).isNull();
        assertThat(check(Scripts.read(FEEDER), NetworkCheckParameters.builder().loadShapes(LoadShapes.YEARLY)).steps()).hasSize(4);
        assertThatThrownBy(() -> check(Cases.feeder("baran33"), NetworkCheckParameters.builder().loadShapes(LoadShapes.DAILY))).hasMessageContaining("follows such a shape");
    }

    @Test
    void shapesAreReadFromFilesOnlyWhenTheyAreStudied(@TempDir Path folder) throws IOException {
        Path master = Files.writeString(folder.resolve("master.dss"), FEEDER + "Edit LoadShape.day mult=(file=Data\\Day.csv column=2 header=yes)");
        assertThat(Scripts.state(Network.read(master)).sourceKw()).isGreaterThan(1000);
        assertThatThrownBy(() -> check(Network.read(master), NetworkCheckParameters.builder().loadShapes(LoadShapes.DAILY))).hasMessageContaining("line 5").hasMessageContaining("Day.csv");
        Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("day.csv"), "t,p\r\n1,0.5\r\n2,0.7\r\n");
        assertThat(loadsKw(check(Network.read(master), NetworkCheckParameters.builder().loadShapes(LoadShapes.DAILY)))).containsExactly(new double[] {500, 700}, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"XIIDM", "JIIDM", "BIIDM"})
    void everyIidmFormatKeepsThemAndAChangedLoadScalesThem(String format, @TempDir Path folder) {
        String year = new Random(1).doubles(8760).mapToObj(Double::toString).collect(Collectors.joining(" ", "New LoadShape.year npts=8760 mult=[", "]\nLoad.b.yearly=year\n"));
        Path file = folder.resolve("n." + format.toLowerCase(Locale.ROOT));
        Scripts.read(FEEDER + year + "Set mode=daily").write(format, null, file);
        Network stored = Network.read(file);
        stored.getLoad("Load.b").setP0(0.5);
        assertThat(loadsKw(check(stored, NetworkCheckParameters.builder()))).containsExactly(new double[] {100, 200, 500, 300}, within(1e-3));
        assertThat(check(stored, NetworkCheckParameters.builder().loadShapes(LoadShapes.YEARLY)).steps()).hasSize(8760);
    }

    @Test
    void aBankThatSwitchesByTimeFollowsTheClock() {
        NetworkCheckResult result = check(Scripts.read(FEEDER + "Edit LoadShape.day npts=240 interval=1 mult=[" + "1 0.9 ".repeat(120) + """
                ]
                New Capacitor.k bus1=b kvar=600
                New CapControl.k capacitor=k type=time onsetting=7 offsetting=22
                Set mode=yearly"""), NetworkCheckParameters.builder());
        assertThat(result.initial().timeSeries().operations()).containsEntry("Capacitor.k", 20);
        assertThat(result.warnings()).isEmpty();
    }

    private static NetworkCheckResult check(Network network, NetworkCheckParameters.Builder parameters) {
        return NetworkCheck.run(network, parameters.build());
    }

    private static double[] loadsKw(NetworkCheckResult result) {
        return result.steps().stream().mapToDouble(step -> step.sourceKw() - step.lossesKw()).toArray();
    }
}
