// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Throwables;
import com.powsybl.commons.datasource.DataSource;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openfeeder.LevelState;
import org.openfeeder.StudyException;
import org.openfeeder.Violation;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.impl.testing.Damage;
import org.openfeeder.impl.testing.Scripts;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

class ScriptTest {
    private static final String FEEDER = """
        New Circuit.c basekv=12.47 bus1=a
        New Line.ab bus1=a bus2=b r1=0.3 x1=0.4 r0=0.7 x0=1.2 c1=0 c0=0 length=2
        New Load.b bus1=b kv=12.47 kw=1200 pf=0.8
        """;

    @ParameterizedTest
    @ValueSource(strings = {
        "NEW object=circuit.c\n~ BaseKV = 12.47, bus1=A // comment\nn line.AB a b r1=0.3 0.4 0.7 1.2 0 0 len=2\nnew load.B 3 b 12.47 1200 .8 ! comment",
        "New Circuit.c basekv=12.47 bus1=a\n/* New Load.x\n*/\nNew Line.ab a b r1=(0.6 2 /) x1={0.16 sqrt} r0='0.7' x0=\"1.2\" c1=0 c0=0\nmore length=2\nNew Load.b bus1=b kw=1\n"
            + "Load.b.kw=1200 kvar=900\nShow voltages\nPlot circuit\nExport powers",
        "New Circuit.c basekv=12.47 bus1=a\nNew LineCode.k r1=0.3 x1=0.4 r0=0.7 x0=1.2 c1=0 c0=0 units=km\nNew Line.ab a b k 2000 units=m\nEdit LineCode.k r1=9\n"
            + "New Load.x bus1=b kva=3000 pf=0.8 enabled=no\nNew Load.b like=x bus1=b\nSet loadmult=0.5",
        "New Circuit.old\nClear\nvar @kw=1200\nNew Circuit.c basekv=12.47 bus1=a\nNew Line.ab a b rmatrix=[1.3|0.4 1.3|0.4 0.4 1.3] xmatrix=[2 0.8 0.8 0.8 2 0.8 0.8 0.8 2]"
            + " cmatrix=[0 0 0 0 0 0] length=(2 3 /)\nNew Load.b bus1=b.1.2.3.0 kw=@kw\nBatchEdit Load..* pf=0.8"})
    void readsEverySpellingAlike(String script) {
        assertThat(Scripts.state(Scripts.read(script)).lossesKw()).isCloseTo(Scripts.state(Scripts.read(FEEDER)).lossesKw(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', value = {"New Fault.f bus1=b; class 'fault'", "New Load.z bus1=b model=8; has no zipv", "Load.b.kww=1; is not a property",
        "Line.ab.linecode=k; LineCode.k is not defined",
        "Load.b.kw=1,5; power factor", "Load.b.kw=abc; not a number", "DOScmd dir; not supported", "Set loadmodel=admittance; not supported", "Redirect gone.dss; not a file",
        "New Generator.g bus1=b model=6; model='6'", "New Load.b bus1=a; a second time", "Line.ab.rmatrix=[1 2 3 4|5]; not a matrix of 3", "New Load.s bus1=b daily=x; x is not defined"})
    void refusesWithTheLine(String line, String cause) {
        assertThatThrownBy(() -> Scripts.read(FEEDER + line)).isInstanceOf(StudyException.class).hasMessageContaining("line 4").hasMessageContaining(cause);
    }

    @Test
    void controlsStayWhereAnEarlierSolveLeftThem() {
        assertThat(Scripts.state(Scripts.read(Scripts.orchard() + "Set controlmode=off")).taps()).isEqualTo(Scripts.state(Scripts.read(Scripts.orchard())).taps()).doesNotContainValue(0);
        assertThatThrownBy(() -> Scripts.read(Scripts.orchard() + "Solve mode=daily\nSet controlmode=off")).hasMessageContaining("position of Transformer.rega is not known");
    }

    @Test
    void aMasterMayBeATextFile(@TempDir Path folder) throws IOException {
        assertThat(Network.read(Files.writeString(folder.resolve("master.txt"), FEEDER)).getLoadCount()).isOne();
        assertThat(Importer.find(DataSource.fromPath(Files.writeString(folder.resolve("notes.txt"), "Dear reader")))).isNull();
    }

    @Test
    void aUnitThatLiesTheOtherWayRoundKeepsItsRating() {
        Network network = Scripts.read(FEEDER + """
                New Transformer.a phases=1 buses=[b.1 c.1] kvs=[7.2 2.4] kvas=[500 500] normhkva=720
                New Transformer.b phases=1 buses=[c.2 b.2] kvs=[2.4 7.2] kvas=[500 500] normhkva=360""");
        assertThat(network.getTwoWindingsTransformer("Transformer.a").getCurrentLimits1().orElseThrow().getPermanentLimit()).isCloseTo(50 * 2 / 3.0, within(1e-9));
    }

    @Test
    void aCablesFarEndIsHeldToItsLimitToo() {
        Network network = Scripts.read("""
                New Circuit.c basekv=12.47 bus1=a
                New Line.ab a b r1=0.1 x1=0.1 c1=20000 c0=20000 normamps=60
                New Load.b bus1=b kw=600 kvar=1300""");
        assertThat(NetworkCheck.run(network, NetworkCheckParameters.builder().build()).initial().violations()).extracting(Violation::elementId).containsExactly("Line.ab");
    }

    @Test
    void anIslandWithoutASolutionIsLeftOut() {
        NetworkCheckResult result = NetworkCheck.run(Scripts.read(FEEDER + """
                New Vsource.other bus1=x basekv=12.47
                New Line.xy x y r1=20 x1=20 r0=20 x0=20
                New Load.y bus1=y kw=9000 vminpu=0 vlowpu=0"""), NetworkCheckParameters.builder().build());
        assertThat(result.skippedBuses()).containsExactly("y");
        assertThat(result.initial().lossesKw()).isCloseTo(Scripts.state(Scripts.read(FEEDER)).lossesKw(), within(1e-4));
    }

    @Test
    void followsWindowsPathsAndRefusesALoop(@TempDir Path folder) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("Model Files")).resolve("Feeder.DSS"), FEEDER.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        Path master = Files.writeString(Files.createDirectory(folder.resolve("run")).resolve("master.dss"), "Redirect \"..\\model files\\FEEDER.dss\"");
        assertThat(Network.read(master).getLoad("Load.b").getQ0()).isCloseTo(0.9, within(1e-12));

        Files.writeString(folder.resolve("Model Files/Feeder.DSS"), "\nCompile ..\\RUN\\Master.dss");
        assertThatThrownBy(() -> Network.read(master)).hasMessageContaining("Feeder.DSS, line 2").hasMessageContaining("loop");
    }

    @Test
    void givesGeneratorsAndPanelsTheirPower() {
        Network network = Scripts.read(FEEDER + """
            New Generator.g bus1=b kw=400 pf=-0.8
            New XYcurve.eff npts=2 xarray=[0 1] yarray=[0.9 1]
            New PVSystem.pv bus1=b.1 phases=1 kv=7.2 pmpp=100 kva=100 irradiance=0.5 effcurve=eff
            New PVSystem.full bus1=b pmpp=120 kva=100 kvar=60""");

        assertThat(network.getGenerator("Generator.g").getTargetQ()).isCloseTo(-0.3, within(1e-12));
        assertThat(network.getGenerator("PVSystem.pv").getTargetP()).isCloseTo(0.0475, within(1e-12));
        assertThat(network.getGenerator("PVSystem.full").getTargetP()).isCloseTo(0.08, within(1e-12));
        LevelState state = Scripts.state(network);
        assertThat(state.sourceKw() - state.lossesKw()).isCloseTo(1200 - 400 - 47.5 - 80, within(1e-3));
    }

    @Test
    void theTwoEarthModelsNearlyAgree() {
        String script = """
            New Circuit.c basekv=12.47 bus1=a
            Set earthmodel=%s
            New WireData.w rac=0.306 runits=mi gmrac=0.0244 gmrunits=ft diam=0.721 radunits=in
            New LineSpacing.s nconds=4 nphases=3 x=[-4 -1.5 3 0] h=[28 28 28 24] units=ft
            New Line.ab a b spacing=s wires=[w w w w] length=1 units=mi
            """;
        Line carson = Scripts.read(script.formatted("carson")).getLine("Line.ab");
        Line deri = Scripts.read(script.formatted("deri")).getLine("Line.ab");

        // Transposed, X is 0.12134 ln(GMD / GMR) ohms a mile.
        assertThat(carson.getX()).isCloseTo(0.12134 * Math.log(Math.cbrt(2.5 * 4.5 * 7) / 0.0244), withinPercentage(0.1));
        assertThat(deri.getX()).isCloseTo(carson.getX(), withinPercentage(0.1));
        assertThat(deri.getR()).isCloseTo(0.306 / 1.02, withinPercentage(0.5));
    }

    @Property(tries = 400, seed = "8")
    void aDamagedScriptGivesAStateOrAClearError(@ForAll long seed) {
        Throwable thrown = catchThrowable(() -> Scripts.state(Scripts.read(Damage.of(Scripts.orchard(), new Random(seed)))));

        assertThat(thrown == null || thrown instanceof StudyException).as(() -> Throwables.getStackTraceAsString(thrown)).isTrue();
    }
}
