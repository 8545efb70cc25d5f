// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import org.openfeeder.impl.present.atlas.Atlas;
import org.openfeeder.impl.present.atlas.Extremes;

import java.util.function.BiFunction;

/** The network on the page: still pictures, whose place the explorer takes on a screen that runs script. */
final class NetworkSection {

    private static final String EXPLORER = """
        <div id="explorer" class="moving"><div class="switches">\
        <label>Find an id or a name<input id="search" type="search" autocomplete="off" spellcheck="false"></label>\
        <label>Colour by<select id="colouring"></select></label><label>State<select id="state"></select></label>\
        <label>Level<select id="level"></select></label><label>Layout<select id="layout"></select></label>\
        <button id="fit" type="button">Show all</button></div>\
        <div class="stage"><div id="map"></div><div id="matches"></div><div id="values" aria-live="polite" hidden></div></div>\
        <p id="key" class="legend"></p><p class="legend">$</p><p class="note">$</p></div>""";

    private final Atlas atlas;
    private final FeederPicture picture;
    private final Markup stills = new Markup();

    private NetworkSection(Atlas atlas, Placement at) {
        this.atlas = atlas;
        picture = new FeederPicture(atlas, at);
    }

    static Markup of(Atlas atlas, Placement at, boolean hasEveryLevel) {
        NetworkSection section = new NetworkSection(atlas, at);
        if (!atlas.hasPlan()) {
            section.addFigures();
        }
        section.addStates(Colouring::ofVoltage);
        if (!atlas.extremes(atlas.states.size() - 1).loadingPercent().isEmpty()) {
            section.addStates(Colouring::ofLoading);
        }
        if (atlas.hasPlan()) {
            section.addFigures();
        }
        return new Markup().add("<section><h2>The network</h2>").add(EXPLORER, section.picture.symbolKeys(true),
            "Drag to move, scroll to zoom, click for values. A row of a table leads here." + (hasEveryLevel ? "" : " The page has room for only some of the levels."))
            .add("<div class=\"still\">$</div></section>", section.stills);
    }

    /** The state before the plan only where it has something to mend. */
    private void addStates(BiFunction<Atlas, Extremes, Colouring> colour) {
        String levels = atlas.states.getFirst().levels().size() > 1 ? ", each where it is worst" : "";
        Colouring given = colour.apply(atlas, atlas.extremes(0));
        if (!atlas.hasPlan() || given.showsABrokenLimit()) {
            stills.add("$", picture.draw(given.title() + (atlas.hasPlan() ? " before" : "") + levels, given, false));
        }
        if (atlas.hasPlan()) {
            stills.add("$", picture.draw(given.title() + " with the plan" + levels, colour.apply(atlas, atlas.extremes(1)), true));
        }
    }

    private void addFigures() {
        atlas.pictures.heatMaps().stream().filter(map -> !map.values().isEmpty()).forEach(map -> stills.add("$", picture.draw(map.title(), Colouring.of(atlas, map), false)));
    }
}
