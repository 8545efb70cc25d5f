// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.BoundaryLine;
import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.Line;
import com.powsybl.iidm.network.LineCharacteristics;
import com.powsybl.iidm.network.PhaseTapChanger;
import com.powsybl.iidm.network.PhaseTapChangerStep;
import com.powsybl.iidm.network.RatioTapChanger;
import com.powsybl.iidm.network.TapChanger;
import com.powsybl.iidm.network.TapChangerStep;
import com.powsybl.iidm.network.Terminal;
import com.powsybl.iidm.network.ThreeSides;
import com.powsybl.iidm.network.ThreeWindingsTransformer;
import com.powsybl.iidm.network.TieLine;
import com.powsybl.iidm.network.TwoSides;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.extensions.ThreeWindingsTransformerPhaseAngleClock;
import com.powsybl.iidm.network.extensions.TwoWindingsTransformerPhaseAngleClock;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.model.PiModel;
import org.openfeeder.impl.network.model.Rating;
import org.openfeeder.impl.network.model.Regulation;
import org.openfeeder.impl.network.model.TapTable;
import org.openfeeder.impl.support.Words;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads lines and transformers into per-unit pi models. */
final class BranchReader {

    /** Under this impedance OpenLoadFlow takes a branch for an ideal connection, and drops its shunts. */
    private static final double IDEAL_PU = 1e-10;
    /** An ideal connection keeps a reactance of this many ohms per kV, so that its flow stays known. It moves voltages by about 1e-8 pu. */
    private static final double IDEAL_OHMS_PER_KV = 2e-8;
    /** Lines do join 380 and 400 kV, or 63 and 90 kV. */
    private static final double WIDEST_LINE_RATIO = 1.5;
    private static final double CLOCK_HOUR = Math.PI / 6;

    private final NodeTable nodes;
    private final RatingReader ratings;
    private final List<FeederBranch> branches = new ArrayList<>();

    BranchReader(NodeTable nodes, RatingReader ratings) {
        this.nodes = nodes;
        this.ratings = ratings;
    }

    List<FeederBranch> branches() {
        return branches;
    }

    void add(Line line) {
        addLine(line, FeederBranch.Kind.LINE, line);
    }

    void add(TieLine line) {
        addLine(line, FeederBranch.Kind.TIE_LINE, line);
    }

    /** Returns the node at the boundary. */
    int add(BoundaryLine line) {
        double kv = kv(line.getTerminal());
        int boundary = nodes.addInternal(line.getId(), kv);
        PiModel pi = perUnit(line.getId(), new PiModel(line.getR(), line.getX(), line.getG(), line.getB(), 0, 0, 1, 0), kv, kv);
        branches.add(new FeederBranch(line.getId(), FeederBranch.Kind.BOUNDARY_LINE, 0,
            end(line.getTerminal(), ratings.of(line.getId(), line)), BranchEnd.unlimited(boundary), pi, null, 0));
        return boundary;
    }

    void add(TwoWindingsTransformer transformer) {
        PiModel rated = new PiModel(transformer.getR(), transformer.getX(), transformer.getG(), transformer.getB(), 0, 0, transformer.getRatedU2() / transformer.getRatedU1(), 0);
        Rating one = ratings.of(transformer, TwoSides.ONE);
        Rating two = ratings.of(transformer, TwoSides.TWO);
        if (!one.exists() && !two.exists()) {
            one = RatingReader.ofRatedPower(transformer.getRatedS());
            two = one;
        }
        TwoWindingsTransformerPhaseAngleClock clock = transformer.getExtension(TwoWindingsTransformerPhaseAngleClock.class);
        addWinding(transformer.getId(), 0, end(transformer.getTerminal1(), one), end(transformer.getTerminal2(), two),
            shifted(rated, transformer.getPhaseTapChanger(), transformer.getId()), transformer.getRatioTapChanger(), clock == null ? 0 : -clock.getPhaseAngleClock());
    }

    void add(ThreeWindingsTransformer transformer) {
        int star = nodes.addInternal(transformer.getId(), transformer.getRatedU0());
        for (ThreeWindingsTransformer.Leg leg : transformer.getLegs()) {
            PiModel rated = new PiModel(leg.getR(), leg.getX(), leg.getG(), leg.getB(), 0, 0, transformer.getRatedU0() / leg.getRatedU(), 0);
            Rating own = ratings.of(transformer.getId(), leg);
            addWinding(transformer.getId(), leg.getSide().getNum(), end(leg.getTerminal(), own.exists() ? own : RatingReader.ofRatedPower(leg.getRatedS())),
                BranchEnd.unlimited(star), shifted(rated, leg.getPhaseTapChanger(), transformer.getId()), leg.getRatioTapChanger(), clockHours(transformer, leg));
        }
    }

    private void addLine(Branch<?> branch, FeederBranch.Kind kind, LineCharacteristics line) {
        PiModel ohms = new PiModel(line.getR(), line.getX(), line.getG1(), line.getB1(), line.getG2(), line.getB2(), 1, 0);
        double toKv = kv(branch.getTerminal2());
        double fromKv = line.getR() == 0 && line.getX() == 0 ? toKv : kv(branch.getTerminal1());
        // Converters from per unit hide a change of base in shunts that are as large as the series admittance.
        boolean rebased = Math.hypot(line.getG1(), line.getB1()) * Math.hypot(line.getR(), line.getX()) > 0.1;
        if (Math.max(fromKv / toKv, toKv / fromKv) > WIDEST_LINE_RATIO && !rebased && branch.getTerminal1().isConnected() && branch.getTerminal2().isConnected()) {
            throw new StudyException("Line '" + branch.getId() + "' joins voltage levels of " + Words.number(fromKv) + " and " + Words.number(toKv)
                + " kV. Correct the nominal voltage, or make it a transformer");
        }
        branches.add(new FeederBranch(branch.getId(), kind, 0, end(branch, TwoSides.ONE), end(branch, TwoSides.TWO), perUnit(branch.getId(), ohms, fromKv, toKv), null, 0));
    }

    private void addWinding(String id, int leg, BranchEnd from, BranchEnd to, PiModel ohms, @Nullable RatioTapChanger changer, int clockHours) {
        // A converter that writes the vector group as a phase shift may write its clock as well.
        double vectorShift = Math.abs(ohms.angle()) < CLOCK_HOUR / 2 ? clockHours * CLOCK_HOUR : 0;
        double fromKv = nodes.nodes().get(from.node()).nominalKv();
        double toKv = nodes.nodes().get(to.node()).nominalKv();
        if (changer == null) {
            branches.add(new FeederBranch(id, FeederBranch.Kind.TRANSFORMER, leg, from, to, perUnit(id, ohms, fromKv, toKv), null, vectorShift));
            return;
        }
        List<PiModel> steps = IntStream.rangeClosed(changer.getLowTapPosition(), changer.getHighTapPosition())
            .mapToObj(position -> perUnit(id, stepped(ohms, changer.getStep(position), 0), fromKv, toKv)).toList();
        TapTable taps = new TapTable(changer.getLowTapPosition(), position(changer, id), steps, changer.hasLoadTapChangingCapabilities(), regulation(changer));
        branches.add(new FeederBranch(id, FeederBranch.Kind.TRANSFORMER, leg, from, to, taps.at(taps.position()), taps, vectorShift));
    }

    private @Nullable Regulation regulation(RatioTapChanger changer) {
        Terminal watched = changer.getRegulationTerminal();
        if (watched == null || !NodeTable.isAttached(watched) || changer.getRegulationMode() == RatioTapChanger.RegulationMode.REACTIVE_POWER) {
            return null;
        }
        double deadbandKv = Double.isNaN(changer.getTargetDeadband()) ? 0 : changer.getTargetDeadband();
        return new Regulation(nodes.of(watched), changer.getTargetV() / kv(watched), deadbandKv / kv(watched),
            changer.isRegulating() && changer.hasLoadTapChangingCapabilities() && changer.getTargetV() > 0);
    }

    private static PiModel shifted(PiModel pi, @Nullable PhaseTapChanger changer, String id) {
        if (changer == null) {
            return pi;
        }
        PhaseTapChangerStep step = changer.getStep(position(changer, id));
        return stepped(pi, step, Math.toRadians(step.getAlpha()));
    }

    private static int position(TapChanger<?, ?, ?, ?> changer, String id) {
        return changer.findTapPosition().orElseThrow(() -> FeederReader.missing("Transformer", id, "tap position"));
    }

    private static PiModel stepped(PiModel pi, TapChangerStep<?> step, double angle) {
        return new PiModel(pi.r() * (1 + step.getR() / 100), pi.x() * (1 + step.getX() / 100), pi.g1() * (1 + step.getG() / 100),
            pi.b1() * (1 + step.getB() / 100), 0, 0, pi.ratio() * step.getRho(), pi.angle() + angle);
    }

    private static PiModel perUnit(String id, PiModel ohms, double fromKv, double toKv) {
        double base = toKv * toKv;
        double ratio = ohms.ratio() * fromKv / toKv;
        if (!Double.isFinite(ohms.r() + ohms.x() + ohms.g1() + ohms.b1() + ohms.g2() + ohms.b2() + ohms.angle() + ratio) || ratio <= 0) {
            throw new StudyException("Branch '" + id + "' has an impedance, an admittance or a ratio that is not a usable number");
        }
        if (Math.hypot(ohms.r(), ohms.x()) / base < IDEAL_PU) {
            return new PiModel(0, IDEAL_OHMS_PER_KV / toKv, 0, 0, 0, 0, ratio, ohms.angle());
        }
        return new PiModel(ohms.r() / base, ohms.x() / base, ohms.g1() * base, ohms.b1() * base, ohms.g2() * base, ohms.b2() * base, ratio, ohms.angle());
    }

    private BranchEnd end(Branch<?> branch, TwoSides side) {
        return end(branch.getTerminal(side), ratings.of(branch, side));
    }

    private BranchEnd end(Terminal terminal, Rating rating) {
        return new BranchEnd(nodes.of(terminal), NodeTable.isAttached(terminal), rating);
    }

    /** By how many hours the star point leads the leg. */
    private static int clockHours(ThreeWindingsTransformer transformer, ThreeWindingsTransformer.Leg leg) {
        ThreeWindingsTransformerPhaseAngleClock clock = transformer.getExtension(ThreeWindingsTransformerPhaseAngleClock.class);
        return clock == null || leg.getSide() == ThreeSides.ONE ? 0 : leg.getSide() == ThreeSides.TWO ? clock.getPhaseAngleClockLeg2() : clock.getPhaseAngleClockLeg3();
    }

    static double kv(Terminal terminal) {
        return terminal.getVoltageLevel().getNominalV();
    }
}
