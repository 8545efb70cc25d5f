// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.Multisets;
import com.google.common.primitives.Doubles;
import com.powsybl.iidm.network.Network;
import org.jspecify.annotations.Nullable;
import org.openfeeder.LevelState;
import org.openfeeder.Plan;
import org.openfeeder.State;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.Violation;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.apply.StoredFlows;
import org.openfeeder.impl.network.limits.Excess;
import org.openfeeder.impl.network.limits.GridRules;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.read.Coordinates;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.network.read.Names;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.impl.present.tables.Pictures;
import org.openfeeder.impl.present.tables.Presentation;
import org.openfeeder.impl.support.Words;
import org.openfeeder.reconfiguration.ReconfigurationPlan;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One self-contained page for any analysis: the decision on top, then the pictures, then the detail. */
public final class HtmlReport {

    private static final int MAX_CHARTS = 60;

    private final Presentation presentation;
    private final StudyResult result;
    private final Pictures pictures;
    private final Names names;
    private final @Nullable State after;
    private final Feeder feeder;
    private final Diagram before;
    private final Diagram planned;

    private HtmlReport(Presentation presentation, Network network) {
        this.presentation = presentation;
        result = presentation.result();
        pictures = presentation.pictures().get();
        names = new Names(network);
        Plan plan = presentation.plan();
        after = plan == null ? null : plan.state();
        Network copy = NetworkSnapshot.of(network, null).open();
        if (StoredFlows.areAllThereIs(copy)) {
            StoredFlows.adopt(copy);
        }
        Supplier<Feeder> reading = () -> FeederReader.read(copy, result.sources(), 1.0, told -> { });
        Set<String> marked = pictures.marks().stream().map(Pictures.Mark::id).collect(Collectors.toSet());
        feeder = reading.get();
        // The nodes keep their numbers while only switches change, and new equipment is marked at its bus.
        Coordinates coordinates = Coordinates.of(network, feeder);
        before = new Diagram(feeder, coordinates, marked);
        if (plan instanceof ReconfigurationPlan) {
            Changes.of(plan).applyToCopy(copy);
        }
        planned = plan instanceof ReconfigurationPlan ? new Diagram(reading.get(), coordinates, marked) : before;
    }

    /** Takes the network as it was studied, before any plan is applied. */
    public static String of(String analysis, Presentation presentation, StudyParameters parameters, Network network, String style) {
        HtmlReport report = new HtmlReport(presentation, network);
        String title = Character.toUpperCase(analysis.charAt(0)) + analysis.substring(1).replace('-', ' ').replaceFirst("^g ", "G ") + ": " + network.getNameOrId();
        return new Markup().add("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\"><title>$</title><style>", title).add(style)
            .add("</style></head><body><h1>$</h1>$$$</body></html>\n", title, report.top(), report.drawings(parameters), report.detail(parameters)).toString();
    }

    private Markup top() {
        String verdict = presentation.claim().verdict();
        Markup top = new Markup().add("<p class=\"decision\">$</p><p class=\"status $\"><b>$</b> $.</p>$", presentation.headline(), result.status().name().toLowerCase(Locale.ROOT),
            result.status().name().replace('_', ' '), Character.toUpperCase(verdict.charAt(0)) + verdict.substring(1), HtmlTables.of(presentation.comparison(), names));
        if (!result.warnings().isEmpty()) {
            top.add("<ul class=\"warnings\">");
            result.warnings().forEach(warning -> top.add("<li>$</li>", warning));
            top.add("</ul>");
        }
        return top;
    }

    private Markup drawings(StudyParameters parameters) {
        FeederPicture picture = new FeederPicture(planned, names);
        Markup html = new Markup().add("$", Timelines.of(pictures.timelines()));
        State state = Objects.requireNonNullElse(after, result.initial());
        if (after == null) {
            html.add("$", heatMaps(picture));
        }
        LevelState worst = Collections.min(state.levels(), Comparator.comparingDouble(LevelState::minVoltagePu));
        Set<String> outside = state.violations().stream().filter(Excess::isVoltage)
            .map(Violation::elementId).collect(Collectors.toSet());
        String title = "Voltage" + (after == null ? "" : " with the plan") + (state.levels().size() > 1 ? ", at level " + worst.name() + ", where it is lowest" : "")
            + (worst.phaseVoltagesPu().isEmpty() ? "" : ", on each bus's phase furthest from 1 pu");
        Map<String, Double> voltages = ShownVoltages.of(worst);
        html.add("<section><h2>The network</h2>$</section>", picture.draw(title, voltages, ColourScale.of(voltages.values(), false), "pu", pictures.marks(), outside,
            "outside its band"));
        // A plan is printed whole, however long.
        html.add("<div class=\"$\">$</div>", after == null ? "ranking" : "plan", HtmlTables.section(presentation.tables().getFirst(), names));
        if (!pictures.charts().isEmpty()) {
            html.add(pictures.charts().getFirst().levels().isEmpty() ? "<section><div class=\"charts\">" : "<section><h2>Schedule</h2><div class=\"charts many\">");
            pictures.charts().stream().limit(MAX_CHARTS).forEach(chart -> html.add("$", Plot.of(chart)));
            html.add("</div><p class=\"note\">$</p></section>", pictures.charts().size() > MAX_CHARTS ? "The first " + MAX_CHARTS + " of " + pictures.charts().size() + " devices." : "");
        }
        html.add("<section><h2>Voltage profile</h2>$</section>", VoltageProfiles.of(before, result.initial(), planned, after, limits(parameters)));
        return after == null ? html : html.add("$", heatMaps(picture));
    }

    private Markup heatMaps(FeederPicture picture) {
        Markup maps = new Markup();
        pictures.heatMaps().stream().filter(map -> !map.values().isEmpty()).forEach(map -> {
            String best = map.values().keySet().iterator().next();
            maps.add("$", picture.draw(map.title(), map.values(), ColourScale.of(map.values().values(), map.logarithmic()), map.unit(), List.of(),
                planned.pointById.containsKey(best) ? Set.of(best) : Set.of(), "highest: " + names.brief(best)));
        });
        return maps.isEmpty() ? maps : new Markup().add("<section><h2>Across the network</h2>$</section>", maps);
    }

    private Markup detail(StudyParameters parameters) {
        Markup html = new Markup();
        presentation.tables().stream().skip(1).forEach(table -> html.add("$", HtmlTables.section(table, names)));
        return html.add("$$<footer>Open Feeder. $ fed from $; $. Validated by $.</footer>", HtmlTables.section(presentation.violations(), names),
            HtmlTables.serviceQuality(parameters.serviceBands(), result.initial(), after, names), Words.count(result.initial().levels().getFirst().voltagesPu().size(), "bus"),
            Words.list(result.sources().stream().map(names::brief).toList()), presentation.claim().coverage(), result.validatedBy());
    }

    /** The band that most buses have. */
    private double[] limits(StudyParameters parameters) {
        GridRules rules = GridRules.of(parameters, List.of());
        return Doubles.toArray(Multisets.copyHighestCountFirst(feeder.nodes().stream().map(node -> List.of(Math.max(0.5, rules.lowPu(node)), Math.min(1.5, rules.highPu(node))))
            .collect(ImmutableMultiset.toImmutableMultiset())).iterator().next());
    }
}
