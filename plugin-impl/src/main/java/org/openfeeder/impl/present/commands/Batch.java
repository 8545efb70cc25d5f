// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Ints;
import com.powsybl.commons.PowsyblException;
import com.powsybl.iidm.network.tools.ConversionToolUtils;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadProfile;
import org.openfeeder.RunParameters;
import org.openfeeder.Status;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.present.tables.ConsoleSummary;
import org.openfeeder.impl.present.tables.CsvTable;
import org.openfeeder.impl.present.tables.Figure;
import org.openfeeder.impl.present.tables.Table;
import org.openfeeder.impl.search.SearchControl;
import org.openfeeder.impl.support.Words;
import org.openfeeder.impl.support.Workers;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One study on many case files: a result for each, and a summary ranked by benefit. It resumes where an earlier run ended. */
final class Batch<P extends StudyParameters, R extends StudyResult> {

    private final AbstractStudyTool<P, R> tool;
    private final Arguments arguments;
    private final P parameters;
    private final @Nullable LoadProfile profile;
    private final Path folder;
    private final SortedMap<String, Path> cases;
    private final String studyDigest;

    Batch(AbstractStudyTool<P, R> tool, Arguments arguments, P parameters, @Nullable LoadProfile profile) throws IOException {
        this.tool = tool;
        this.arguments = arguments;
        this.parameters = parameters;
        this.profile = profile;
        arguments.refuse("is for one case. A batch writes into --output-dir, and apply-plan makes a network of any of its results", StudyOptions.OUTPUT_FILE, StudyOptions.OUTPUT_FORMAT,
            StudyOptions.OUTPUT_CASE_FILE, StudyOptions.OUTPUT_CASE_FORMAT, StudyOptions.OUTPUT_ACTIONS_FILE, StudyOptions.REPORT_FILE);
        folder = Optional.ofNullable(arguments.path(StudyOptions.OUTPUT_DIR)).orElseThrow(() -> new StudyException("A batch needs --output-dir"));
        cases = BatchCases.of(arguments);
        Path profileFile = arguments.path(StudyOptions.LOAD_PROFILE);
        studyDigest = tool.getName() + tool.analysis().toJson(parameters) + (profileFile == null ? "" : CaseRecord.digest(profileFile))
            + new TreeMap<>(arguments.properties(ConversionToolUtils.OptionType.IMPORT));
    }

    void run() throws IOException {
        prepareFolder();
        List<String> names = List.copyOf(cases.keySet());
        String task = arguments.value(StudyOptions.TASK);
        if (task != null) {
            arguments.refuse("does not go with --task", StudyOptions.TASK_COUNT);
            int[] share = share(task);
            // Dealt out in turn: neighbours in name are often alike in size.
            List<CaseRecord> done = study(IntStream.range(0, names.size()).filter(i -> i % share[1] == share[0] - 1).mapToObj(names::get).toList(), true);
            arguments.context().getOutputStream().println("Task " + task + ": " + Words.count(done.size(), "case") + " done. Run the same command without --task for the summary.");
            reportFailures(done);
            return;
        }
        boolean spread = arguments.has(StudyOptions.TASK_COUNT);
        if (spread) {
            Path parametersFile = folder.resolve(".records").resolve("parameters");
            write(parametersFile, tool.analysis().toJson(parameters));
            BatchTasks.run(tool.getName(), arguments, parametersFile, Math.min(names.size(), taskCount()));
        }
        summarise(study(names, !spread));
    }

    private void prepareFolder() throws IOException {
        try {
            Files.createDirectories(folder.resolve(".records"));
        } catch (IOException e) {
            throw new StudyException(folder + ": cannot be made a folder for results", e);
        }
        Path caseFolder = arguments.path(StudyOptions.CASE_DIR);
        if (caseFolder != null && Files.isSameFile(caseFolder, folder)) {
            throw new StudyException("--output-dir must be another folder than --case-dir, or the results would be taken for cases");
        }
        try (OutputFiles probe = new OutputFiles(arguments.inputs())) {
            probe.reserve(folder.resolve("summary.csv"));
        }
    }

    /** The records of the cases that were finished, now or before. */
    private List<CaseRecord> study(List<String> names, boolean retryFailures) {
        AtomicInteger done = new AtomicInteger();
        AtomicInteger reused = new AtomicInteger();
        try (Interruption interruption = new Interruption(arguments::tell); ExecutorService lanes = Executors.newFixedThreadPool(Workers.count())) {
            SearchControl progress = new SearchControl(Double.POSITIVE_INFINITY, () -> false, () -> false, arguments::tell);
            List<CompletableFuture<Optional<CaseRecord>>> jobs = names.stream().map(name -> CompletableFuture.supplyAsync(() -> {
                if (interruption.isRequested()) {
                    return Optional.<CaseRecord>empty();
                }
                String digest = Hashing.sha256().hashString(studyDigest + CaseRecord.digest(file(name)), StandardCharsets.UTF_8).toString();
                Optional<CaseRecord> stored = CaseRecord.read(folder, name, digest).filter(found -> !(found.failed() && retryFailures));
                reused.addAndGet(stored.isPresent() ? 1 : 0);
                Optional<CaseRecord> outcome = stored.or(() -> studyCase(name, digest, interruption));
                int count = done.incrementAndGet();
                progress.progress(() -> count + " of " + Words.count(names.size(), "case") + " done");
                return outcome;
            }, lanes)).toList();
            List<CaseRecord> records = jobs.stream().flatMap(job -> job.join().stream()).toList();
            if (reused.get() > 0) {
                arguments.tell(reused.get() + " of " + Words.count(names.size(), "case") + " had been done already");
            }
            if (records.size() < names.size()) {
                throw new StudyException("Interrupted after " + records.size() + " of " + Words.count(names.size(), "case") + ". The same command resumes");
            }
            return records;
        } catch (CompletionException e) {
            throw e.getCause() instanceof PowsyblException cause ? cause : e;
        }
    }

    @SuppressWarnings("checkstyle:IllegalCatchError") // Whatever one case does, the others go on.
    private Optional<CaseRecord> studyCase(String name, String digest, Interruption interruption) {
        CaseRecord outcome;
        String json = null;
        try {
            R result = tool.analysis().run(arguments.readCase(file(name)), RunParameters.builder(parameters).loadProfile(profile).stopRequested(interruption::isRequested).build());
            json = tool.analysis().toJson(result);
            outcome = CaseRecord.of(name, digest, json, tool.present(result));
        } catch (RuntimeException e) {
            outcome = CaseRecord.failure(name, digest, e instanceof PowsyblException ? String.valueOf(e.getMessage()) : e.toString());
        }
        // A search that Ctrl-C cut short is not this case's answer.
        if (interruption.isRequested()) {
            return Optional.empty();
        }
        try {
            if (json != null) {
                write(CaseRecord.resultFile(folder, name), json);
            } else {
                Files.deleteIfExists(CaseRecord.resultFile(folder, name));
            }
            write(CaseRecord.recordFile(folder, name), outcome.toJson());
        } catch (IOException e) {
            throw new StudyException(folder + ": cannot be written: " + e.getMessage(), e);
        }
        return Optional.of(outcome);
    }

    private void summarise(List<CaseRecord> records) throws IOException {
        String measure = records.stream().map(CaseRecord::measure).filter(name -> !name.isEmpty()).findFirst().orElse("benefit");
        Table csv = new Table("", "rank", "case", "status", "benefit", "measure", "initialLossesKw", "lossesKw", "minVoltagePu", "warnings", "message");
        Table console = new Table("Cases by benefit", "Rank", "Case", "Status", measure, "Warnings");
        for (CaseRecord one : records.stream().sorted(Comparator.comparing(CaseRecord::benefit, Comparator.nullsLast(Comparator.reverseOrder()))).toList()) {
            Integer rank = one.failed() ? null : Integer.valueOf(csv.rows().size() + 1);
            csv.row(rank, one.name(), one.status(), one.benefit(), one.measure(), one.initialLossesKw(), one.lossesKw(), one.minVoltagePu(), one.warnings(), one.message());
            console.row(rank, one.name(), one.status(), Figure.optional(one.benefit(), 3), one.warnings());
        }
        write(folder.resolve("summary.csv"), CsvTable.of(csv));
        arguments.context().getOutputStream().println(ConsoleSummary.format(console, id -> id) + "The summary is " + folder.resolve("summary.csv"));
        reportFailures(records);
    }

    private void reportFailures(List<CaseRecord> records) {
        List<CaseRecord> failed = records.stream().filter(CaseRecord::failed).toList();
        failed.stream().limit(10).forEach(one -> arguments.tell("warning: " + one.name() + ": " + one.message()));
        if (!failed.isEmpty()) {
            throw new StudyException(failed.size() + " of " + Words.count(records.size(), "case") + " failed: " + Words.list(failed.stream().map(CaseRecord::name).toList())
                + ". The others' results are written");
        }
        List<String> violated = records.stream().filter(one -> Status.LIMITS_VIOLATED.name().equals(one.status())).map(CaseRecord::name).toList();
        if (!violated.isEmpty() && arguments.has(StudyOptions.FAIL_ON_VIOLATION)) {
            throw new ViolationFailure("the status of " + Words.list(violated) + " is LIMITS_VIOLATED");
        }
    }

    private void write(Path file, String text) throws IOException {
        try (OutputFiles files = new OutputFiles(Stream.concat(arguments.inputs().stream(), Stream.ofNullable(cases.get(file.getFileName().toString()))).toList())) {
            files.writeText(file, text);
            files.commit();
        }
    }

    private Path file(String name) {
        return Objects.requireNonNull(cases.get(name));
    }

    private int taskCount() {
        Integer count = Ints.tryParse(Objects.requireNonNull(arguments.value(StudyOptions.TASK_COUNT)));
        if (count == null || count < 1) {
            throw new StudyException("--task-count must be a whole number from 1");
        }
        return count;
    }

    private static int[] share(String task) {
        int[] share = task.matches("\\d{1,9}/\\d{1,9}") ? Splitter.on('/').splitToStream(task).mapToInt(Integer::parseInt).toArray() : new int[2];
        if (share[0] < 1 || share[0] > share[1]) {
            throw new StudyException("--task must be i/N, with i from 1 to N, not '" + task + "'");
        }
        return share;
    }
}
