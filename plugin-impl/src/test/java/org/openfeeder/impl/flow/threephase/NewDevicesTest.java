// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.flow.threephase;

import com.google.common.collect.Iterables;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.flow.Part;
import org.openfeeder.impl.flow.Solution;
import org.openfeeder.impl.flow.Trial;
import org.openfeeder.impl.testing.AsItStands;
import org.openfeeder.impl.testing.Scripts;
import org.openfeeder.impl.testing.UnbalancedFeeders;
import org.openfeeder.locational.LocationalValueParameters;

import java.util.Map;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** On a feeder large enough for {@link SlowModes}, and with a bank in the factors, a trial gives the state of a script that has those devices. */
class NewDevicesTest {

    @Property(tries = 6, seed = "3")
    void aTrialGivesTheStateOfTheChangedScript(@ForAll long seed) {
        Random random = new Random(seed);
        UnbalancedFeeders feeder = new UnbalancedFeeders(random).trunk("head", 40).laterals(5).add("BatchEdit Line..* length=0.1")
                .add("New Transformer.plant buses=[t7 mill] conns=[delta delta] kvs=[12.47 12.47] kvas=[3000 3000] xhl=4").add("Set loadmult=0.4");
        StudyParameters parameters = LocationalValueParameters.builder().build();
        Part part = AsItStands.grid(Scripts.read(feeder.script()), parameters).islands().getFirst();
        ToIntFunction<String> site = id -> Iterables.indexOf(part.sites(), own -> own.id().equals(id));
        Solution tried = part.newSolver().solve(0, new Trial().addBank(site.applyAsInt("t30"), 1.2).addBank(site.applyAsInt("mill"), 0.6).addGenerator(site.applyAsInt("t20"), 2, -0.5));
        feeder.add("New Capacitor.a bus1=t30 kv=12.47 kvar=1200").add("New Capacitor.b bus1=mill conn=delta kv=12.47 kvar=600")
                .add("New Generator.g bus1=t20 kv=12.47 kw=2000 kvar=-500 vminpu=0.5 vmaxpu=1.5");
        Solution written = AsItStands.state(Scripts.read(feeder.script()), parameters);
        Map<String, Double> expected = AsItStands.voltages(written);
        assertThat(AsItStands.voltages(tried)).hasSameSizeAs(expected).allSatisfy((node, pu) -> assertThat(pu).isCloseTo(expected.get(node), within(1e-7)));
        assertThat(tried.lossesMw()).isCloseTo(written.lossesMw(), within(1e-6));
        assertThat(tried.voltagesPu()).containsExactly(IntStream.range(0, part.points().size()).mapToDouble(tried::voltagePu).toArray(), within(1e-12));
        assertThat(tried.loadings()).containsExactly(IntStream.range(0, part.limits().size()).mapToDouble(i -> part.limits().get(i).loading(tried.flow(i))).toArray(), within(1e-9));
    }
}
