// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.Network;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Plan;
import org.openfeeder.StudyException;
import org.openfeeder.impl.formats.matpower.OpenLines;
import org.openfeeder.impl.network.apply.CallingThread;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.apply.ExportMending;
import org.openfeeder.impl.network.apply.StoredFlows;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.Source;
import org.openfeeder.impl.network.read.FeederReader;
import org.openfeeder.impl.study.validate.Inventory;
import org.openfeeder.impl.study.validate.StoredSolution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;

/** The network with a plan applied, as a file. The file is read back, and refused if it is not that network. */
record CaseOutput(Path file, String format, Properties parameters, Consumer<String> warnings) {

    /** Changes the network, which is the command's own. Without a plan it is written as it is. */
    void write(@Nullable Plan plan, Basis basis, Network network, OutputFiles files) {
        // So that the file solves to the reported state, it gets the set points that the study took.
        if (StoredFlows.areAllThereIs(network)) {
            StoredFlows.adopt(network);
        }
        List<String> known = basis.sourceIds().stream().filter(id -> network.getIdentifiable(id.replaceFirst("#\\d+$", "")) != null).toList();
        List<Source> sources = FeederReader.read(network, known, basis.sourceVoltagePu(), told -> { }).sources();
        boolean wasSolved = StoredSolution.isIn(network);
        (plan == null ? Changes.NONE : Changes.of(plan)).applyToCopy(network);
        if ((wasSolved || !CaseFiles.isIidm(format)) && !StoredSolution.renew(network, sources, basis.regulators()) && wasSolved) {
            warnings.accept(file + " has no stored flows: OpenLoadFlow cannot give those of the plan at the network's own load");
        }
        Feeder planned = FeederReader.reread(network, sources);
        Inventory expected = new Inventory(planned, basis.regulators());
        ExportMending.mend(network, planned, format, parameters);
        if (isMatpower()) {
            parameters.putIfAbsent(OpenLines.WITH_BUS_NAMES, "true");
        }
        files.write(file, draft -> {
            CaseFiles.write(network, format, parameters, draft);
            if (!OutputFiles.isDevice(draft)) {
                addOpenLines(draft, network, planned);
                check(expected, readBack(draft, sources, basis));
            }
        });
    }

    private boolean isMatpower() {
        return "MATPOWER".equals(format);
    }

    /** A compressed file is left as it is, and so is refused if it has lost any. */
    private void addOpenLines(Path draft, Network network, Feeder planned) {
        try {
            if (isMatpower() && draft.toString().endsWith(".mat")) {
                OpenLines.addTo(draft, network, planned);
            }
        } catch (IOException e) {
            throw new StudyException(file + ": cannot be written: " + e.getMessage(), e);
        }
    }

    private Inventory readBack(Path draft, List<Source> sources, Basis basis) {
        try {
            // A format of several files leaves them in the draft's folder.
            Network written = CaseFiles.read(Files.exists(draft) ? draft : Objects.requireNonNull(draft.getParent()), new Properties(), CallingThread.INSTANCE);
            List<String> ids = sources.stream().map(Source::id).toList();
            boolean idsKept = ids.stream().allMatch(id -> written.getIdentifiable(id.replaceFirst("#\\d+$", "")) != null);
            return new Inventory(FeederReader.read(written, idsKept ? ids : List.of(), basis.sourceVoltagePu(), told -> { }), basis.regulators());
        } catch (StudyException e) {
            throw refusal("it cannot be read back. " + String.valueOf(e.getMessage()).replace(draft + ": ", ""));
        }
    }

    private void check(Inventory expected, Inventory written) {
        List<String> lost = expected.lostIn(written);
        if (!lost.isEmpty()) {
            throw refusal(String.join("; ", lost));
        }
        List<String> means = expected.meansLostIn(written);
        if (!means.isEmpty()) {
            warnings.accept(file + " is in the plan's state, but as " + format + " it does not keep " + String.join(" or ", means));
        }
    }

    private StudyException refusal(String why) {
        return new StudyException(file + ": not written, since as " + format + " it would not be the plan's network: " + why + ". XIIDM keeps everything");
    }

    /**
     * How the study solved the network.
     *
     * @param sourceVoltagePu null for each source's own target
     */
    record Basis(List<String> sourceIds, @Nullable Double sourceVoltagePu, boolean regulators) {
    }
}
