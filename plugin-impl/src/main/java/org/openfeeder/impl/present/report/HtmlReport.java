// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multisets;
import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.State;
import org.openfeeder.StudyResult;
import org.openfeeder.impl.network.read.Names;
import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.atlas.Provenance;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.support.Words;

import java.util.List;
import java.util.Locale;

/** One self-contained page for any analysis: the decision on top, then the pictures, then the detail. */
public final class HtmlReport {

    private static final int MAX_CHARTS = 60;

    private final Atlas atlas;
    private final Presentation presentation;
    private final StudyResult result;
    private final Names names;
    private final @Nullable State after;

    private HtmlReport(Atlas atlas) {
        this.atlas = atlas;
        presentation = atlas.presentation;
        result = presentation.result();
        names = atlas.names;
        after = atlas.hasPlan() ? atlas.states.getLast() : null;
    }

    public static String of(Atlas atlas, Provenance provenance) {
        HtmlReport report = new HtmlReport(atlas);
        String analysis = provenance.analysis();
        String name = atlas.names.network().getNameOrId();
        String title = Character.toUpperCase(analysis.charAt(0)) + analysis.substring(1).replace('-', ' ').replaceFirst("^g ", "G ") + ": " + (name.startsWith("urn:") ? provenance.caseName() : name);
        List<Placement> placements = Placement.allOf(atlas.diagram);
        PageData data = new PageData(atlas);
        return new Markup().add("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"$\"><title>$</title><style>", PageAssets.POLICY, title).add(PageAssets.STYLE)
            .add("</style></head><body><h1>$</h1>$$$$$$", title, report.top(), NetworkSection.of(atlas, placements.getFirst(), data.hasEveryLevel()), Timelines.of(atlas.pictures.timelines()),
                report.planAndPlots(), report.detail(), report.footer(provenance))
            .add("<script id=\"data\" type=\"application/json\">").add(data.json(placements)).add("</script><script>").add(PageAssets.SCRIPT).add("</script></body></html>\n").toString();
    }

    private Markup top() {
        String verdict = presentation.claim().verdict();
        Markup top = new Markup().add("<p class=\"decision\">$</p><p class=\"status $\"><b>$</b> $.</p>$", names.apply(presentation.headline()), result.status().name().toLowerCase(Locale.ROOT),
            result.status().name().replace('_', ' '), Character.toUpperCase(verdict.charAt(0)) + verdict.substring(1), HtmlTables.of(presentation.comparison(), atlas));
        if (!result.warnings().isEmpty()) {
            top.add("<ul class=\"warnings\">");
            result.warnings().forEach(warning -> top.add("<li>$</li>", names.apply(warning)));
            top.add("</ul>");
        }
        return top;
    }

    private Markup planAndPlots() {
        List<Pictures.Chart> charts = atlas.pictures.charts();
        // A plan is printed whole, however long.
        Markup html = new Markup().add("<div class=\"$\">$</div>", after == null ? "ranking" : "plan", HtmlTables.section(presentation.tables().getFirst(), atlas));
        if (!charts.isEmpty()) {
            html.add(charts.getFirst().levels().isEmpty() ? "<section><div class=\"charts\">" : "<section><h2>Schedule</h2><div class=\"charts many\">");
            charts.stream().limit(MAX_CHARTS).forEach(chart -> html.add("$", Plot.of(chart, names)));
            html.add("</div><p class=\"note\">$</p></section>", charts.size() > MAX_CHARTS ? "The first " + MAX_CHARTS + " of " + charts.size() + " devices." : "");
        }
        return html.add("<section><h2>Voltage profile</h2>$</section>", VoltageProfiles.of(atlas.before, result.initial(), atlas.diagram, after, commonBand()));
    }

    private Markup detail() {
        Markup html = new Markup();
        presentation.tables().stream().skip(1).forEach(table -> html.add("$", HtmlTables.section(table, atlas)));
        return html.add("$$", HtmlTables.section(presentation.violations(), atlas), HtmlTables.serviceQuality(atlas.rules.serviceBands(), result.initial(), after, atlas));
    }

    private Markup footer(Provenance provenance) {
        Markup html = new Markup().add("<footer><p>$ fed from $; $. Validated by $.</p><p>", Words.count(result.initial().levels().getFirst().voltagesPu().size(), "bus"),
            names.apply(Words.list(result.sources())), presentation.claim().coverage(), result.validatedBy());
        provenance.facts().forEach((label, fact) -> html.add("<b>$:</b> $. ", label, fact));
        return html.add("</p><p><b>Parameters:</b> <code>$</code></p>$</footer>", provenance.parametersJson().replaceAll("\\R *", " "), PageAssets.licences());
    }

    private double[] commonBand() {
        return Doubles.toArray(Multisets.copyHighestCountFirst(atlas.before.nodes.stream().map(node -> List.of(Math.max(0.5, atlas.rules.lowPu(node)), Math.min(1.5, atlas.rules.highPu(node))))
            .collect(ImmutableMultiset.toImmutableMultiset())).iterator().next());
    }
}
