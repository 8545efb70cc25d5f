// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.auto.service.AutoService;
import com.google.common.collect.Sets;
import com.powsybl.commons.config.ModuleConfig;
import com.powsybl.commons.config.PlatformConfig;
import com.powsybl.commons.report.ReportNode;
import com.powsybl.computation.ComputationManager;
import com.powsybl.iidm.network.ImportPostProcessor;
import com.powsybl.iidm.network.Network;
import org.openfeeder.Analysis;
import org.openfeeder.LoadProfile;
import org.openfeeder.PlanResult;
import org.openfeeder.RunParameters;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.support.Words;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Runs a configured analysis on every network that is imported, for pipelines with no code of their own. */
@AutoService(ImportPostProcessor.class)
public final class StudyPostProcessor implements ImportPostProcessor {

    private static final String MODULE = "open-feeder-post-processor";
    private static final Set<String> KEYS = Set.of("analysis", "parameters-file", "load-profile", "output-dir", "apply");

    private final Supplier<PlatformConfig> config;

    public StudyPostProcessor() {
        config = PlatformConfig::defaultConfig;
    }

    StudyPostProcessor(PlatformConfig config) {
        this.config = () -> config;
    }

    @Override
    public String getName() {
        return "openFeeder";
    }

    @Override
    public void process(Network network, ComputationManager computationManager, ReportNode reportNode) throws IOException {
        ModuleConfig module = config.get().getOptionalModuleConfig(MODULE)
            .orElseThrow(() -> new StudyException("The post-processor openFeeder needs the configuration module " + MODULE + ", with the key 'analysis'"));
        for (String key : Sets.difference(module.getPropertyNames(), KEYS)) {
            throw new StudyException(MODULE + ": unknown key '" + key + "'" + Words.suggestion(key, KEYS));
        }
        run(AbstractStudyTool.named(module.getStringProperty("analysis", ""), MODULE).analysis(), module, network, reportNode);
    }

    private <P extends StudyParameters, R extends StudyResult> void run(Analysis<P, R> analysis, ModuleConfig module, Network network, ReportNode reportNode) throws IOException {
        P configured = analysis.loadParameters(config.get());
        P parameters = module.getOptionalPathProperty("parameters-file").map(file -> analysis.updateParameters(configured, file)).orElse(configured);
        // A network's id may hold anything, and must not steer the file out of its folder.
        Path file = module.getOptionalPathProperty("output-dir").map(folder -> folder.resolve(network.getId().replaceAll("[^\\p{L}\\p{N}_-]", "_") + "." + analysis.name() + ".json"))
            .orElse(null);
        try (OutputFiles files = new OutputFiles(List.of())) {
            files.reserve(file);
            R result = analysis.run(network, RunParameters.builder(parameters).reportNode(reportNode)
                .loadProfile(module.getOptionalPathProperty("load-profile").map(LoadProfile::read).orElse(null)).build());
            if (file != null) {
                files.writeText(file, analysis.toJson(result));
                files.commit();
            }
            if (module.getBooleanProperty("apply", true) && result instanceof PlanResult<?> plans) {
                if (result.status() == Status.LIMITS_VIOLATED) {
                    throw new StudyException("No plan of " + analysis.name() + " meets the limits of network '" + network.getId() + "', so none was applied");
                }
                plans.best().apply(network);
            }
        }
    }
}
