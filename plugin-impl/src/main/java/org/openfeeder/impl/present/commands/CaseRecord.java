// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.State;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.present.tables.Presentation;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What a batch knows of one case. It is written after the case's result, and vouches for it by its digest: a result without a
 * record that fits is not trusted.
 *
 * @param inputDigest of the case file and the study
 * @param status a result's, or FAILED
 */
record CaseRecord(String name, String inputDigest, String resultDigest, String status, String measure, @Nullable Double benefit, @Nullable Double initialLossesKw,
                  @Nullable Double lossesKw, @Nullable Double minVoltagePu, int warnings, String message) {

    static final String FAILED = "FAILED";

    private static final ObjectMapper JSON = new ObjectMapper();

    static CaseRecord of(String name, String inputDigest, String resultJson, Presentation presentation) {
        StudyResult result = presentation.result();
        State state = presentation.state();
        return new CaseRecord(name, inputDigest, Hashing.sha256().hashString(resultJson, StandardCharsets.UTF_8).toString(), result.status().name(), presentation.benefit().measure(),
            rounded(presentation.benefit().value(), 6), rounded(result.initial().lossesKw(), 3), rounded(state.lossesKw(), 3), rounded(state.minVoltagePu(), 6), result.warnings().size(),
            presentation.headline());
    }

    /** The load flow's last digits differ from one process to another, and must not show in a summary or order its ties. */
    private static double rounded(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.rint(value * scale) / scale + 0.0;
    }

    static CaseRecord failure(String name, String inputDigest, String message) {
        return new CaseRecord(name, inputDigest, "", FAILED, "", null, null, null, null, 0, message);
    }

    static Path resultFile(Path folder, String name) {
        return folder.resolve(name + ".json");
    }

    static Path recordFile(Path folder, String name) {
        return folder.resolve(".records").resolve(name + ".json");
    }

    /** The stored record, if it is of this input and its result is whole. */
    static Optional<CaseRecord> read(Path folder, String name, String inputDigest) {
        try {
            CaseRecord stored = JSON.readValue(Files.readAllBytes(recordFile(folder, name)), CaseRecord.class);
            return Optional.ofNullable(stored).filter(found -> inputDigest.equals(found.inputDigest) && (found.failed() || digest(resultFile(folder, name)).equals(found.resultDigest)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Empty for a file that cannot be read. */
    static String digest(Path file) {
        try {
            return MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString();
        } catch (IOException e) {
            return "";
        }
    }

    boolean failed() {
        return FAILED.equals(status);
    }

    String toJson() throws IOException {
        return JSON.writeValueAsString(this);
    }
}
