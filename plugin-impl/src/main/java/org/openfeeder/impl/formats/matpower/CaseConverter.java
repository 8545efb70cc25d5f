// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.matpower;

import com.powsybl.iidm.network.ApparentPowerLimitsAdder;
import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.BranchAdder;
import com.powsybl.iidm.network.Bus;
import com.powsybl.iidm.network.Generator;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.OperationalLimitsGroup;
import com.powsybl.iidm.network.ShuntCompensator;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.ValidationException;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.VoltageLevelAdder;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.apply.Bays;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.support.DisjointSets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Builds a network from a case's matrices, with the ids that PowSyBl gives to a .mat file's equipment. */
final class CaseConverter {

    private static final int REFERENCE = 3;
    private static final int ISOLATED = 4;

    private final Network network;
    private final double baseMva;
    private final List<CaseRow> busRows;
    private final List<CaseRow> branchRows;
    private final Map<Long, Integer> rowByNumber = new HashMap<>();
    private final List<Bus> buses = new ArrayList<>();

    private CaseConverter(CaseScript script, Network network) {
        this.network = network;
        Matrix base = script.field("baseMVA");
        if (base == null || !base.isScalar() || !(base.values()[0] > 0)) {
            throw new StudyException("it has no positive mpc.baseMVA");
        }
        baseMva = base.values()[0];
        busRows = CaseRow.of(script, "bus", 13);
        branchRows = CaseRow.of(script, "branch", 11);
        for (CaseRow row : busRows) {
            if (rowByNumber.put(row.whole(1), row.row()) != null) {
                throw row.error("bus " + row.whole(1) + " is listed twice");
            }
        }
    }

    static void convert(CaseScript script, Network network) {
        CaseConverter converter = new CaseConverter(script, network);
        converter.addBuses();
        CaseRow.of(script, "gen", 10).forEach(row -> guarded(row, converter::addGenerator));
        converter.branchRows.forEach(row -> guarded(row, converter::addBranch));
        converter.declareSlacks();
    }

    private static void guarded(CaseRow row, Consumer<CaseRow> conversion) {
        try {
            conversion.accept(row);
        } catch (ValidationException e) {
            throw row.error(String.valueOf(e.getMessage()));
        }
    }

    private void addBuses() {
        double[] kv = baseVoltages();
        DisjointSets substations = new DisjointSets(busRows.size());
        branchRows.stream().filter(row -> isTransformer(row, kv[index(row, 1)], kv[index(row, 2)])).forEach(row -> substations.join(index(row, 1), index(row, 2)));
        for (CaseRow row : busRows) {
            String substationId = "SUB-" + busRows.get(substations.find(row.row())).whole(1);
            Substation substation = substations.find(row.row()) == row.row() ? network.newSubstation().setId(substationId).add() : network.getSubstation(substationId);
            guarded(row, same -> addBus(row, substation, kv[row.row()]));
        }
    }

    /** A bus without a base voltage takes that of the buses that lines join it to, or else 1 kV. Per-unit results are the same with any. */
    private double[] baseVoltages() {
        DisjointSets zones = new DisjointSets(busRows.size());
        branchRows.stream().filter(row -> row.get(9) == 0).forEach(row -> zones.join(index(row, 1), index(row, 2)));
        Map<Integer, Double> known = new HashMap<>();
        busRows.stream().filter(row -> row.get(10) != 0).forEach(row -> known.putIfAbsent(zones.find(row.row()), row.get(10)));
        return busRows.stream().mapToDouble(row -> row.get(10) != 0 ? row.get(10) : known.getOrDefault(zones.find(row.row()), 1.0)).toArray();
    }

    private void addBus(CaseRow row, Substation substation, double kv) {
        long number = row.whole(1);
        if (row.whole(2) < 1 || row.whole(2) > ISOLATED) {
            throw row.error("the bus type must be 1 to 4");
        }
        VoltageLevelAdder adder = substation.newVoltageLevel().setId("VL-" + number).setNominalV(kv).setTopologyKind(TopologyKind.BUS_BREAKER);
        if (row.limit(12) > 0 && row.limit(12) < 1e6) {
            adder.setLowVoltageLimit(Math.max(0, row.limit(13)) * kv).setHighVoltageLimit(row.limit(12) * kv);
        }
        VoltageLevel level = adder.add();
        Bus bus = level.getBusBreakerView().newBus().setId("BUS-" + number).add().setV(row.get(8) * kv).setAngle(row.get(9));
        buses.add(bus);
        if (row.get(3) != 0 || row.get(4) != 0) {
            level.newLoad().setId("LOAD-" + number).setBus(bus.getId()).setP0(row.get(3)).setQ0(row.get(4)).add();
        }
        if (row.get(5) != 0 || row.get(6) != 0) {
            addShunt("SHUNT-" + number, bus, row.get(5), row.get(6));
        }
    }

    private static ShuntCompensator addShunt(String id, Bus bus, double mw, double mvar) {
        double base = Math.pow(bus.getVoltageLevel().getNominalV(), 2);
        return bus.getVoltageLevel().newShuntCompensator().setId(id).setBus(bus.getId()).setSectionCount(1)
            .newLinearModel().setGPerSection(mw / base).setBPerSection(mvar / base).setMaximumSectionCount(1).add().add();
    }

    private void addGenerator(CaseRow row) {
        Bus bus = buses.get(index(row, 1));
        long type = busRows.get(index(row, 1)).whole(2);
        Generator generator = bus.getVoltageLevel().newGenerator().setId("GEN-" + row.whole(1)).setEnsureIdUnicity(true).setConnectableBus(bus.getId())
            .setBus(row.get(8) > 0 && type != ISOLATED ? bus.getId() : null).setMaxP(row.limit(9)).setMinP(row.limit(10))
            .setTargetP(row.get(2)).setTargetQ(row.get(3)).setVoltageRegulatorOn(false).add();
        generator.newMinMaxReactiveLimits().setMaxQ(row.limit(4)).setMinQ(row.limit(5)).add();
        if (type == 2 || type == REFERENCE) {
            Bays.holdVoltage(generator, row.get(6) * bus.getVoltageLevel().getNominalV());
        }
    }

    private void addBranch(CaseRow row) {
        Bus from = buses.get(index(row, 1));
        Bus to = buses.get(index(row, 2));
        double fromKv = from.getVoltageLevel().getNominalV();
        double toKv = to.getVoltageLevel().getNominalV();
        double ohms = toKv * toKv / baseMva;
        double halfCharging = row.get(5) / 2 / ohms;
        boolean closed = row.get(11) != 0 && busRows.get(index(row, 1)).whole(2) != ISOLATED && busRows.get(index(row, 2)).whole(2) != ISOLATED;
        String numbers = row.whole(1) + "-" + row.whole(2);
        if (!isTransformer(row, fromKv, toKv)) {
            rate(row, between(network.newLine(), "LINE-" + numbers, from, to, closed).setR(row.get(3) * ohms).setX(row.get(4) * ohms).setB1(halfCharging).setB2(halfCharging).add());
            return;
        }
        TwoWindingsTransformer transformer = between(from.getVoltageLevel().getSubstation().orElseThrow().newTwoWindingsTransformer(), "TWT-" + numbers, from, to, closed)
            .setRatedU1(fromKv * (row.get(9) == 0 ? 1 : row.get(9))).setRatedU2(toKv).setR(row.get(3) * ohms).setX(row.get(4) * ohms).setB(halfCharging).add();
        if (row.get(10) != 0) {
            transformer.newPhaseTapChanger().setTapPosition(0).beginStep().setAlpha(-row.get(10)).endStep().add();
        }
        // IIDM's transformer has a shunt on side 1 alone.
        if (halfCharging != 0 && closed) {
            addShunt(transformer.getId() + "-CHARGING", to, 0, row.get(5) / 2 * baseMva).setProperty(FeederReader.SWITCHED_PROPERTY, "false");
        }
        rate(row, transformer);
    }

    private static <A extends BranchAdder<?, A>> A between(A adder, String id, Bus from, Bus to, boolean closed) {
        return adder.setId(id).setEnsureIdUnicity(true).setVoltageLevel1(from.getVoltageLevel().getId()).setConnectableBus1(from.getId()).setBus1(closed ? from.getId() : null)
            .setVoltageLevel2(to.getVoltageLevel().getId()).setConnectableBus2(to.getId()).setBus2(closed ? to.getId() : null);
    }

    private static void rate(CaseRow row, Branch<?> branch) {
        if (row.limit(6) > 0 && row.limit(6) < Double.MAX_VALUE) {
            for (OperationalLimitsGroup group : List.of(branch.getOrCreateSelectedOperationalLimitsGroup1(), branch.getOrCreateSelectedOperationalLimitsGroup2())) {
                ApparentPowerLimitsAdder limits = group.newApparentPowerLimits().setPermanentLimit(row.limit(6));
                if (row.limit(7) > row.limit(6)) {
                    limits.beginTemporaryLimit().setName("RateB").setValue(row.limit(7)).setAcceptableDuration(1200).endTemporaryLimit();
                }
                if (row.limit(8) > Math.max(row.limit(6), row.limit(7))) {
                    limits.beginTemporaryLimit().setName("RateC").setValue(row.limit(8)).setAcceptableDuration(60).endTemporaryLimit();
                }
                limits.add();
            }
        }
    }

    private void declareSlacks() {
        busRows.stream().filter(row -> row.whole(2) == REFERENCE).map(row -> buses.get(row.row())).filter(bus -> bus.getConnectedTerminalCount() > 0).forEach(SlackTerminal::attach);
    }

    private static boolean isTransformer(CaseRow row, double fromKv, double toKv) {
        return fromKv != toKv || row.get(9) != 0 && row.get(9) != 1 || row.get(10) != 0;
    }

    private int index(CaseRow row, int column) {
        Integer index = rowByNumber.get(row.whole(column));
        if (index == null) {
            throw row.error("there is no bus " + row.whole(column));
        }
        return index;
    }
}
