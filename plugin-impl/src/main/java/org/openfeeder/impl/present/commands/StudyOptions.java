// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.tools.ConversionToolUtils;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;

import java.util.List;

/** The options that every study command has. */
final class StudyOptions {

    static final String CASE_FILE = "case-file";
    static final String EXAMPLE = "example";
    static final String PARAMETERS_FILE = "parameters-file";
    static final String PARAMETER = "P";
    static final String LOAD_PROFILE = "load-profile";
    static final String LOAD_PROFILE_ENCODING = "load-profile-encoding";
    static final String PRINT_PARAMETERS = "print-parameters";
    static final String OUTPUT_FILE = "output-file";
    static final String OUTPUT_FORMAT = "output-format";
    static final String OUTPUT_CASE_FILE = "output-case-file";
    static final String OUTPUT_CASE_FORMAT = "output-case-format";
    static final String OUTPUT_ACTIONS_FILE = "output-actions-file";
    static final String REPORT_FILE = "report-file";
    static final String FAIL_ON_VIOLATION = "fail-on-violation";
    static final String CASE_DIR = "case-dir";
    static final String CASE_LIST = "case-list";
    static final String OUTPUT_DIR = "output-dir";
    static final String TASK = "task";
    static final String TASK_COUNT = "task-count";

    private StudyOptions() {
    }

    static Options create(List<String> examples) {
        Options options = new Options()
            .addOption(valued(CASE_FILE, "FILE", "the network, in any format that has an importer"))
            .addOption(valued(EXAMPLE, "NAME", "in its place, an embedded network with a ready study: " + String.join(", ", examples)))
            .addOption(valued(PARAMETERS_FILE, "FILE", "the parameters, as JSON"))
            .addOption(Option.builder(PARAMETER).hasArg().argName("key=value").desc("one parameter; it wins over the file").get())
            .addOption(valued(LOAD_PROFILE, "FILE", "CSV or .xlsx: the time, then loadFactor, generationFactor, '<id> kW' or '<id> kvar'; or one row a reading"))
            .addOption(valued(LOAD_PROFILE_ENCODING, "NAME", "of that CSV file, such as windows-1250, where it is neither Unicode nor windows-1252"))
            .addOption(Option.builder().longOpt(PRINT_PARAMETERS).desc("print the parameters in force as a parameters file, and stop").get())
            .addOption(valued(OUTPUT_FILE, "FILE", "where to write the result"))
            .addOption(valued(OUTPUT_FORMAT, "FORMAT", "JSON, CSV, GEOJSON or XLSX; by default the extension decides"))
            .addOption(valued(REPORT_FILE, "FILE", "where to write the HTML report"))
            .addOption(Option.builder().longOpt(FAIL_ON_VIOLATION).desc("write the outputs, then end with exit code 4 if the status is LIMITS_VIOLATED").get())
            .addOption(valued(CASE_DIR, "FOLDER", "a batch: study every case file in this folder"))
            .addOption(valued(CASE_LIST, "FILE", "a batch: study the case files that this file lists, one a line"))
            .addOption(valued(OUTPUT_DIR, "FOLDER", "where a batch keeps its results and summary.csv; it resumes from there. With --task i/N a run does one share, and "
                + "--task-count N spreads the shares through PowSyBl's computation manager"))
            .addOption(valued(TASK, "i/N", "do share i of N of a batch"))
            .addOption(valued(TASK_COUNT, "N", "spread a batch over N tasks"));
        return addCaseOptions(options);
    }

    static Options addCaseOptions(Options options) {
        return options.addOption(valued(OUTPUT_CASE_FILE, "FILE", "where to write the network, with the best plan applied; a .dss file loads the master and applies the plan"))
            .addOption(valued(OUTPUT_CASE_FORMAT, "FORMAT", "XIIDM, JIIDM, CGMES and so on; by default the extension decides"))
            .addOption(valued(OUTPUT_ACTIONS_FILE, "FILE", "where to write a plan's switching or settings as a PowSyBl action list"))
            .addOption(ConversionToolUtils.createImportParametersFileOption()).addOption(ConversionToolUtils.createImportParameterOption())
            .addOption(ConversionToolUtils.createExportParametersFileOption()).addOption(ConversionToolUtils.createExportParameterOption());
    }

    static Option valued(String name, String argument, String description) {
        return Option.builder().longOpt(name).hasArg().argName(argument).desc(description).get();
    }
}
