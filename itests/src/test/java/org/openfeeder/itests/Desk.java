// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

import static org.assertj.core.api.Assertions.assertThat;

/** A user's folder outside the checkout, with a shell in it. Its itools is the distribution's, and reads no configuration of the real user. */
final class Desk {

    static final Path ROOT = Path.of(System.getProperty("openfeeder.root")).toAbsolutePath().normalize();
    static final String VERSION = System.getProperty("openfeeder.version");
    static final String NAME = "open-feeder-" + VERSION;
    static final Path DISTRIBUTION = ROOT.resolve("itests/target").resolve(NAME).resolve(NAME);
    static final Path EXAMPLES = ROOT.resolve("plugin-impl/src/main/resources/org/openfeeder/impl/examples");

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>(System.getenv());

    Desk(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        set("HOME", folder).set("JAVA_HOME", System.getProperty("java.home")).onPath(DISTRIBUTION.resolve("bin"));
        // These runs are too short for the optimising JIT, which would take a core from the other tests.
        set("JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    }

    /** The one block of a page under docs/ that holds this text. */
    static String block(String page, String text) throws IOException {
        List<String> blocks = Pattern.compile("```\\w+\\R(.*?)```", Pattern.DOTALL).matcher(Files.readString(ROOT.resolve("docs").resolve(page))).results().map(found -> found.group(1))
            .filter(block -> block.contains(text)).toList();
        assertThat(blocks).as(page + ": " + text).hasSize(1);
        return blocks.getFirst();
    }

    Desk set(String variable, Object value) {
        environment.put(variable, value.toString());
        return this;
    }

    Desk onPath(Path entry) {
        return set("PATH", entry + File.pathSeparator + environment.get("PATH"));
    }

    /** Maven needs the real user's settings and downloads. */
    Desk withMaven() {
        return set("HOME", System.getProperty("user.home")).onPath(Path.of(System.getProperty("openfeeder.maven")).getParent());
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    String read(String name) throws IOException {
        return Files.readString(file(name));
    }

    void write(String name, String text) throws IOException {
        Files.createDirectories(file(name).getParent());
        Files.writeString(file(name), text);
    }

    void copyExample(String example, String name) throws IOException {
        write(name, Files.readString(EXAMPLES.resolve(example + ".xiidm")));
    }

    /** Returns standard output and error together. */
    String run(String script) throws IOException, InterruptedException {
        return run(script, 0);
    }

    String run(String script, int exitCode) throws IOException, InterruptedException {
        Path log = file("shell.log");
        ProcessBuilder shell = new ProcessBuilder("bash", "-e", "-c", script).directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
        shell.environment().putAll(environment);
        Process process = shell.start();
        try {
            assertThat(process.waitFor(20, TimeUnit.MINUTES)).as("hangs: " + script).isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        String printed = Files.readString(log);
        assertThat(process.exitValue()).as("%s%n%s", script, printed).isEqualTo(exitCode);
        return printed;
    }
}
