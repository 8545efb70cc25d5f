// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Somebody's own project, which depends on the plugin as the manual says. It uses the plugins that this build has downloaded. */
final class MavenProject {

    private static final String POM = """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>example</groupId><artifactId>planning</artifactId><version>1</version>
          <properties><maven.compiler.release>21</maven.compiler.release><project.build.sourceEncoding>UTF-8</project.build.sourceEncoding></properties>
          <dependencies>
            %s
            <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>%s</version><scope>test</scope></dependency>
          </dependencies>
          <build><plugins>%s</plugins></build>
        </project>
        """;

    private MavenProject() {
    }

    /** Compiles the class, and runs its main method on the classpath that Maven resolves. */
    static String run(Desk desk, String className, String source) throws IOException, InterruptedException {
        String plugins = Stream.of("maven-resources-plugin", "maven-compiler-plugin", "maven-surefire-plugin")
            .map(plugin -> "<plugin><artifactId>%s</artifactId><version>%s</version></plugin>".formatted(plugin, versionOf(plugin))).collect(Collectors.joining());
        desk.write("pom.xml", POM.formatted(Desk.block("installation.md", "<dependency>"), versionOf("junit-jupiter"), plugins));
        desk.write("src/main/java/" + className + ".java", source);
        desk.write("src/test/java/MainTest.java", "class MainTest { @org.junit.jupiter.api.Test void run() { " + className + ".main(new String[0]); } }");
        makeRepository(desk.file("repository"));
        // The links go at once, so that nothing that clears the folder can follow them.
        return desk.withMaven().run("trap 'find repository -type l -delete' EXIT; mvn --batch-mode --quiet \"-Dmaven.repo.local=$PWD/repository\" test");
    }

    private static String versionOf(String artifact) {
        try {
            return Pattern.compile(artifact + "</artifactId>\\s*<version>(.*?)<").matcher(Files.readString(Desk.ROOT.resolve("pom.xml"))).results().findFirst().orElseThrow().group(1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The plugin is installed here alone. Every other group is a link to the user's repository, so that nothing is downloaded twice. */
    private static void makeRepository(Path repository) throws IOException {
        Path downloads = Path.of(System.getProperty("localRepository"));
        Path group = Files.createDirectories(repository.resolve("org/openfeeder"));
        for (String parent : List.of("", "org")) {
            try (Stream<Path> entries = Files.list(downloads.resolve(parent))) {
                for (Path entry : entries.filter(found -> !group.startsWith(repository.resolve(downloads.relativize(found)))).toList()) {
                    Files.createSymbolicLink(repository.resolve(downloads.relativize(entry)), entry);
                }
            }
        }
        install(group, "open-feeder", ".pom", Desk.ROOT.resolve("pom.xml"));
        for (String module : List.of("plugin-api", "plugin-impl")) {
            String artifact = "open-feeder-" + module;
            install(group, artifact, ".pom", Desk.ROOT.resolve(module).resolve("pom.xml"));
            install(group, artifact, ".jar", Desk.DISTRIBUTION.resolve("share/java/" + artifact + "-" + Desk.VERSION + ".jar"));
        }
    }

    private static void install(Path group, String artifact, String extension, Path file) throws IOException {
        Files.copy(file, Files.createDirectories(group.resolve(artifact).resolve(Desk.VERSION)).resolve(artifact + "-" + Desk.VERSION + extension));
    }
}
