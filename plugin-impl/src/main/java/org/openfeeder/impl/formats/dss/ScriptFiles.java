// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.Splitter;
import com.powsybl.commons.datasource.DirectoryDataSource;
import com.powsybl.commons.datasource.ReadOnlyDataSource;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.text.TextFile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

import static com.google.common.io.Files.simplifyPath;

/** Finds and reads the files of a script, by paths as Windows takes them: either slash, and any letter case. */
final class ScriptFiles {
    private static final int MAX_BYTES = 256 << 20;

    private final ReadOnlyDataSource source;

    ScriptFiles(ReadOnlyDataSource source) {
        this.source = source;
    }

    static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** The path as it really is, from the main script's folder. Like OpenDSS, it tries {@code .dss} on a name that has no match. */
    Optional<String> find(String folder, String typed) throws IOException {
        String slashed = typed.replace('\\', '/');
        String path = simplifyPath(slashed.startsWith("/") ? slashed : folder + slashed);
        Optional<String> found = match(path);
        return found.isPresent() ? found : match(path + ".dss");
    }

    String read(String path) throws IOException {
        try (InputStream in = open(path)) {
            return TextFile.read(in, path, MAX_BYTES);
        }
    }

    /** Of the file that a value names. */
    String text(Argument file) {
        return readNamed(file, this::read);
    }

    /** Of the file that a value names, in Windows' byte order. */
    ByteBuffer bytes(Argument file) {
        return readNamed(file, path -> {
            try (InputStream in = open(path)) {
                return ByteBuffer.wrap(in.readNBytes(MAX_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
            }
        });
    }

    private <T> T readNamed(Argument file, Reading<T> reading) {
        try {
            return reading.of(find(file.place().folder(), file.text()).orElseThrow(() -> file.error("is not a file that can be found")));
        } catch (IOException e) {
            throw new StudyException(file.place() + ": " + file.text() + " cannot be read: " + e.getMessage(), e);
        }
    }

    private InputStream open(String path) throws IOException {
        return source instanceof DirectoryDataSource folder ? Files.newInputStream(folder.getDirectory().resolve(path)) : source.newInputStream(path);
    }

    private Optional<String> match(String path) throws IOException {
        if (!(source instanceof DirectoryDataSource folder)) {
            return source.exists(path) ? Optional.of(path) : source.listNames(".*").stream().filter(path::equalsIgnoreCase).sorted().findFirst();
        }
        Path root = folder.getDirectory().toAbsolutePath();
        Path at = path.startsWith("/") ? root.getRoot() : root;
        try {
            for (String name : Splitter.on('/').omitEmptyStrings().split(path)) {
                at = Files.exists(at.resolve(name)) || !Files.isDirectory(at) ? at.resolve(name) : inAnyCase(at, name);
            }
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
        return Files.isRegularFile(at) ? Optional.of(root.normalize().relativize(at.normalize()).toString().replace('\\', '/')) : Optional.empty();
    }

    private static Path inAnyCase(Path folder, String name) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> entry.getFileName().toString().equalsIgnoreCase(name)).sorted().findFirst().orElse(folder.resolve(name));
        }
    }

    private interface Reading<T> {
        T of(String path) throws IOException;
    }
}
