// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.cli;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.tools.ConversionToolUtils;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;

import java.nio.file.Path;
import java.util.Properties;

/** The network that {@code --output-case-file} asks for. */
record CaseOutput(Path file, String format, Properties parameters) {

    /** Null if none is asked for. */
    static @Nullable CaseOutput of(Arguments arguments, OutputFiles files) {
        Path file = arguments.path(StudyOptions.OUTPUT_CASE_FILE);
        if (file == null) {
            if (arguments.has(StudyOptions.OUTPUT_CASE_FORMAT)) {
                throw new StudyException("--output-case-format needs --output-case-file");
            }
            return null;
        }
        files.reserve(file);
        return new CaseOutput(file, CaseFiles.format(file, arguments.value(StudyOptions.OUTPUT_CASE_FORMAT)), arguments.properties(ConversionToolUtils.OptionType.EXPORT));
    }

    void write(Network network, OutputFiles files) {
        files.write(file, draft -> CaseFiles.write(network, format, parameters, draft));
    }
}
