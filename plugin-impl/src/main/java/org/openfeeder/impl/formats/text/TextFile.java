// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.text;

import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.support.Words;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Decodes text by its byte-order mark; without one, as UTF-16 or UTF-8 where the bytes say so, and else as Windows-1252. */
public final class TextFile {

    private static final int SAMPLE_BYTES = 4 << 20;

    private TextFile() {
    }

    /** Opens a file of at most the given size. */
    public static Reader open(Path file, long maxBytes) throws IOException {
        return open(file, maxBytes, null);
    }

    /** Refuses bytes that a stated encoding does not have. */
    public static Reader open(Path file, long maxBytes, @Nullable Charset stated) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new StudyException(file + ": " + (Files.isDirectory(file) ? "a folder, not a file" : "no such file"));
        }
        if (Files.size(file) > maxBytes) {
            throw tooLarge(file.toString(), maxBytes);
        }
        return stated == null ? decode(Files.newInputStream(file)) : withoutMark(Files.newBufferedReader(file, stated));
    }

    public static Charset charsetNamed(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException e) {
            throw new StudyException("'" + name + "' is no encoding" + Words.suggestion(name, Charset.availableCharsets().keySet()), e);
        }
    }

    /** Reads a whole stream of at most the given size, with every line ending made {@code \n}. */
    public static String read(InputStream in, String name, int maxBytes) throws IOException {
        byte[] bytes = in.readNBytes(maxBytes + 1);
        if (bytes.length > maxBytes) {
            throw tooLarge(name, maxBytes);
        }
        StringWriter text = new StringWriter();
        decode(new ByteArrayInputStream(bytes)).transferTo(text);
        return text.toString().replace("\r\n", "\n").replace('\r', '\n');
    }

    private static Reader decode(InputStream raw) throws IOException {
        byte[] sample = raw.readNBytes(SAMPLE_BYTES);
        return withoutMark(new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(sample), raw), charset(sample)));
    }

    private static Reader withoutMark(Reader text) throws IOException {
        PushbackReader reader = new PushbackReader(text);
        int first = reader.read();
        if (first >= 0 && first != 0xFEFF) {
            reader.unread(first);
        }
        return reader;
    }

    private static Charset charset(byte[] sample) {
        if (sample.length >= 4) {
            if (sample[2] == 0 && sample[3] == 0 && sample[0] != 0) {
                return Charset.forName("UTF-32LE");
            }
            if (sample[0] == (byte) 0xFF && sample[1] == (byte) 0xFE || sample[1] == 0 && sample[3] == 0) {
                return StandardCharsets.UTF_16LE;
            }
            if (sample[0] == (byte) 0xFE && sample[1] == (byte) 0xFF || sample[0] == 0 && sample[2] == 0) {
                return StandardCharsets.UTF_16BE;
            }
        }
        boolean utf8 = !StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), sample.length < SAMPLE_BYTES).isError();
        return utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
    }

    private static StudyException tooLarge(String name, long maxBytes) {
        return new StudyException(name + ": larger than the limit of " + (maxBytes >> 20) + " MB");
    }
}
