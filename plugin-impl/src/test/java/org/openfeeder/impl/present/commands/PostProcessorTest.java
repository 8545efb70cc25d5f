// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.commons.config.InMemoryPlatformConfig;
import com.powsybl.commons.config.MapModuleConfig;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.Network;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.apply.CallingThread;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationResult;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

class PostProcessorTest {

    private final InMemoryPlatformConfig config = new InMemoryPlatformConfig(FileSystems.getDefault());
    private final MapModuleConfig module = config.createModuleConfig("open-feeder-post-processor");
    private final Network network = Cases.feeder("baran33");
    private final String given = Cases.xml(network);

    @TempDir
    Path folder;

    @BeforeEach
    void configure() {
        module.setStringProperty("analysis", "reconfiguration");
        module.setStringProperty("output-dir", folder.toString());
    }

    @Test
    void theConfiguredStudyIsStoredAndApplied() throws IOException {
        module.setStringProperty("parameters-file", Files.writeString(folder.resolve("study.json"), "{\"maxSwitchingOperations\": 2}").toString());
        process();
        assertThat(stored().best().operations()).isEqualTo(2);
        assertThat(Cases.asItIs(network).initial().lossesKw()).isCloseTo(stored().best().objective(), within(1e-3));
        assertThat(Importer.getPostProcessorNames()).contains("openFeeder");
    }

    @Test
    void itCanLeaveTheNetworkAlone() throws IOException {
        module.setStringProperty("apply", "false");
        process();
        assertThat(stored().best().objective()).isCloseTo(139.551, within(1e-3));
        assertThat(Cases.xml(network)).isEqualTo(given);
    }

    @Test
    void aPlanThatBreaksLimitsIsStoredAndNotApplied() {
        config.createModuleConfig("open-feeder").setStringProperty("minVoltagePu", "0.99");
        assertThatThrownBy(this::process).isInstanceOf(StudyException.class).hasMessageContaining("none was applied");
        assertThat(stored().status()).isEqualTo(Status.LIMITS_VIOLATED);
        assertThat(Cases.xml(network)).isEqualTo(given);
    }

    @Test
    void aMistakeInTheConfigurationIsNamed() {
        module.setStringProperty("analysis", "reconfigure");
        assertThatThrownBy(this::process).hasMessageContainingAll("'reconfigure' is no analysis", "reconfiguration");
        module.setStringProperty("aply", "false");
        assertThatThrownBy(this::process).hasMessageContaining("did you mean 'apply'");
    }

    private void process() throws IOException {
        new StudyPostProcessor(config).process(network, CallingThread.INSTANCE, ReportNode.NO_OP);
    }

    private ReconfigurationResult stored() {
        return Reconfiguration.ANALYSIS.readResult(folder.resolve("baran33.reconfiguration.json"));
    }
}
