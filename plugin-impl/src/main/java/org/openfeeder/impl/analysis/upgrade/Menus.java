// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.analysis.upgrade;

import org.openfeeder.impl.flow.Grid;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Site;
import org.openfeeder.impl.network.graph.Switchable;
import org.openfeeder.impl.network.model.Level;
import org.openfeeder.impl.search.banks.Catalogue;
import org.openfeeder.impl.search.survey.UsualSize;
import org.openfeeder.impl.search.upgrade.choices.BranchMenu;
import org.openfeeder.impl.search.upgrade.choices.Catalogues;
import org.openfeeder.impl.search.upgrade.choices.DeviceSite;
import org.openfeeder.impl.search.upgrade.choices.Menu;
import org.openfeeder.impl.search.upgrade.choices.SettingMenu;
import org.openfeeder.impl.study.run.Candidates;
import org.openfeeder.impl.study.run.Study;
import org.openfeeder.upgrade.MeasureKind;
import org.openfeeder.upgrade.UpgradePlanParameters;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns a study's parameters into what its searches may choose from. */
final class Menus {

    private Menus() {
    }

    static Menu of(Study study, UpgradePlanParameters parameters, Study.Groundwork groundwork) {
        Grid grid = study.gridOf(groundwork.feeder(), study.loadLevels());
        List<Part> parts = grid.parts();
        Set<String> locked = study.restrictions().locked();
        Menu menu = new Menu(parameters, new BranchMenu(grid, parts, groundwork.assets(), Catalogues.of(parameters), study::freeId), SettingMenu.of(grid, locked),
            places(study, parts, parameters), Switchable.of(grid.feeder(), parameters.switchable(), locked));
        if (menu.kinds().contains(MeasureKind.GENERATORS)) {
            Level.requireGeneration(study.levels());
        }
        return menu;
    }

    private static List<DeviceSite> places(Study study, List<Part> parts, UpgradePlanParameters parameters) {
        List<int[]> candidates = Candidates.of(study, parts, parameters.candidateBuses());
        return IntStream.range(0, parts.size()).boxed().flatMap(p -> Arrays.stream(candidates.get(p)).mapToObj(site -> {
            Site own = parts.get(p).sites().get(site);
            return new DeviceSite(own.node(), own.id(), parts.get(p).hookup(site), mostBankKvar(parts.get(p), site, parameters), study.freeId("BANK_" + own.id()), study.freeId("DG_" + own.id()));
        })).toList();
    }

    private static double mostBankKvar(Part part, int site, UpgradePlanParameters parameters) {
        Site own = part.sites().get(site);
        if (own.hasBank()) {
            return 0;
        }
        return parameters.bankTypes() != null ? Double.POSITIVE_INFINITY : Catalogue.DEFAULT_KV.contains(own.nominalKv()) ? UsualSize.kva(part, site) : 0;
    }
}
