// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.apply;

import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.ShuntCompensator;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.hosting.CapacityKind;
import org.openfeeder.impl.network.model.PowerFactor;
import org.openfeeder.impl.network.read.Windings;
import org.openfeeder.impl.network.upgrade.Restringing;
import org.openfeeder.reconfiguration.SwitchingStep;
import org.openfeeder.upgrade.ConnectionRequest;
import org.openfeeder.upgrade.Measure;

import java.util.List;

/** The changes of an upgrade: first what is built and set, then the switching, and last the new connections. */
public final class UpgradeChanges {

    private UpgradeChanges() {
    }

    public static Changes of(List<Measure> measures, List<SwitchingStep> sequence, List<ConnectionRequest> connections) {
        return Changes.inTurn(measures.stream().map(UpgradeChanges::of)).then(SwitchingChanges.of(sequence)).then(connecting(connections));
    }

    /** Takes requests that have their ids. */
    public static Changes connecting(List<ConnectionRequest> connections) {
        return Changes.inTurn(connections.stream().map(request -> {
            String id = Change.require(request.id(), "id for the connection at", request.busId());
            double kvar = request.pKw() * PowerFactor.reactiveShare(request.powerFactor());
            return request.kind() == CapacityKind.LOAD ? NewEquipment.load(id, request.busId(), request.pKw(), kvar) : NewEquipment.generator(id, request.busId(), request.pKw(), kvar);
        }));
    }

    private static Changes of(Measure measure) {
        String id = measure.elementId();
        return switch (measure.kind()) {
            case SWITCHING -> Changes.NONE;
            case SETTINGS -> Changes.of("Set " + id, network -> set(network, measure));
            case BANKS -> BankChanges.of(List.of(detail(measure, measure.bank())), List.of());
            case GENERATORS -> NewEquipment.generators(List.of(detail(measure, measure.generator())));
            case LINES -> Changes.of("Rebuild " + id + " with " + measure.type(),
                network -> Replacements.restring(line(network, id), new Restringing(detail(measure, measure.lineType()), detail(measure, measure.lengthKm()))));
            case TRANSFORMERS -> Changes.of("Replace " + id + " by " + measure.type(),
                network -> Replacements.uprate(Change.require(network.getTwoWindingsTransformer(id), "transformer", id), detail(measure, measure.transformerType())));
            case REGULATORS -> Changes.of("Add a regulator to " + id,
                network -> RegulatorBay.insert(line(network, id), detail(measure, measure.regulator()), detail(measure, measure.targetKv())));
        };
    }

    private static void set(Network network, Measure measure) {
        String id = measure.elementId();
        Double targetKv = measure.targetKv();
        if (network.getIdentifiable(id) instanceof ShuntCompensator shunt) {
            Bays.stopRegulating(shunt);
            BankBay.of(shunt).setSections(detail(measure, measure.position()));
            return;
        }
        RatioTapChanger changer = Windings.tapChanger(network, id);
        if (targetKv != null) {
            Bays.setTarget(changer, targetKv, changer.getTargetDeadband());
        } else {
            changer.setTapPosition(detail(measure, measure.position()));
        }
        RegulatorBank.followTapChanger(network.getIdentifiable(Windings.split(network, id).getKey()));
    }

    private static Line line(Network network, String id) {
        return Change.require(network.getLine(id), "line", id);
    }

    /** A stored result may have been edited. */
    private static <T> T detail(Measure measure, @Nullable T detail) {
        if (detail == null) {
            throw new StudyException("The plan's measure at '" + measure.elementId() + "' lacks the details of its kind, " + measure.kind());
        }
        return detail;
    }
}
