// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.Network;
import org.openfeeder.GenerationBasis;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.network.apply.BankBay;
import org.openfeeder.impl.network.apply.IsolationChanges;
import org.openfeeder.impl.network.apply.RatedOutput;
import org.openfeeder.impl.network.apply.StoredFlows;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.network.read.Isolation;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.impl.support.Words;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a network the one that a study is about: its operating point found, its outages isolated, its plants and idle banks as the study takes them. */
final class Preparation {

    /** A copy that every step so far has been made on. */
    final Network network;
    final boolean fromStoredFlows;

    private final Consumer<String> warnings;
    private final Map<String, String> bankSwitches = new TreeMap<>(Words.ID_ORDER);
    private final Set<String> locked;
    private final List<String> isolation;
    private NetworkSnapshot snapshot;
    private Feeder feeder;
    private boolean changed;

    Preparation(NetworkSnapshot given, StudyParameters parameters, StudyKind kind, Consumer<String> warnings) {
        this.warnings = warnings;
        snapshot = given;
        network = given.open();
        fromStoredFlows = StoredFlows.areAllThereIs(network);
        if (fromStoredFlows) {
            change(StoredFlows::adopt);
            warnings.accept("No load has a set point (in CGMES, the SSH profile), so powers and positions are taken from the stored solution (the SV profile)");
        }
        feeder = FeederReader.read(network, parameters.sources(), parameters.sourceVoltagePu(), warnings);
        given.unmodelled().forEach(warnings);
        changed = false;

        Isolation.Outages outages = Isolation.of(network, feeder, kind.isolatesOutages() ? parameters.outages() : List.of(), parameters.lockedSwitches(), warnings);
        isolation = outages.opened();
        locked = new HashSet<>(outages.locked());
        if (!isolation.isEmpty()) {
            change(IsolationChanges.of(isolation)::applyToCopy);
            warnings.accept("The outages are isolated by opening " + Words.list(isolation) + ". Every state, and every plan, starts from there");
        }
        if (kind.usesIdleBanks()) {
            offerIdleBanks();
        }
        if (parameters.generationBasis() == GenerationBasis.RATED) {
            runPlants();
        }
        if (changed || outages.sources().size() < feeder.sources().size()) {
            feeder = FeederReader.reread(network, outages.sources());
        }
    }

    NetworkSnapshot snapshot() {
        return snapshot;
    }

    Feeder feeder() {
        return feeder;
    }

    Restrictions restrictions() {
        return new Restrictions(isolation, Set.copyOf(locked), bankSwitches);
    }

    /** The generators that are no source. */
    Stream<Generator> plants() {
        Set<String> sources = feeder.sources().stream().map(Source::id).collect(Collectors.toSet());
        return network.getGeneratorStream().filter(plant -> !sources.contains(plant.getId()));
    }

    private void offerIdleBanks() {
        for (BankBay bay : network.getShuntCompensatorStream().map(BankBay::of).toList()) {
            String id = bay.bank().getId();
            if (bay.breaker() != null && locked.contains(bay.breaker().getId())) {
                locked.add(id);
            }
            if (bay.isOff() && !locked.contains(id)) {
                bankSwitches.put(id, bay.switchId());
                change(copy -> BankBay.of(copy.getShuntCompensator(id)).makeIdle());
            }
        }
    }

    private void runPlants() {
        List<String> ids = plants().map(Generator::getId).toList();
        change(copy -> ids.forEach(id -> RatedOutput.set(copy.getGenerator(id))));
        List<String> unrated = plants().filter(plant -> RatedOutput.ratingMw(plant) == 0 && !plant.isCondenser()).map(Generator::getId).toList();
        if (!unrated.isEmpty()) {
            warnings.accept("No rating is known for " + Words.list(unrated) + ", so generationBasis=RATED takes their present output");
        }
    }

    private void change(Consumer<Network> step) {
        step.accept(network);
        snapshot = snapshot.then(step);
        changed = true;
    }
}
