// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.banks;

import com.google.common.collect.Range;
import org.openfeeder.StudyException;
import org.openfeeder.capacitor.Bank;
import org.openfeeder.capacitor.BankType;
import org.openfeeder.capacitor.CapacitorAllocationParameters;
import org.openfeeder.capacitor.ExistingBank;
import org.openfeeder.impl.network.model.BusMap;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederNode;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a study may place.
 *
 * @param bare the feeder without the existing banks that the study decides on
 */
public record Catalogue(List<BankKind> kinds, Feeder bare) {

    /** Round figures for pole-top medium-voltage banks: a start for a first look, and no quotation. */
    public static final List<BankType> DEFAULT_TYPES = Stream.of(300, 600, 1200).flatMap(kvar -> Stream.of(defaultType(kvar, false), defaultType(kvar, true))).toList();

    /** Medium voltage, as switchgear standards have it. Exactly 1 kV also stands for a voltage that is unknown. */
    public static final Range<Double> DEFAULT_KV = Range.closed(1.0, 52.0);

    public static Catalogue of(Feeder feeder, CapacitorAllocationParameters parameters) {
        List<BankType> types = Objects.requireNonNullElse(parameters.bankTypes(), DEFAULT_TYPES);
        List<BankKind> kinds = new ArrayList<>();
        types.stream().filter(type -> !Objects.equals(type.available(), 0)).forEach(type -> kinds.add(BankKind.bought(type)));
        BusMap map = new BusMap(feeder);
        for (ExistingBank bank : parameters.existingBanks()) {
            FeederShunt shunt = shunt(feeder, map, bank.id());
            BankType type = types.stream().filter(candidate -> candidate.id().equals(bank.type())).findFirst().orElseThrow(() -> new StudyException(
                "existingBanks: '" + bank.id() + "' has type '" + bank.type() + "', which is not one of " + Words.list(types.stream().map(BankType::id).toList())));
            FeederNode home = feeder.nodes().get(map.siteNode(shunt.node()));
            for (Bank.Action action : bank.movable() ? List.of(Bank.Action.KEEP, Bank.Action.MOVE) : List.of(Bank.Action.KEEP)) {
                kinds.add(new BankKind(type, shunt.b()[shunt.maxSections()], action, bank.id(), home.id(), home.nominalKv()));
            }
        }
        Set<String> listed = parameters.existingBanks().stream().map(ExistingBank::id).collect(Collectors.toSet());
        return new Catalogue(List.copyOf(kinds), feeder.withShunts(feeder.shunts().stream().filter(shunt -> !listed.contains(shunt.id())).toList()));
    }

    public List<BankKind> existing() {
        return kinds.stream().filter(kind -> kind.action() == Bank.Action.KEEP).toList();
    }

    public double removalOfAll() {
        return existing().stream().mapToDouble(kind -> kind.type().removalCost()).sum();
    }

    private static FeederShunt shunt(Feeder feeder, BusMap map, String id) {
        FeederShunt shunt = feeder.shunts().stream().filter(candidate -> candidate.id().equals(id) && candidate.isCapacitor()).findFirst().orElseThrow(() -> new StudyException(
            "existingBanks: the network has no connected capacitor bank '" + id + "'" + Words.suggestion(id, feeder.shunts().stream().map(FeederShunt::id).toList())));
        int bus = map.bus(shunt.node());
        if (map.source(bus) < 0 || map.hasSource(bus)) {
            throw new StudyException("existingBanks: '" + id + "' is " + (map.hasSource(bus) ? "on a source's own bus, where the study cannot value it" : "not energised"));
        }
        return shunt;
    }

    private static BankType defaultType(int kvar, boolean switched) {
        return BankType.builder().id((switched ? "switched-" : "fixed-") + kvar).sizeKvar(kvar).switched(switched).purchaseCost((switched ? 7500 : 3000) + 5.0 * kvar)
            .installationCost(2000).removalCost(1000).yearlyMaintenanceCost(switched ? 300 : 100).build();
    }
}
