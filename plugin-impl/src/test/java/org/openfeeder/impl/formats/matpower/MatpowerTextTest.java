// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.matpower;

import com.google.common.base.Throwables;
import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.VoltageLevel;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openfeeder.StudyException;
import org.openfeeder.capacitor.CapacitorAllocationResult;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.Damage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

class MatpowerTextTest {

    /** 1 (the slack) - 2 - 3, and an open tie from 1 to 3; in kW and ohms, converted after the matrices. */
    static final String CASE = """
        function mpc = tiny
        %{
        mpc.baseMVA = 1;
        %}
        mpc.version = '2';   % it's the second
        mpc.baseMVA = 30/3;
        mpc.bus = [ %% kW
            1  3  0    0   0 0 1 1 0 20*sqrt(3)/sqrt(3) 1 1    1
            2  1  1000 0   0 0 1 1 0 20                 1 1.1  0.9;
            3, 1, 2e3, -0, 0 0.5 1 1 0 20 ...
                1 1.1 0.9;
        ];
        mpc.gen = [1 0 0 Inf -Inf 1.02 10 1 10 0];
        mpc.branch = [
            1 2 2 4 0 5 6 0 0 0 1;
            2 3 1 1 0 0 0 0 0 0 1;
            1 3 1 1 0 0 0 0 0 0 0;
        ];
        mpc.bus_name = { 'a; ]'; 'b'; 'c' };
        [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD, GS, BS, BUS_AREA, VM, VA, BASE_KV] = idx_bus;
        define_constants;
        Zbase = (mpc.bus(1, BASE_KV) * 1e3)^2 / (mpc.baseMVA * 1e6);
        mpc.branch(:, [BR_R BR_X]) = mpc.branch(:, [BR_R BR_X]) / Zbase;
        mpc.bus(:, PD:QD) = mpc.bus(:, [PD, QD]) / 1e3;
        pf = 0.8;
        mpc.bus(2:end, QD) = mpc.bus(2:end, PD) * sin(acos(pf));
        if 0
            k = find(mpc.gen(:, 1));
        end
        """;

    static Network parse(String text) {
        return MatpowerTextImporter.parse(text, Network.create("case", "MATPOWER"), false);
    }

    static Stream<Object[]> publicCases() throws IOException {
        List<Object[]> cases = new ArrayList<>();
        for (String folder : List.of("matpower", "large")) {
            Files.readAllLines(Cases.shared("public/" + folder + "/expected.csv")).stream().skip(1).forEach(line -> cases.add(new Object[] {folder, line}));
        }
        return cases.stream();
    }

    @Test
    void keepsVoltagesLimitsRatingsAndOpenTiesAndAppliesTheConversions() {
        Network network = parse(CASE);
        assertThat(network.getVoltageLevel("VL-2")).extracting(VoltageLevel::getNominalV, VoltageLevel::getLowVoltageLimit, VoltageLevel::getHighVoltageLimit).containsExactly(20.0, 18.0, 22.0);
        assertThat(network.getLine("LINE-1-2").getX()).isCloseTo(4, within(1e-12));
        assertThat(network.getLine("LINE-1-2").getApparentPowerLimits2().orElseThrow().getPermanentLimit()).isEqualTo(5);
        assertThat(network.getLine("LINE-1-3").getTerminal1().isConnected()).isFalse();
        assertThat(network.getLoad("LOAD-3").getP0()).isEqualTo(2);
        assertThat(network.getLoad("LOAD-3").getQ0()).isCloseTo(1.2, within(1e-12));
        assertThat(network.getShuntCompensator("SHUNT-3").getB()).isCloseTo(0.5 / 400, within(1e-15));
        assertThat(Cases.asItIs(network).initial().maxVoltagePu()).isCloseTo(1.02, within(1e-9));
    }

    @Test
    void aTransformerHasMatpowersRatioShiftAndCharging() {
        Network network = parse(CASE + "mpc.branch(1, [BR_B TAP SHIFT]) = [0.02 1.05 30]; mpc.bus(:, [PD QD BS]) = 0; mpc.bus(2:3, BASE_KV) = 10;");
        // Unloaded, the far end is at V / tap / |1 + z * jb/2|, with z = 0.05 + j0.1.
        assertThat(Cases.asItIs(network).initial().levels().getFirst().voltagesPu().get("BUS-3")).isCloseTo(1.02 / 1.05 / Math.hypot(1 - 0.001, 0.0005), within(1e-8));
        assertThat(network.getTwoWindingsTransformer("TWT-1-2").getPhaseTapChanger().getCurrentStep().getAlpha()).isEqualTo(-30);
    }

    @Test
    void aBaseVoltageOfZeroGivesTheSameLossesAndAWarning() {
        CapacitorAllocationResult result = Cases.asItIs(parse(CASE + "mpc.bus(:, BASE_KV) = 0;"));
        assertThat(result.initial().lossesKw()).isCloseTo(Cases.asItIs(parse(CASE)).initial().lossesKw(), within(1e-5));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("no base voltage"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        mpc = scale_load(2, mpc);                 | line 30: the case is made by a call
        system('rm x');                           | line 30: the statement that starts with 'system' is not understood
        mpc.bus(:, PD) = round(mpc.bus(:, PD));   | line 30: 'round' is not known
        mpc.bus(2, :) = [];                       | line 30: deleting rows
        for i = 1:3                               | line 30: the statement that starts with 'for'
        mpc.bus(9, PD) = 1;                       | line 30: index 9 is not one of 1 to 3
        mpc.bus = mpc.bus';                       | line 30: ''' is not understood
        mpc.bus(:, PD) = mpc.bus(:, PD) * mpc.bus(:, QD); | line 30: a product
        mpc.branch(2, T_BUS) = 7;                 | line 16, branch row 2: there is no bus 7
        mpc.bus(3, BUS_I) = 2;                    | bus 2 is listed twice
        mpc.bus(2, PD) = 1 / 0;                   | line 9, bus row 2: column 3 is not finite
        mpc.gen = [1 2; 3];                       | this row has 1 numbers
        mpc.dcline = [1 2 1];                     | DC lines are not converted
        """)
    void whatChangesTheDataAndIsNotUnderstoodIsRefusedWithItsLine(String statement, String message) {
        assertThatThrownBy(() -> parse(CASE + statement)).isInstanceOf(StudyException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @MethodSource("publicCases")
    void matchesMatpowerOnThePublicCases(String folder, String line) {
        String[] expected = line.split(",");
        Network network = Network.read(Cases.shared("public/" + folder + "/" + expected[0] + ".m"));
        CapacitorAllocationResult result = Cases.asItIs(network);
        assertThat(List.of(network.getVoltageLevelCount(), network.getBranchCount(), (int) network.getBranchStream().filter(branch -> !branch.getTerminal1().isConnected()).count(),
            result.sources().size())).map(String::valueOf).containsExactly(expected[1], expected[2], expected[3], expected[4]);
        assertThat(1000 * network.getLoadStream().mapToDouble(Load::getP0).sum()).isCloseTo(Double.parseDouble(expected[6]), within(1e-3));
        assertThat(result.initial().lossesKw()).isCloseTo(Double.parseDouble(expected[7]), within(1e-3));
        assertThat(result.initial().minVoltagePu()).isCloseTo(Double.parseDouble(expected[8]), within(1e-6));
    }

    @Property(tries = 1500, seed = "9")
    void aDamagedFileGivesANetworkOrAClearError(@ForAll long seed) {
        Throwable thrown = catchThrowable(() -> parse(Damage.of(CASE, new Random(seed))));
        assertThat(thrown == null || thrown instanceof StudyException).as(() -> Throwables.getStackTraceAsString(thrown)).isTrue();
    }
}
