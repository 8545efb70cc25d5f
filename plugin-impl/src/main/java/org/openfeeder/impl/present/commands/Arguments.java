// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.tools.ConversionToolUtils;
import com.powsybl.tools.ToolRunningContext;
import org.apache.commons.cli.CommandLine;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.present.tables.ConsoleSummary;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A parsed command line, with the file system that its paths are in. */
record Arguments(CommandLine line, ToolRunningContext context) {

    Arguments {
        if (!line.getArgList().isEmpty()) {
            throw new StudyException("Unexpected argument '" + line.getArgList().getFirst() + "'. A value with spaces needs quotes; a file needs its option before it");
        }
    }

    boolean has(String option) {
        return line.hasOption(option);
    }

    void refuse(String reason, String... options) {
        Stream.of(options).filter(this::has).findFirst().ifPresent(option -> {
            throw new StudyException("--" + option + " " + reason);
        });
    }

    @Nullable String value(String option) {
        String[] values = line.getOptionValues(option);
        if (values != null && values.length > 1) {
            throw new StudyException("--" + option + " is given twice");
        }
        return values == null ? null : values[0];
    }

    @Nullable Path path(String option) {
        String value = value(option);
        try {
            return value == null ? null : context.getFileSystem().getPath(value);
        } catch (InvalidPathException e) {
            throw new StudyException("--" + option + ": " + e.getMessage(), e);
        }
    }

    /** The {@code -P} values by key. The last of a key wins. */
    Map<String, String> parameters() {
        Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String pair : Objects.requireNonNullElse(line.getOptionValues(StudyOptions.PARAMETER), new String[0])) {
            int equals = pair.indexOf('=');
            if (equals <= 0) {
                throw new StudyException("-P needs key=value, not '" + pair + "'");
            }
            values.put(pair.substring(0, equals), pair.substring(equals + 1));
        }
        return values;
    }

    Properties properties(ConversionToolUtils.OptionType type) {
        try {
            return ConversionToolUtils.readProperties(line, type, context);
        } catch (IOException e) {
            throw new StudyException("The " + type.name().toLowerCase(Locale.ROOT) + " parameters cannot be read: " + e.getMessage(), e);
        }
    }

    /** Every file that the command reads. */
    List<Path> inputs() {
        return Stream.of(StudyOptions.CASE_FILE, StudyOptions.PARAMETERS_FILE, StudyOptions.LOAD_PROFILE, StudyOptions.CASE_LIST, ApplyPlanTool.RESULT_FILE, ContingencyFiles.INPUT,
            "import-parameters", "export-parameters")
            .filter(this::has).map(option -> Objects.requireNonNull(path(option))).toList();
    }

    Network readCase(Path file) {
        return CaseFiles.read(file, properties(ConversionToolUtils.OptionType.IMPORT), context.getShortTimeExecutionComputationManager());
    }

    void tell(String message) {
        context.getErrorStream().println(ConsoleSummary.plain(message));
    }
}
