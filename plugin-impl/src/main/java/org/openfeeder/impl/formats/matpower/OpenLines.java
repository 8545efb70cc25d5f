// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.matpower;

import com.powsybl.iidm.network.Network;
import com.powsybl.matpower.model.MBranch;
import com.powsybl.matpower.model.MBus;
import com.powsybl.matpower.model.MatpowerModel;
import com.powsybl.matpower.model.MatpowerReader;
import com.powsybl.matpower.model.MatpowerWriter;
import org.openfeeder.impl.network.model.BranchEnd;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederBranch;
import org.openfeeder.impl.network.read.BusAddress;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** PowSyBl's MATPOWER exporter leaves out a line that is open at both ends. This puts each back, out of service, so that a feeder keeps its ties. */
public final class OpenLines {

    /** The file must have been exported with this, since its bus numbers are the exporter's own. */
    public static final String WITH_BUS_NAMES = "matpower.export.with-bus-names";

    private OpenLines() {
    }

    public static void addTo(Path file, Network network, Feeder feeder) throws IOException {
        List<FeederBranch> open = feeder.branches().stream()
            .filter(branch -> branch.kind() == FeederBranch.Kind.LINE && !branch.from().connected() && !branch.to().connected()).toList();
        if (open.isEmpty()) {
            return;
        }
        MatpowerModel model = MatpowerReader.read(file, network.getId());
        Map<String, Integer> numbers = model.getBuses().stream().filter(bus -> bus.getName() != null).collect(Collectors.toMap(MBus::getName, MBus::getNumber, (first, same) -> first));
        Function<BranchEnd, Optional<Integer>> number = end -> Optional.ofNullable(BusAddress.of(network, feeder.nodes().get(end.node()).id()).mergedBus())
            .map(bus -> numbers.get(bus.getNameOrId()));
        for (FeederBranch line : open) {
            number.apply(line.from()).ifPresent(from -> number.apply(line.to()).ifPresent(to -> model.addBranch(row(line, from, to, model.getBaseMva(), feeder.ratingMva(line)))));
        }
        MatpowerWriter.write(model, file, true);
    }

    private static MBranch row(FeederBranch line, int from, int to, double baseMva, double ratingMva) {
        MBranch row = new MBranch();
        row.setFrom(from);
        row.setTo(to);
        row.setR(line.pi().r() * baseMva);
        row.setX(line.pi().x() * baseMva);
        row.setB((line.pi().b1() + line.pi().b2()) / baseMva);
        row.setRateA(Double.isFinite(ratingMva) ? ratingMva : 0);
        row.setStatus(0);
        return row;
    }
}
