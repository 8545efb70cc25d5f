// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.common.collect.ImmutableList;
import com.powsybl.computation.AbstractExecutionHandler;
import com.powsybl.computation.CommandExecution;
import com.powsybl.computation.ExecutionEnvironment;
import com.powsybl.computation.ExecutionReport;
import com.powsybl.computation.Partition;
import com.powsybl.computation.SimpleCommand;
import com.powsybl.computation.SimpleCommandBuilder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Spreads a batch's shares through PowSyBl's computation manager, as its security analysis does. Every task sees the same folders. */
final class BatchTasks {

    private static final Set<String> PATH_OPTIONS = Set.of(StudyOptions.CASE_DIR, StudyOptions.CASE_LIST, StudyOptions.OUTPUT_DIR, StudyOptions.LOAD_PROFILE, "import-parameters");

    private BatchTasks() {
    }

    /** Waits for all tasks. Each gets the parameters in force here, since its own configuration may differ. */
    static void run(String command, Arguments arguments, Path parametersFile, int count) {
        List<String> shared = new ArrayList<>(List.of(command, "--" + StudyOptions.PARAMETERS_FILE, parametersFile.toAbsolutePath().toString()));
        PATH_OPTIONS.stream().filter(arguments::has).sorted()
            .forEach(option -> shared.addAll(List.of("--" + option, Objects.requireNonNull(arguments.path(option)).toAbsolutePath().toString())));
        arguments.line().getOptionProperties("I").forEach((key, value) -> shared.addAll(List.of("-I", key + "=" + value)));
        SimpleCommand task = new SimpleCommandBuilder().id("open-feeder-task").program("itools")
            .args(index -> ImmutableList.<String>builder().addAll(shared).add("--" + StudyOptions.TASK, new Partition(index + 1, count).toString()).build()).build();
        String home = System.getProperty("itools.home");
        ExecutionEnvironment environment = new ExecutionEnvironment(home == null ? Map.of() : Map.of("PATH", Path.of(home, "bin").toString()), "open_feeder_", false);
        arguments.context().getLongTimeExecutionComputationManager().execute(environment, new AbstractExecutionHandler<Boolean>() {
            @Override
            public List<CommandExecution> before(Path workingDir) {
                return List.of(new CommandExecution(task, count));
            }

            @Override
            public void onExecutionCompletion(CommandExecution execution, int index) {
                arguments.tell("Task " + (index + 1) + " of " + count + " has ended");
            }

            @Override
            public Boolean after(Path workingDir, ExecutionReport report) {
                // What a task left undone shows in the records, and the caller does it.
                report.getErrors().forEach(error -> arguments.tell("warning: Task " + (error.getIndex() + 1) + " of " + count + " ended with exit code " + error.getExitCode()
                    + ". Any case that it did not reach is studied here"));
                return report.getErrors().isEmpty();
            }
        }).join();
    }
}
