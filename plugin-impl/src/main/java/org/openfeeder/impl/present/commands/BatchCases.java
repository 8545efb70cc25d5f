// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.powsybl.iidm.network.ImportConfig;
import com.powsybl.iidm.network.Importer;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.text.TextFile;
import org.openfeeder.impl.network.apply.CallingThread;
import org.openfeeder.impl.support.Words;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The case files of a batch, by the name that their results go under, in the order of those names.
 * The order is the same on every machine, so that shares do not overlap.
 */
final class BatchCases {

    private static final int MAX_LIST_BYTES = 64 << 20;

    private BatchCases() {
    }

    static SortedMap<String, Path> of(Arguments arguments) throws IOException {
        Path folder = arguments.path(StudyOptions.CASE_DIR);
        List<Path> files = folder != null ? inFolder(folder, arguments::tell) : listed(Objects.requireNonNull(arguments.path(StudyOptions.CASE_LIST)));
        if (files.isEmpty()) {
            throw new StudyException((folder != null ? folder : arguments.path(StudyOptions.CASE_LIST)) + ": no case files");
        }
        // Files of one name in different folders are told apart by as many folders as it takes.
        int longest = files.stream().mapToInt(Path::getNameCount).max().orElse(1);
        for (int depth = 1; depth <= longest; depth++) {
            SortedMap<String, Path> named = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            for (Path file : files) {
                named.put(Joiner.on("__").join(file.subpath(Math.max(0, file.getNameCount() - depth), file.getNameCount())), file);
            }
            if (named.size() == files.size()) {
                return named;
            }
        }
        throw new StudyException("Two case files differ only in letter case, and their results would share a name");
    }

    private static List<Path> inFolder(Path folder, Consumer<String> notice) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new StudyException(folder + ": no such folder");
        }
        Set<String> extensions = Importer.list(CallingThread.INSTANCE, new ImportConfig()).stream().flatMap(importer -> importer.getSupportedExtensions().stream())
            .map(extension -> extension.toLowerCase(Locale.ROOT)).collect(Collectors.toCollection(HashSet::new));
        extensions.addAll(List.of("zip", "gz", "bz2", "xz", "zst"));
        try (Stream<Path> entries = Files.list(folder)) {
            Map<Boolean, List<Path>> byKind = entries.filter(file -> Files.isRegularFile(file) && !file.getFileName().toString().startsWith(".")).sorted()
                .map(file -> file.toAbsolutePath().normalize())
                .collect(Collectors.partitioningBy(file -> extensions.contains(file.getFileName().toString().replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT))));
            List<String> others = byKind.getOrDefault(false, List.of()).stream().map(file -> file.getFileName().toString()).toList();
            if (!others.isEmpty()) {
                notice.accept("warning: No importer has the extension of " + Words.list(others) + ", so the batch passes them over");
            }
            return byKind.getOrDefault(true, List.of());
        }
    }

    /** Paths are relative to the list. Empty lines, and those that start with #, are passed over. */
    private static List<Path> listed(Path list) throws IOException {
        try (BufferedReader lines = new BufferedReader(TextFile.open(list, MAX_LIST_BYTES))) {
            return lines.lines().map(line -> CharMatcher.whitespace().or(CharMatcher.is('"')).trimFrom(line)).filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .map(line -> list.toAbsolutePath().resolveSibling(line).normalize()).distinct().toList();
        } catch (InvalidPathException e) {
            throw new StudyException(list + ": " + e.getMessage(), e);
        }
    }
}
