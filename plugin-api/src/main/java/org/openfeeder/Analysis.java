// SPDX-License-Identifier: MPL-2.0
package org.openfeeder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Throwables;
import com.powsybl.commons.PowsyblException;
import com.powsybl.commons.config.ModuleConfig;
import com.powsybl.commons.config.PlatformConfig;
import com.powsybl.commons.config.PlatformConfigNamedProvider;
import com.powsybl.iidm.network.Network;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** One kind of study: runs it, and reads its parameters and results. Each facade, such as {@code CapacitorAllocation}, holds one. */
public final class Analysis<P extends StudyParameters, R extends StudyResult> {

    private static final String CONFIG_MODULE = "open-feeder";

    private final String name;
    private final P defaults;
    private final Class<P> parametersType;
    private final Class<R> resultType;
    private final Class<? extends StudyProvider<P, R>> providerType;

    /** For the facades. */
    public Analysis(String name, Class<P> parametersType, P defaults, Class<R> resultType, Class<? extends StudyProvider<P, R>> providerType) {
        this.name = name;
        this.parametersType = parametersType;
        this.defaults = defaults;
        this.resultType = resultType;
        this.providerType = providerType;
    }

    /** The name of the command, and the {@code analysis} field of a result. */
    public String name() {
        return name;
    }

    /** The defaults, with what PowSyBl's configuration says laid over them. */
    public P loadParameters() {
        return loadParameters(PlatformConfig.defaultConfig());
    }

    /** Reads the module {@code open-feeder}, then the analysis's own, such as {@code open-feeder-capacitor-allocation}. */
    public P loadParameters(PlatformConfig config) {
        P parameters = defaults;
        for (String module : List.of(CONFIG_MODULE, ownModule())) {
            Optional<ModuleConfig> found = config.getOptionalModuleConfig(module);
            if (found.isPresent()) {
                parameters = ParameterOverlay.ofConfig(module, found.get()).applyTo(parameters, parametersType);
            }
        }
        return parameters;
    }

    /** Lays a JSON parameter file over {@code base}. A key set to null goes back to its default. */
    public P updateParameters(P base, Path file) {
        return ParameterOverlay.ofFile(file).applyTo(base, parametersType);
    }

    /** Lays values over {@code base}, written as after {@code -P key=}: JSON, plain text, or a list with commas. */
    public P updateParameters(P base, Map<String, String> values) {
        return ParameterOverlay.ofText("parameter", values).applyTo(base, parametersType);
    }

    /** The text of a parameter file. */
    public String toJson(P parameters) {
        return Json.write(Json.header(), parameters);
    }

    /** The text of a result file. */
    public String toJson(R result) {
        return Json.write(Json.header().put("analysis", name), result);
    }

    /** Reads a result file of this or any earlier release. */
    public R readResult(Path file) {
        ObjectNode tree = Json.readFile(file);
        JsonNode analysis = tree.remove("analysis");
        if (analysis == null || !name.equals(analysis.asText())) {
            throw new StudyException(file + ": not a result of " + name);
        }
        return Json.bind(tree, resultType, file.toString());
    }

    /**
     * Runs the study and waits for it. Interrupting the thread cancels it.
     *
     * @throws StudyException if the network or the parameters cannot be studied
     */
    public R run(Network network, RunParameters<P> runParameters) {
        CompletableFuture<R> future = runAsync(network, runParameters);
        try {
            return future.get();
        } catch (InterruptedException e) {
            future.cancel(true);
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted");
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            Throwables.throwIfUnchecked(cause);
            throw new PowsyblException(cause);
        }
    }

    /** Starts the study. The network has been read on return, so the caller may change it. Cancelling the future stops the search. */
    public CompletableFuture<R> runAsync(Network network, RunParameters<P> runParameters) {
        return PlatformConfigNamedProvider.Finder.findDefault(ownModule(), providerType, PlatformConfig.defaultConfig()).run(network, runParameters);
    }

    private String ownModule() {
        return CONFIG_MODULE + "-" + name;
    }
}
