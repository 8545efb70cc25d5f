// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A command's outputs. Each is checked before the work starts, written in a hidden folder beside its place, and moved
 * there only once all are whole.
 */
final class OutputFiles implements AutoCloseable {

    private final List<Path> inputs;
    private final List<Path> reserved = new ArrayList<>();
    private final Map<Path, Path> folderByTarget = new LinkedHashMap<>();

    OutputFiles(List<Path> inputs) {
        this.inputs = inputs;
    }

    /** Fails now if the file could not be written later. Does nothing for null. */
    void reserve(@Nullable Path file) {
        if (file == null) {
            return;
        }
        try {
            Path target = place(file);
            refuseInput(target);
            if (Files.isDirectory(target) || Files.exists(target) && !Files.isWritable(target)) {
                throw new StudyException(file + ": " + (Files.isDirectory(target) ? "a folder, not a file" : "cannot be written"));
            }
            if (reserved.contains(target)) {
                throw new StudyException(file + ": given for two outputs");
            }
            if (!isDevice(target)) {
                probe(target);
            }
            reserved.add(target);
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    void writeText(Path file, String text) {
        write(file, draft -> {
            try {
                Files.write(draft, text.getBytes(StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw unwritable(file, e);
            }
        });
    }

    /** The writer gets a path of the same name. It may write several files beside it, as CGMES does. */
    void write(Path file, Consumer<Path> writer) {
        try {
            Path target = place(file);
            if (isDevice(target)) {
                writer.accept(target);
                return;
            }
            Path folder = newFolder(target);
            folderByTarget.put(target, folder);
            writer.accept(folder.resolve(file.getFileName()));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    void commit() throws IOException {
        Map<Path, Path> moves = new LinkedHashMap<>();
        for (Map.Entry<Path, Path> entry : folderByTarget.entrySet()) {
            List<Path> drafts = list(entry.getValue());
            for (Path draft : drafts) {
                Path target = drafts.size() == 1 ? entry.getKey() : entry.getKey().resolveSibling(draft.getFileName());
                refuseInput(target);
                if (Files.isDirectory(target) || moves.containsValue(target)) {
                    throw new StudyException(target + ": " + (Files.isDirectory(target) ? "a folder, not a file" : "would be written by two outputs"));
                }
                keepPermissions(target, draft);
                moves.put(draft, target);
            }
        }
        for (Map.Entry<Path, Path> move : moves.entrySet()) {
            Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        }
        // After Ctrl-C the JVM halts as soon as the outputs are in place, and would not wait for this.
        close();
    }

    @Override
    public void close() throws IOException {
        for (Path folder : folderByTarget.values()) {
            for (Path draft : list(folder)) {
                Files.delete(draft);
            }
            Files.delete(folder);
        }
        folderByTarget.clear();
    }

    /** Tries the name as well as the folder: a file system may refuse either. */
    private static void probe(Path target) throws IOException {
        Path folder = newFolder(target);
        try {
            Files.delete(Files.createFile(folder.resolve(target.getFileName())));
        } finally {
            Files.delete(folder);
        }
    }

    /** A private file stays private when it is replaced. */
    private static void keepPermissions(Path target, Path draft) throws IOException {
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
    }

    private void refuseInput(Path target) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(target) && Files.exists(input) && (Files.isSameFile(input, target) || isProfileIn(input, target))) {
                throw new StudyException(target + ": is an input of this command, and would be overwritten. Choose another output file");
            }
        }
    }

    /** A CGMES case may be a folder of XML files, each perhaps zipped. */
    private static boolean isProfileIn(Path folder, Path target) throws IOException {
        return Files.isDirectory(folder) && target.getParent() != null && Files.isSameFile(folder, target.getParent()) && target.toString().matches("(?is).*\\.(xml|zip)");
    }

    /** Where the file really is, so that a link is written through and not replaced. */
    private static Path place(Path file) throws IOException {
        Path absolute = file.toAbsolutePath();
        if (Files.exists(absolute)) {
            return isDevice(absolute) ? absolute : absolute.toRealPath();
        }
        return Objects.requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName());
    }

    /** Such as /dev/stdout, which must be written to, and never replaced. */
    static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isDirectory(file) && (!Files.isRegularFile(file) || file.startsWith("/dev/stdout"));
    }

    private static Path newFolder(Path target) throws IOException {
        return Files.createTempDirectory(Objects.requireNonNull(target.getParent()), ".open-feeder-");
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static StudyException unwritable(Path file, IOException e) {
        String reason = e instanceof NoSuchFileException ? "its folder does not exist or takes no files" : e instanceof AccessDeniedException ? "permission denied"
            : e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return new StudyException(file + ": cannot be written: " + reason, e);
    }
}
