// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import com.powsybl.iidm.network.Load;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.serde.NetworkSerDe;
import org.openfeeder.Analysis;
import org.openfeeder.LoadLevel;
import org.openfeeder.LoadProfile;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyParameters;
import org.openfeeder.StudyResult;
import org.openfeeder.check.NetworkCheck;
import org.openfeeder.check.NetworkCheckParameters;
import org.openfeeder.check.NetworkCheckResult;
import org.openfeeder.impl.formats.profile.ProfileReader;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ObjIntConsumer;

/** A seeded profile of hours: days of load and sun under changing weather, and a column of its own for some loads. */
public record RandomProfile(LoadProfile profile) {

    public static RandomProfile of(Random random, int steps, Network network, double ownShare) {
        List<Load> own = network.getLoadStream().filter(load -> random.nextDouble() < ownShare).toList();
        StringBuilder csv = new StringBuilder("hour,loadFactor,generationFactor");
        own.forEach(load -> csv.append(',').append(load.getId()).append(" kW"));
        double clouds = 1;
        for (int step = 0; step < steps; step++) {
            clouds = step % 24 == 0 ? random.nextDouble(0.2, 1) : clouds;
            double demand = 0.55 + 0.25 * Math.sin(2 * Math.PI * (step - 12) / 24) + 0.15 * Math.cos(2 * Math.PI * step / steps) + random.nextDouble(-0.05, 0.05);
            csv.append(String.format(Locale.ROOT, "%n%d,%.4f,%.4f", step + 1, demand, clouds * Math.max(0, Math.sin(2 * Math.PI * (step - 6) / 24))));
            own.forEach(load -> csv.append(String.format(Locale.ROOT, ",%.4f", 1000 * load.getP0() * demand * random.nextDouble(0.6, 1.4))));
        }
        return of(csv.toString());
    }

    public static RandomProfile of(String csv) {
        try {
            return new RandomProfile(ProfileReader.read(new StringReader(csv), "profile.csv"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public <P extends StudyParameters, R extends StudyResult> R run(Analysis<P, R> analysis, Network network, P parameters) {
        return analysis.run(network, RunParameters.builder(parameters).loadProfile(profile).build());
    }

    public NetworkCheckResult check(Network network) {
        return run(NetworkCheck.ANALYSIS, network, NetworkCheckParameters.builder().build());
    }

    /** Sets each step's powers in a copy of the network, and has OpenLoadFlow solve it alone. */
    public void solveEachStep(Network network, ObjIntConsumer<Network> prepare, ObjIntConsumer<Network> inspect) {
        Network copy = NetworkSerDe.copy(network);
        for (int step = 0; step < profile.steps().size(); step++) {
            LoadLevel level = profile.steps().get(step);
            for (Load load : network.getLoads()) {
                double factor = level.equipment().containsKey(load.getId()) ? level.equipment().get(load.getId()).pKw() / 1000 / load.getP0() : level.loadFactor();
                copy.getLoad(load.getId()).setP0(factor * load.getP0()).setQ0(factor * load.getQ0());
            }
            network.getGenerators().forEach(unit -> copy.getGenerator(unit.getId()).setTargetP(unit.getTargetP() * level.generationFactor())
                .setTargetQ(unit.getTargetQ() * level.generationFactor()));
            prepare.accept(copy, step);
            inspect.accept(ReferenceFlow.solve(copy), step);
        }
    }
}
