// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.scripts;

import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Injection;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import org.openfeeder.LoadShapes;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.dss.PlanCommands;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.phase.PhaseTransformer;
import org.openfeeder.impl.network.phase.TapControl;
import org.openfeeder.impl.network.read.PhaseExtension;
import org.openfeeder.impl.network.read.ShapeExtension;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A script that loads the user's master and applies a plan: the difference between the network as it was read and as it is planned.
 * It also states where the controls come to rest, since in OpenDSS that depends on where the master's own Solve has left them.
 */
public final class PlanScript {

    private static final double AGREEMENT = 1e-4;

    private final Network given;
    private final Network planned;
    private final boolean regulators;
    private final OwnLoad solved;
    private final Map<String, Integer> positions;

    /** {@code regulators} tells whether the study let the controls act. */
    public PlanScript(Network given, Network planned, boolean regulators) {
        this.given = given;
        this.planned = planned;
        this.regulators = regulators;
        solved = OwnLoad.of(planned, regulators);
        positions = solved.positions();
    }

    /** A master that ends in daily or yearly mode stays in it, and is not solved, where the plan is one {@code overTime}. */
    public String text(String masterPath, boolean overTime) {
        ShapeExtension shapes = planned.getExtension(ShapeExtension.class);
        boolean keepsMode = overTime && shapes != null && shapes.lastMode() != LoadShapes.NONE;
        PlanCommands script = new PlanCommands();
        script.comment("A plan of Open Feeder. At the script's own load, its losses are " + String.format(Locale.ROOT, "%.3f", solved.lossesKw()) + " kW.");
        script.load(masterPath);
        if (!keepsMode) {
            script.setSnapshotMode();
        }
        List<Branch<?>> switched = planned.getBranchStream().<Branch<?>>map(branch -> branch).filter(branch -> given.getBranch(branch.getId()) != null)
            .filter(branch -> !ends(branch).equals(ends(given.getBranch(branch.getId())))).toList();
        if (!switched.isEmpty() && !keepsMode) {
            script.comment("Any SwtControl acts first.");
            script.solve();
        }
        switched.stream().sorted(Comparator.comparing(branch -> ends(branch).contains(false))).forEach(branch -> operate(branch, script));
        Stream.of(given.getLoadStream(), given.getGeneratorStream(), given.getBatteryStream(), given.getShuntCompensatorStream()).<Injection<?>>flatMap(all -> all)
                .forEach(injection -> connect(injection, script));
        new ScriptedUpgrades(given, planned, script).write();
        planned.getShuntCompensators().forEach(shunt -> setBank(shunt, script));
        planned.getLoadStream().filter(load -> PhaseExtension.dataOf(load).isEmpty()).forEach(load -> script.addLoad(newName(load, "Load."), busOf(load),
            solved.hookupAt(busOf(load)), 1000 * load.getP0(), 1000 * load.getQ0()));
        planned.getGeneratorStream().filter(unit -> PhaseExtension.dataOf(unit).isEmpty()).forEach(unit -> script.addGenerator(newName(unit, "Generator."), busOf(unit),
                solved.hookupAt(busOf(unit)), 1000 * unit.getTargetP(), 1000 * unit.getTargetQ()));
        Stream.concat(planned.getTwoWindingsTransformerStream(), planned.getThreeWindingsTransformerStream()).forEach(transformer -> setRegulators(transformer, script));
        if (!keepsMode) {
            script.solve();
        }
        return script.text();
    }

    /** Takes the network that the script gives when it is read. */
    public void requireSameAs(Network written) {
        double kw = OwnLoad.of(written, true).lossesKw();
        if (Math.abs(kw - solved.lossesKw()) > AGREEMENT * Math.abs(kw) + 1e-4) {
            throw new StudyException("it would give losses of " + (float) kw + " kW, and the plan has " + (float) solved.lossesKw());
        }
    }

    private static List<Boolean> ends(Branch<?> branch) {
        return List.of(branch.getTerminal1().isConnected(), branch.getTerminal2().isConnected());
    }

    /** The units of a bank may lie either way round, so both their ends are opened. */
    private static void operate(Branch<?> branch, PlanCommands script) {
        boolean closes = !ends(branch).contains(false);
        List<String> units = Stream.concat(Stream.of(branch.getId()), branch.getAliases().stream().sorted()).toList();
        for (String unit : units) {
            if (closes) {
                script.setEnabled(unit, true);
            }
            IntStream.of(1, 2).filter(end -> closes || units.size() > 1 || !ends(branch).get(end - 1)).forEach(end -> script.operate(unit, end, closes));
        }
    }

    /** A bank that has been moved has lost its phase data. */
    private void connect(Injection<?> before, PlanCommands script) {
        boolean connected = planned.getIdentifiable(before.getId()) instanceof Injection<?> after && after.getTerminal().isConnected() && PhaseExtension.dataOf(after).isPresent();
        if (connected != before.getTerminal().isConnected()) {
            script.setEnabled(before.getId(), connected);
        }
    }

    private void setBank(ShuntCompensator shunt, PlanCommands script) {
        PhaseData data = PhaseExtension.dataOf(shunt).orElse(null);
        if (data == null) {
            double kvar = 1000 * shunt.getB(1) * Math.pow(shunt.getTerminal().getVoltageLevel().getNominalV(), 2);
            script.addBank(newName(shunt, "Capacitor."), busOf(shunt), solved.hookupAt(busOf(shunt)), kvar, shunt.getSectionCount() > 0);
            return;
        }
        ShuntCompensator before = given.getShuntCompensator(shunt.getId());
        BankControl control = data.bankControl();
        if (control != null && !(shunt.isVoltageRegulatorOn() && regulators)) {
            script.disable(control);
        } else if (control != null && (shunt.getTargetV() != before.getTargetV() || shunt.getTargetDeadband() != before.getTargetDeadband())) {
            script.setThresholds(control);
        }
        int sections = positions.getOrDefault(shunt.getId(), shunt.getSectionCount());
        if (control != null || sections != before.getSectionCount()) {
            script.setSections(shunt.getId(), sections, shunt.getMaximumSectionCount(), shunt.getId().startsWith("Capacitor."));
        }
    }

    private void setRegulators(Identifiable<?> bank, PlanCommands script) {
        List<PhaseTransformer> after = PhaseExtension.dataOf(bank).orElseThrow().transformers();
        List<PhaseTransformer> before = PhaseExtension.dataOf(Objects.requireNonNullElse(given.getIdentifiable(bank.getId()), bank)).orElseThrow().transformers();
        boolean stopped = !regulators || bank instanceof TwoWindingsTransformer whole && whole.hasRatioTapChanger() && !whole.getRatioTapChanger().isRegulating();
        for (int u = 0; u < after.size(); u++) {
            PhaseTransformer unit = after.get(u);
            for (int c = 0; c < unit.controls().size(); c++) {
                TapControl control = unit.controls().get(c);
                TapControl old = before.get(u).controls().get(c);
                PhaseTransformer.Winding winding = unit.windings().get(control.tapWinding());
                if (old.maxSteps() > 0 && (stopped || control.maxSteps() == 0)) {
                    script.block(control);
                } else if (control.targetVolts() != old.targetVolts() || control.bandVolts() != old.bandVolts()) {
                    script.setTarget(control);
                }
                script.setTap(unit.name(), control.tapWinding(), winding.steppedTo(positions.getOrDefault(unit.tapId(control.tapWinding()), winding.positionOf(winding.tap()))));
            }
        }
    }

    private static String busOf(Injection<?> injection) {
        return injection.getTerminal().getBusBreakerView().getConnectableBus().getId();
    }

    /** One that the script does not have yet. */
    private String newName(Identifiable<?> equipment, String prefix) {
        String wanted = equipment.getId().substring(equipment.getId().lastIndexOf('.') + 1);
        return Stream.iterate(wanted, name -> name + "_new").filter(name -> given.getIdentifiable(prefix + name.toLowerCase(Locale.ROOT)) == null).findFirst().orElseThrow();
    }
}
