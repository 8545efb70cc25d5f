// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.html.HtmlEscapers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** Opens reports in Chromium, where it is installed, and measures what it lays out. */
class BrowserTest {

    /** A report allows no script, so it is measured from a page around it. */
    private static final String PROBE = """
        <!DOCTYPE html><meta charset="utf-8"><pre id="found"></pre>
        <script>
        onload = () => found.textContent = [...document.querySelectorAll('iframe')].map(frame => {
          const page = frame.contentDocument;
          const drawings = [...page.querySelectorAll('figure > svg')];
          const cut = drawings.flatMap(svg => [...svg.querySelectorAll('text, .mark, .bus')].filter(part => {
            const inner = part.getBoundingClientRect(), outer = svg.getBoundingClientRect();
            return inner.left < outer.left - 2 || inner.right > outer.right + 2 || inner.top < outer.top - 2 || inner.bottom > outer.bottom + 2;
          })).map(part => part.textContent);
          return [frame.name, 'drawn=' + (drawings.length > 1 && drawings.every(svg => svg.getBoundingClientRect().height > 40)),
            'styled=' + (frame.contentWindow.getComputedStyle(page.querySelector('.decision')).fontWeight == 600),
            'fits=' + (page.documentElement.scrollWidth <= page.documentElement.clientWidth),
            'text=' + !page.getElementById('x'), 'cut=' + cut].join(' ');
        }).join('\\n');
        </script>
        """;

    @TempDir
    Path folder;

    @Test
    void reportsAreWholeOnADeskAndOnAPhone() throws IOException, InterruptedException {
        Optional<Path> browser = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .flatMap(entry -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(entry, name))).filter(Files::isExecutable).findFirst();
        assumeTrue(browser.isPresent(), "Skipped: Chromium is not on the PATH");
        Map<String, String> pages = new TreeMap<>(Map.of("banks", Pages.of(folder, "capacitor-allocation", "--example", "gasperin23"),
            "switching", Pages.of(folder, "reconfiguration", "--example", "baran33"), "units", Pages.of(folder, "dg-siting", "--example", "baran33"),
            "value", Pages.of(folder, "locational-value", "--example", "baran33"), "hosting", Pages.of(folder, "hosting-capacity", "--example", "baran33"),
            "taps", Pages.of(folder, "tap-coordination", "--example", "synthetic24-day", "-P", "devices=T5,BANK_MV1"),
            "markup", Pages.of(folder, Pages.withMarkupForIds(), "reconfiguration")));
        StringBuilder probe = new StringBuilder(PROBE);
        List<String> expected = new ArrayList<>();
        pages.forEach((name, page) -> IntStream.of(1100, 400).forEach(width -> {
            probe.append("<iframe name=\"%s-%s\" width=\"%s\" srcdoc=\"%s\"></iframe>".formatted(name, width, width, HtmlEscapers.htmlEscaper().escape(page)));
            expected.add(name + "-" + width + " drawn=true styled=true fits=true text=true cut=");
        }));
        Matcher found = Pattern.compile("<pre id=\"found\">(.*?)</pre>", Pattern.DOTALL).matcher(open(browser.get(), Files.writeString(folder.resolve("probe.html"), probe)));
        assertThat(found.find()).isTrue();
        assertThat(found.group(1).lines()).containsExactlyElementsOf(expected);
    }

    private String open(Path browser, Path page) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(browser.toString(), "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--user-data-dir=" + folder.resolve("profile"), "--dump-dom", page.toUri().toString()));
        // Chromium refuses to start its sandbox as root.
        if ("root".equals(System.getProperty("user.name"))) {
            command.add(1, "--no-sandbox");
        }
        Path dom = folder.resolve("dom.html");
        Path log = folder.resolve("browser.log");
        Process process = new ProcessBuilder(command).redirectOutput(dom.toFile()).redirectError(log.toFile()).start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("Chromium hangs").isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(dom);
    }
}
