// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import com.powsybl.commons.datasource.DataSource;
import com.powsybl.commons.parameters.Parameter;
import com.powsybl.commons.parameters.ParameterDefaultValueConfig;
import com.powsybl.computation.ComputationManager;
import com.powsybl.iidm.network.Exporter;
import com.powsybl.iidm.network.Importer;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.NetworkFactory;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.cgmes.LineLengths;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;

/** Reads and writes networks for the commands, with errors that name the file. */
final class CaseFiles {

    private static final long MAX_BYTES = 2L << 30;
    private static final String CGMES_POST_PROCESSORS = "iidm.import.cgmes.post-processors";
    private static final Map<String, String> FORMAT_BY_EXTENSION = Map.of("xiidm", "XIIDM", "iidm", "XIIDM", "xml", "XIIDM", "jiidm", "JIIDM", "json", "JIIDM",
        "biidm", "BIIDM", "mat", "MATPOWER", "raw", "PSS/E", "zip", "CGMES");

    private CaseFiles() {
    }

    @SuppressWarnings("checkstyle:IllegalCatchError") // Importers throw whatever their parsers do.
    static Network read(Path file, Properties parameters, ComputationManager manager) {
        if (!Files.exists(file)) {
            throw new StudyException(file + ": no such file");
        }
        try {
            ExpandedSize.check(file, MAX_BYTES);
            DataSource source = DataSource.fromPath(file.toAbsolutePath());
            Importer importer = Importer.find(source, manager);
            if (importer == null) {
                throw new StudyException(file + ": no importer takes this file. It must be whole, and have the extension, in lower case, of one of " + new TreeSet<>(Importer.getFormats()));
            }
            // PowSyBl's own default makes every voltage level of a .mat file 1 kV.
            parameters.putIfAbsent("matpower.import.ignore-base-voltage", "false");
            importer.getParameters().stream().filter(known -> known.getName().equals(CGMES_POST_PROCESSORS)).forEach(known -> askForLineLengths(known, parameters));
            Network network = importer.importData(source, NetworkFactory.findDefault(), parameters);
            TerminalSwitches.dropRedundant(network);
            return network;
        } catch (StudyException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new StudyException(file + ": cannot be read: " + reason(e), e);
        }
    }

    /** The export format that is asked for, or that the extension implies. */
    static String format(Path file, @Nullable String asked) {
        String name = file.getFileName().toString().toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|xz|zst)$", "").replaceFirst("(iidm)\\.zip$", "$1");
        String format = asked != null ? asked.toUpperCase(Locale.ROOT) : FORMAT_BY_EXTENSION.get(name.substring(name.lastIndexOf('.') + 1));
        if (format == null || Exporter.find(format) == null) {
            throw new StudyException((asked == null ? file + ": the extension names no format" : "There is no exporter '" + asked + "'")
                + ". Give --output-case-format, one of " + new TreeSet<>(Exporter.getFormats()));
        }
        return format;
    }

    static boolean isIidm(String format) {
        return format.endsWith("IIDM");
    }

    @SuppressWarnings("checkstyle:IllegalCatchError") // So do exporters.
    static void write(Network network, String format, Properties parameters, Path file) {
        try {
            network.write(format, parameters, file);
        } catch (RuntimeException e) {
            throw new StudyException(file.getFileName() + ": the network cannot be written as " + format + ": " + reason(e), e);
        }
    }

    /** Beside those that the user has asked for. */
    private static void askForLineLengths(Parameter postProcessors, Properties parameters) {
        Set<String> names = new LinkedHashSet<>(Parameter.readStringList("CGMES", parameters, postProcessors, ParameterDefaultValueConfig.INSTANCE));
        names.add(LineLengths.NAME);
        parameters.put(CGMES_POST_PROCESSORS, String.join(",", names));
    }

    private static String reason(Exception e) {
        Throwable cause = Throwables.getRootCause(e);
        return CharMatcher.whitespace().collapseFrom(Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName()), ' ');
    }
}
