// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.openfeeder.StudyException;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Holds the limit on a case's size for what it expands to, before any importer tries to hold it in memory. */
final class ExpandedSize {

    private static final Pattern COMPRESSED = Pattern.compile("(?is).*\\.(gz|bz2|xz|zst)");
    private static final Pattern ZIP = Pattern.compile("(?is).*\\.zip");
    /** CGMES comes as a zip of zips. */
    private static final int MAX_DEPTH = 3;

    private final Path file;
    private final long maxBytes;
    private long bytes;

    private ExpandedSize(Path file, long maxBytes) {
        this.file = file;
        this.maxBytes = maxBytes;
    }

    /** Takes a file, or a folder of CGMES profiles. */
    static void check(Path file, long maxBytes) throws IOException {
        ExpandedSize size = new ExpandedSize(file, maxBytes);
        try (Stream<Path> parts = Files.isDirectory(file) ? Files.list(file) : Stream.of(file)) {
            for (Path part : parts.filter(Files::isRegularFile).toList()) {
                size.add(part);
            }
        }
    }

    private void add(Path part) throws IOException {
        String name = part.toString();
        if (!ZIP.matcher(name).matches() && !COMPRESSED.matcher(name).matches()) {
            bytes += Files.size(part);
            require(bytes, "larger than");
            return;
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(part))) {
            if (ZIP.matcher(name).matches()) {
                require(statedSize(part), "expands to more than");
            }
            expand(name, in, 0);
        }
    }

    /** The quick refusal. A zip may understate it, so it is counted too. */
    private static long statedSize(Path zip) throws IOException {
        try (ZipFile entries = new ZipFile(zip.toFile(), StandardCharsets.ISO_8859_1)) {
            return (long) entries.stream().mapToDouble(entry -> Math.max(0, entry.getSize())).sum();
        }
    }

    private void expand(String name, InputStream in, int depth) throws IOException {
        if (depth < MAX_DEPTH && ZIP.matcher(name).matches()) {
            ZipArchiveInputStream zip = new ZipArchiveInputStream(in, StandardCharsets.ISO_8859_1.name(), false, true);
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                expand(entry.getName(), zip, depth + 1);
            }
        } else if (depth < MAX_DEPTH && COMPRESSED.matcher(name).matches()) {
            InputStream expanded = name.toLowerCase(Locale.ROOT).endsWith(".gz") ? new GZIPInputStream(in, 1 << 16)
                : new CompressorStreamFactory(true).createCompressorInputStream(new BufferedInputStream(in));
            expand(name.substring(0, name.lastIndexOf('.')), expanded, depth + 1);
        } else {
            byte[] buffer = new byte[1 << 20];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                bytes += read;
                require(bytes, "expands to more than");
            }
        }
    }

    private void require(long size, String how) {
        if (size > maxBytes) {
            throw new StudyException(file + ": " + how + " the limit of " + (maxBytes >> 30 > 0 ? (maxBytes >> 30) + " GB" : (maxBytes >> 20) + " MB"));
        }
    }
}
