// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.computation.ComputationManager;
import com.powsybl.computation.ComputationResourcesStatus;
import com.powsybl.computation.ExecutionEnvironment;
import com.powsybl.computation.ExecutionHandler;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** A computation manager that works in the calling thread and has no folder, for PowSyBl calls that insist on one. */
public final class CallingThread implements ComputationManager {

    public static final ComputationManager INSTANCE = new CallingThread();

    private CallingThread() {
    }

    @Override
    public Executor getExecutor() {
        return Runnable::run;
    }

    @Override
    public String getVersion() {
        return "calling thread";
    }

    @Override
    public OutputStream newCommonFile(String fileName) {
        throw noCommands();
    }

    @Override
    public <R> CompletableFuture<R> execute(ExecutionEnvironment environment, ExecutionHandler<R> handler) {
        throw noCommands();
    }

    @Override
    public ComputationResourcesStatus getResourcesStatus() {
        throw noCommands();
    }

    @Override
    public Path getLocalDir() {
        throw noCommands();
    }

    @Override
    public void close() {
        // Holds nothing.
    }

    private static UnsupportedOperationException noCommands() {
        return new UnsupportedOperationException("This computation manager runs no commands");
    }
}
