// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.scripts;

import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.CurrentLimits;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.TwoSides;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import org.openfeeder.impl.formats.dss.PlanCommands;
import org.openfeeder.impl.network.phase.PhaseLine;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.read.AssetReader;
import org.openfeeder.impl.network.read.PhaseExtension;
import org.openfeeder.impl.network.upgrade.Restringing;

import java.util.List;

/** Writes the lines and transformers that a plan has replaced, and the regulators that it has added. */
record ScriptedUpgrades(Network given, Network planned, PlanCommands script) {

    void write() {
        planned.getTwoWindingsTransformers().forEach(this::write);
        planned.getLines().forEach(this::write);
    }

    private void write(Line line) {
        Line old = given.getLine(line.getId());
        List<PhaseLine> units = PhaseExtension.dataOf(line).orElseThrow().lines();
        if (line.getR() != old.getR() || line.getX() != old.getX() || amperes(line) != amperes(old)) {
            double km = Double.parseDouble(line.getProperty(AssetReader.LENGTH_PROPERTY));
            units.forEach(unit -> script.setConductors(unit, km, 3 * amperes(line) / Restringing.phasesOf(PhaseExtension.dataOf(line).orElseThrow()), hertz()));
        }
        for (TwoSides side : TwoSides.values()) {
            if (!busOf(line, side).equals(busOf(old, side))) {
                script.moveEnd(units.getFirst(), side.getNum(), busOf(line, side), line.getTerminal(side).getVoltageLevel().getNominalV());
            }
        }
    }

    private void write(TwoWindingsTransformer transformer) {
        TwoWindingsTransformer old = given.getTwoWindingsTransformer(transformer.getId());
        List<PhaseTransformer> units = PhaseExtension.dataOf(transformer).orElseThrow().transformers();
        if (old == null) {
            units.forEach(unit -> script.addRegulator(unit, busOf(transformer, TwoSides.ONE), busOf(transformer, TwoSides.TWO)));
        } else if (transformer.getRatedS() != old.getRatedS()) {
            double ratedAmperes = 1000 * transformer.getRatedS() / Math.sqrt(3) / units.getFirst().windings().stream().filter(own -> own.side() == 1).findFirst().orElseThrow().ratedKv();
            units.forEach(unit -> script.setRating(unit, amperes(transformer) / ratedAmperes));
        }
    }

    private double hertz() {
        return Double.parseDouble(given.getProperty(PlanCommands.FREQUENCY_PROPERTY));
    }

    /** It is 0 without a limit. */
    private static double amperes(Branch<?> branch) {
        return branch.getCurrentLimits1().map(CurrentLimits::getPermanentLimit).orElse(0.0);
    }

    private static String busOf(Branch<?> branch, TwoSides side) {
        return branch.getTerminal(side).getBusBreakerView().getConnectableBus().getId();
    }
}
