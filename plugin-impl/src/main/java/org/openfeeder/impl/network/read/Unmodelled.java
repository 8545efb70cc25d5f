// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.commons.extensions.Extension;
import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.OverloadManagementSystem;
import com.powsybl.iidm.network.PhaseTapChangerHolder;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.RatioTapChangerHolder;
import com.powsybl.iidm.network.StaticVarCompensator;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TapChanger;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.VoltageAngleLimit;
import com.powsybl.iidm.network.extensions.ControlZone;
import com.powsybl.iidm.network.extensions.LineFortescue;
import com.powsybl.iidm.network.extensions.LoadAsymmetrical;
import com.powsybl.iidm.network.extensions.RemoteReactivePowerControl;
import com.powsybl.iidm.network.extensions.SecondaryVoltageControl;
import com.powsybl.iidm.network.extensions.StandbyAutomaton;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Names what a network says about its steady state that the feeder model does not follow. What it cannot hold at all, {@link FeederReader} refuses. */
final class Unmodelled {

    private final Network network;
    private final List<String> notes = new ArrayList<>();

    private Unmodelled(Network network) {
        this.network = network;
    }

    static List<String> in(Network network) {
        Unmodelled survey = new Unmodelled(network);
        network.getProperty(FeederReader.NOTES_PROPERTY, "").lines().forEach(survey.notes::add);
        survey.tapChangers();
        survey.reactiveControls();
        survey.asymmetry();
        survey.automataAndLimits();
        return List.copyOf(survey.notes);
    }

    private void tapChangers() {
        note("Tap changers that regulate a flow stay at their present position", transformers(Unmodelled::regulatesFlow, Unmodelled::regulatesFlow));
        note("Tap changers that regulate a disconnected terminal stay at their present position", transformers(Unmodelled::regulatesNothing, Unmodelled::regulatesNothing));
    }

    private void reactiveControls() {
        note("Remote reactive power control is not modelled, so these generators keep their own reactive target", network.getGeneratorStream()
            .filter(unit -> !unit.isVoltageRegulatorOn() && has(unit, RemoteReactivePowerControl.class, RemoteReactivePowerControl::isEnabled)));
        note("These static var compensators give their set point at their own terminal, whatever their range and the terminal that they regulate",
            network.getStaticVarCompensatorStream().filter(unit -> unit.isRegulating() && (!unit.getTerminal().equals(unit.getRegulatingTerminal()) || isOutOfRange(unit))));
        note("The fixed susceptance and the standby automaton of these static var compensators are left out",
            network.getStaticVarCompensatorStream().filter(unit -> has(unit, StandbyAutomaton.class, automaton -> automaton.isStandby() || automaton.getB0() != 0)));
        SecondaryVoltageControl secondary = network.getExtension(SecondaryVoltageControl.class);
        if (secondary != null) {
            noteIds("Secondary voltage control is not modelled, so the generators of these zones keep their own targets", secondary.getControlZones().stream().map(ControlZone::getName));
        }
    }

    private void asymmetry() {
        note("The extension loadAsymmetrical is not read, so these loads are taken as balanced",
            network.getLoadStream().filter(load -> has(load, LoadAsymmetrical.class, any -> true)));
        note("These lines have an open phase, and are taken as whole",
            network.getLineStream().filter(line -> has(line, LineFortescue.class, phases -> phases.isOpenPhaseA() || phases.isOpenPhaseB() || phases.isOpenPhaseC())));
    }

    private void automataAndLimits() {
        note("These overload management systems do not act in a study",
            network.getSubstationStream().flatMap(Substation::getOverloadManagementSystemStream).filter(OverloadManagementSystem::isEnabled));
        noteIds("These voltage angle limits are not checked", network.getVoltageAngleLimitsStream().map(VoltageAngleLimit::getId));
        note("The interchange targets of these areas are not held", network.getAreaStream().filter(area -> area.getInterchangeTarget().orElse(0) != 0));
    }

    private Stream<Identifiable<?>> transformers(Predicate<TwoWindingsTransformer> whole, Predicate<ThreeWindingsTransformer.Leg> leg) {
        return Stream.concat(network.getTwoWindingsTransformerStream().filter(whole),
            network.getThreeWindingsTransformerStream().filter(transformer -> transformer.getLegStream().anyMatch(leg)));
    }

    private static <T extends RatioTapChangerHolder & PhaseTapChangerHolder> boolean regulatesFlow(T winding) {
        return winding.getOptionalPhaseTapChanger().filter(TapChanger::isRegulating).isPresent() || winding.getOptionalRatioTapChanger()
            .filter(changer -> changer.isRegulating() && changer.getRegulationMode() == RatioTapChanger.RegulationMode.REACTIVE_POWER).isPresent();
    }

    private static boolean regulatesNothing(RatioTapChangerHolder winding) {
        return winding.getOptionalRatioTapChanger().filter(TapChanger::isRegulating).map(TapChanger::getRegulationTerminal).filter(watched -> !NodeTable.isAttached(watched)).isPresent();
    }

    private static boolean isOutOfRange(StaticVarCompensator unit) {
        double susceptance = -unit.getReactivePowerSetpoint() / Math.pow(BranchReader.kv(unit.getTerminal()), 2);
        return susceptance < unit.getBmin() || susceptance > unit.getBmax();
    }

    private static <T extends Identifiable<T>, E extends Extension<T>> boolean has(T equipment, Class<E> type, Predicate<E> condition) {
        E extension = equipment.getExtension(type);
        return extension != null && condition.test(extension);
    }

    private void note(String what, Stream<? extends Identifiable<?>> equipment) {
        noteIds(what, equipment.map(Identifiable::getId));
    }

    private void noteIds(String what, Stream<String> ids) {
        List<String> all = ids.toList();
        if (!all.isEmpty()) {
            notes.add(what + ": " + Words.list(all));
        }
    }
}
