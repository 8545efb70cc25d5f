// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.iidm.network.Network;
import org.jspecify.annotations.Nullable;
import org.openfeeder.Plan;
import org.openfeeder.StudyException;
import org.openfeeder.impl.network.apply.Changes;
import org.openfeeder.impl.network.read.NetworkSnapshot;
import org.openfeeder.impl.study.scripts.OpenDssImporter;
import org.openfeeder.impl.study.scripts.PlanScript;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;

/** A plan as an OpenDSS script that loads the case file. It is read back, and refused if it is not the plan's network. */
record ScriptOutput(Path file, Path master) {

    static final String FORMAT = "OPENDSS";

    static ScriptOutput of(Path file, @Nullable Path master) {
        if (master == null || !master.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(dss|txt)")) {
            throw new StudyException(file + ": an OpenDSS script of a plan loads the master that was studied, so --case-file must be that script");
        }
        return new ScriptOutput(file, master);
    }

    /** Changes the network, which is the command's own. */
    void write(@Nullable Plan plan, boolean regulators, Network network, OutputFiles files) {
        Network given = NetworkSnapshot.of(network, null).open();
        (plan == null ? Changes.NONE : Changes.of(plan)).applyToCopy(network);
        boolean overTime = plan == null || plan.state().timeSeries() != null;
        try {
            PlanScript script = new PlanScript(given, network, regulators);
            files.write(file, draft -> {
                if (!OutputFiles.isDevice(draft)) {
                    writeText(draft, script.text(absolute(master).toString(), false));
                    script.requireSameAs(new OpenDssImporter().read(draft));
                }
                writeText(draft, script.text(pathFromScript(), overTime));
            });
        } catch (StudyException e) {
            throw new StudyException(file + ": not written: " + e.getMessage(), e);
        }
    }

    /** Relative where the two lie in one folder tree, so that they can be moved together. */
    private String pathFromScript() {
        Path folder = Objects.requireNonNull(absolute(file).getParent());
        Path target = absolute(master);
        boolean near = folder.getNameCount() > 0 && Objects.equals(folder.getRoot(), target.getRoot()) && folder.getName(0).equals(target.getName(0));
        return (near ? folder.relativize(target) : target).toString();
    }

    /** With its folder's links followed, as the operating system would on the way to "..". */
    private static Path absolute(Path path) {
        try {
            return Objects.requireNonNull(path.toAbsolutePath().getParent()).toRealPath().resolve(path.getFileName());
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }

    private static void writeText(Path draft, String text) {
        try {
            Files.writeString(draft, text);
        } catch (IOException e) {
            throw new StudyException("it cannot be written: " + e.getMessage(), e);
        }
    }
}
