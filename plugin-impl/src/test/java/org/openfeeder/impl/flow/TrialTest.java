// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow;

import com.google.common.collect.Iterables;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.network.apply.Bays;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Rewiring;
import org.openfeeder.impl.testing.AsItStands;
import org.openfeeder.impl.testing.Cases;
import org.openfeeder.impl.testing.RandomFeeders;
import org.openfeeder.impl.testing.ReferenceFlow;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.Sketch;
import org.openfeeder.impl.testing.UnbalancedFeeders;
import org.openfeeder.locational.LocationalValueParameters;

import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** Both load flows must answer a trial as they answer a network in which it has been carried out. */
class TrialTest {

    private static final StudyParameters PARAMETERS = LocationalValueParameters.builder().build();

    @Property(tries = 15, seed = "7")
    void balanced(@ForAll long seed) {
        Supplier<Sketch> feeder = () -> {
            Sketch sketch = RandomFeeders.radial(new Random(seed), 6, false).bus("LV", 0.4);
            sketch.line("TIE", "B0", "B6", 2, 2).getTerminals().forEach(Terminal::disconnect);
            TwoWindingsTransformer transformer = sketch.transformer("T", "B3", "LV", 0.63);
            Sketch.regulate(Sketch.taps(transformer, 4, 0.015), transformer.getTerminal2(), 1, 0.02);
            sketch.load("HOUSES", "LV", 0.3, 0.1);
            sketch.bank("BANK", "B4", 0.2, 0, 3);
            return sketch;
        };
        Network changed = feeder.get().network();
        changed.getLine("L1").setR(0.1).setX(0.2);
        changed.getTwoWindingsTransformer("T").getRatioTapChanger().setTapPosition(-3).setRegulating(false);
        changed.getShuntCompensator("BANK").setSectionCount(2);
        Solution tried = assertSame(feeder.get().network(), changed, Map.of("T", -3, "BANK", 2), "TIE", "L6", "L1", "B5");
        assertThat(1000 * tried.lossesMw()).isCloseTo(ReferenceFlow.lossesKw(ReferenceFlow.solve(changed)), within(1e-3));
    }

    @Property(tries = 15, seed = "8")
    void threePhase(@ForAll long seed) {
        String script = new UnbalancedFeeders(new Random(seed)).regulators("r", "head", "r", false, 12).trunk("r", 4).laterals(2).banks(2)
            .add("New Line.tie r t4 r1=1 x1=1 enabled=no").script();
        Network changed = Scripts.read(script + """
            Edit Line.l0 r1=0.05 x1=0.1
            Edit Transformer.rb wdg=2 tap=0.97
            Edit RegControl.rb maxtapchange=0
            Edit Capacitor.k1 states=[0]""");
        assertSame(Scripts.read(script), changed, Map.of("Transformer.rb", -2, "Capacitor.k1", 0), "Line.tie", "Line.l3", "Line.l0", "t2");
    }

    /** Takes a network that has the positions and the replaced line already, and switches it and adds the devices. */
    private static Solution assertSame(Network given, Network changed, Map<String, Integer> held, String closed, String opened, String replaced, String bus) {
        changed.getLine(closed).getTerminals().forEach(Terminal::connect);
        changed.getLine(opened).getTerminals().forEach(Terminal::disconnect);
        Bays.addGenerator(changed, "NEW_PLANT", bus, 0.2, 0.05);
        Bays.addBank(changed, "NEW_BANK", bus, 150, true);
        Feeder model = Cases.model(changed);
        Rewiring.Replacement line = new Rewiring.Replacement(Iterables.find(model.branches(), branch -> branch.id().equals(replaced)), model.phases().get(replaced));

        Part part = AsItStands.grid(given, PARAMETERS).islands().getFirst();
        int site = Iterables.indexOf(part.sites(), own -> own.id().equals(bus));
        StateSolver solver = part.newSolver();
        double asGiven = solver.solve(0, new Trial()).lossesMw();
        Trial trial = new Trial().hold(part, held).addGenerator(site, 0.2, 0.05).addBank(site, 0.15)
            .rewire(new Rewiring(Map.of(closed, true, opened, false), Map.of(replaced, line)));
        Solution tried = solver.solve(0, trial);
        Solution expected = AsItStands.state(changed, PARAMETERS);
        assertThat(tried.lossesMw()).isCloseTo(expected.lossesMw(), within(1e-7)).isNotCloseTo(asGiven, within(1e-5));
        assertThat(AsItStands.voltages(tried)).hasSameSizeAs(AsItStands.voltages(expected))
            .allSatisfy((point, pu) -> assertThat(pu).isCloseTo(AsItStands.voltages(expected).get(point), within(1e-7)));
        assertThat(solver.solve(0, trial.clear()).lossesMw()).isEqualTo(asGiven);
        return tried;
    }
}
