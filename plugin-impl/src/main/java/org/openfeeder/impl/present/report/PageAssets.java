// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.hash.Hashing;
import org.openfeeder.impl.support.Bundled;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The styles and scripts that a page carries, and the policy that lets it run those and load nothing. */
final class PageAssets {

    static final String STYLE = texts("leaflet/leaflet.css", "uplot/uPlot.min.css", "report.css", "explorer.css").replaceAll("[\\w-]+: url\\([^)]*\\);", "");
    /** A browser hashes it with line feeds alone. */
    static final String SCRIPT = texts("leaflet/leaflet.js", "uplot/uPlot.iife.min.js", "drawing.js", "explorer.js", "page.js").replaceAll("//# sourceMappingURL=.*|\\r", "");
    static final String POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'unsafe-inline'; script-src 'sha256-"
        + Base64.getEncoder().encodeToString(Hashing.sha256().hashString(SCRIPT, StandardCharsets.UTF_8).asBytes()) + "'";

    private PageAssets() {
    }

    /** Both ask that their notice goes with every copy. */
    static Markup licences() {
        Markup html = new Markup().add("<details class=\"moving\"><summary>This page holds Leaflet and uPlot, under these licences</summary>");
        Stream.of("leaflet", "uplot").flatMap(library -> Splitter.onPattern("\\R\\s*\\R").splitToStream(texts(library + "/LICENSE")))
            .forEach(paragraph -> html.add("<p>$</p>", CharMatcher.whitespace().collapseFrom(paragraph, ' ')));
        return html.add("</details>");
    }

    private static String texts(String... names) {
        return Stream.of(names).map(name -> Bundled.text("report/" + name)).collect(Collectors.joining("\n"));
    }
}
