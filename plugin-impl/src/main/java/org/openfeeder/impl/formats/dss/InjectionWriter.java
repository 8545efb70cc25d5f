// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.ListMultimap;
import com.powsybl.iidm.network.EnergySource;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.InjectionAdder;
import com.powsybl.iidm.network.LoadAdder;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.ShuntCompensatorAdder;
import com.powsybl.iidm.network.ShuntCompensatorNonLinearModelAdder;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import org.apache.commons.math3.complex.Complex;
import org.openfeeder.impl.network.apply.Bays;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.LoadLaw;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.read.PhaseExtension;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes sources, loads, plants and shunts into an IIDM network that has their buses. */
record InjectionWriter(Network network, Library library) {

    private static final double SOURCE_MW = 9999;

    void write(Vsource source) {
        Generator generator = at(level(source.bus()).newGenerator(), source.element(), source.bus(), true).setMinP(-SOURCE_MW).setMaxP(SOURCE_MW).setTargetP(0)
                .setTargetV(source.kv() * source.pu()).setVoltageRegulatorOn(true).add();
        SlackTerminal.reset(level(source.bus()), generator.getTerminal());
        PhaseExtension.attach(generator, PhaseData.ofSource(source.phases()));
    }

    void writeLoad(DssInjection load) {
        LoadAdder adder = at(level(load.bus()).newLoad(), load.element(), load.bus(), load.isConnected()).setP0(load.kw() / 1000).setQ0(load.kvar() / 1000);
        LoadLaw law = load.legs().law();
        LoadLaw.Zip zip = law.zip();
        if (zip != null && isWhole(zip.active()) && isWhole(zip.reactive())) {
            adder.newZipModel().setC0p(zip.active().power()).setC1p(zip.active().current()).setC2p(zip.active().impedance())
                    .setC0q(zip.reactive().power()).setC1q(zip.reactive().current()).setC2q(zip.reactive().impedance()).add();
        } else if (law.activeExponent() > 0 && law.reactiveExponent() >= 0 || law.reactiveExponent() > 0 && law.activeExponent() >= 0) {
            adder.newExponentialModel().setNp(law.activeExponent()).setNq(law.reactiveExponent()).add();
        }
        PhaseExtension.attach(adder.add(), PhaseData.ofCustomer(load.legs(), null));
    }

    void write(Plant plant) {
        DssInjection unit = plant.injection();
        if (unit.misreadsKv()) {
            library.notes().add("As in OpenDSS, these units took their kv for three phases, since phases= follows it", unit.element().id());
        }
        PhaseData data = PhaseData.ofCustomer(unit.legs(), plant.inverter());
        if (unit.element().kind == ElementClass.STORAGE) {
            PhaseExtension.attach(at(level(unit.bus()).newBattery(), unit.element(), unit.bus(), unit.isConnected()).setMinP(-Math.abs(unit.kw()) / 1000).setMaxP(Math.abs(unit.kw()) / 1000)
                    .setTargetP(unit.kw() / 1000).setTargetQ(unit.kvar() / 1000).add(), data);
            return;
        }
        Generator generator = at(level(unit.bus()).newGenerator(), unit.element(), unit.bus(), unit.isConnected()).setMinP(Math.min(0, unit.kw() / 1000))
                .setMaxP(Math.max(0, Math.max(unit.kw(), plant.ratedKw())) / 1000).setTargetP(unit.kw() / 1000).setTargetQ(unit.kvar() / 1000).setVoltageRegulatorOn(false)
                .setEnergySource(unit.element().kind == ElementClass.PVSYSTEM ? EnergySource.SOLAR : EnergySource.OTHER).add();
        Plant.Regulation regulation = plant.regulation();
        if (regulation != null) {
            generator.newMinMaxReactiveLimits().setMinQ(regulation.minKvar() / 1000).setMaxQ(regulation.maxKvar() / 1000).add();
            Bays.holdVoltage(generator, regulation.pu() * unit.legs().lineKv(level(unit.bus()).getNominalV()));
        }
        PhaseExtension.attach(generator, data);
    }

    /** {@code controls} are by capacitor. */
    void write(Reactive shunt, ListMultimap<Element, Element> controls, CapControls reader) {
        double kv = level(shunt.bus()).getNominalV();
        DssInjection bank = shunt.toShunt(kv);
        BankControl control = actingControl(bank.element(), controls.get(bank.element())).map(own -> reader.read(own, bank)).orElse(null);
        double perSection = shunt.isEarthing() ? 0 : 1e-3 / kv / kv / shunt.sections();
        ShuntCompensatorAdder adder = at(level(bank.bus()).newShuntCompensator(), bank.element(), bank.bus(), bank.element().isEnabled())
                .setSectionCount(control == null ? shunt.sectionsOn() : CapControls.sectionsAt(library.options().hour, control, shunt.sectionsOn(), shunt.sections()));
        setModel(adder, shunt, new Complex(bank.kw(), -bank.kvar()).multiply(perSection), bank.element());
        if (control != null) {
            // IIDM knows voltage control alone: any other becomes a band too wide to leave.
            boolean byVoltage = control.quantity() == BankControl.Quantity.VOLTAGE && control.on() > 0 && control.off() > control.on();
            adder.setVoltageRegulatorOn(true).setTargetV(byVoltage ? (control.on() + control.off()) / 2 * control.kvPerVolt() : kv)
                    .setTargetDeadband(byVoltage ? (control.off() - control.on()) * control.kvPerVolt() : 0.4 * kv);
        }
        PhaseExtension.attach(adder.add(), shunt.isEarthing() ? PhaseData.ofBranch(List.of(Objects.requireNonNull(shunt.toUnit().line())), List.of(), null)
                : PhaseData.ofInjection(bank.legs(), control));
    }

    private void setModel(ShuntCompensatorAdder adder, Reactive shunt, Complex siemensPerSection, Element element) {
        if (!shunt.stepsAddUpWrongly()) {
            adder.newLinearModel().setGPerSection(siemensPerSection.getReal()).setBPerSection(siemensPerSection.getImaginary()).setMaximumSectionCount(shunt.sections()).add();
            return;
        }
        library.notes().add("As in OpenDSS, n steps of these delta banks give n (n + 1) / 2 times the kvar of one. Make each step a bank of its own", element.id());
        ShuntCompensatorNonLinearModelAdder model = adder.newNonLinearModel();
        IntStream.rangeClosed(1, shunt.sections()).forEach(count -> model.beginSection().setB(count * (count + 1) / 2.0 * siemensPerSection.getImaginary()).setG(0).endSection());
        model.add();
    }

    private Optional<Element> actingControl(Element bank, List<Element> controls) {
        List<Element> acting = new ArrayList<>();
        for (Element control : controls) {
            if (library.options().controlsOn && control.isEnabled()) {
                library.solves().tellOf(control);
                acting.add(control);
            } else {
                library.solves().requireStated(bank, control, "states");
            }
        }
        if (acting.size() > 1) {
            throw acting.get(1).error("is a second control of " + bank.id() + ", which is not supported");
        }
        return acting.stream().findFirst();
    }

    private static boolean isWhole(LoadLaw.Shares shares) {
        return Math.abs(shares.impedance() + shares.current() + shares.power() - 1) < 1e-9;
    }

    private VoltageLevel level(String bus) {
        return network.getVoltageLevel(NetworkWriter.levelId(bus));
    }

    private static <A extends InjectionAdder<?, A>> A at(A adder, Element element, String bus, boolean connected) {
        return adder.setId(element.id()).setConnectableBus(bus).setBus(connected ? bus : null);
    }
}
