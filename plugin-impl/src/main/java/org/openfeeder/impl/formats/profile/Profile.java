// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.collect.Maps;
import org.openfeeder.LoadLevel;
import org.openfeeder.LoadProfile;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.network.model.Drive;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederLoad;
import org.openfeeder.impl.network.model.ShapeTable;
import org.openfeeder.impl.network.model.Steps;
import org.openfeeder.impl.support.Words;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A load profile whose columns name a network's equipment as that network spells it. */
public final class Profile {

    private final ProfileTable table;
    private final Headings headings;

    private Profile(ProfileTable table, Headings headings) {
        this.table = table;
        this.headings = headings;
    }

    /** Refuses unknown meters and gaps, all at once, unless the parameters say what to do with them. */
    public static Profile of(LoadProfile given, Feeder feeder, StudyParameters parameters, Consumer<String> warnings) {
        if (!(given instanceof ProfileTable read)) {
            throw new StudyException("A load profile must come from LoadProfile.read; give steps of your own as loadLevels");
        }
        read.notes().forEach(warnings);
        ProfileTable matched = MeterMatching.match(read, new Equipment(feeder), parameters, warnings);
        Profile profile = new Profile(matched, matched.headings());
        profile.tellOfConstantLoad(feeder, "A loadFactor column would scale them", warnings);
        return profile;
    }

    /** Takes a table that has a column. */
    public static Profile of(ShapeTable shapes, Feeder feeder, Consumer<String> warnings) {
        shapes.notes().forEach(warnings);
        Profile profile = new Profile(ShapeProfile.table(shapes), ShapeProfile.headings(shapes, feeder));
        profile.tellOfConstantLoad(feeder, "They follow no shape in this mode", warnings);
        return profile;
    }

    public int stepCount() {
        return table.rows().size();
    }

    public double stepHours() {
        return table.stepHours();
    }

    /** For the feeder that it was read for, or one made from that. */
    public Steps steps(Feeder feeder) {
        double[] hours = new double[stepCount()];
        Arrays.fill(hours, table.stepHours());
        return new Steps(table.names(), hours, table.rows(), true, headings.of(feeder));
    }

    /** It leaves out the equipment that this feeder no longer has. */
    public LoadLevel level(String name, double hours, double[] row, Feeder feeder) {
        LoadLevel level = headings.level(name, hours, row);
        return level.equipment().isEmpty() ? level : LoadLevel.builder().from(level).equipment(Maps.filterKeys(level.equipment(), new Equipment(feeder)::has)).build();
    }

    public LoadLevel step(int step, double hours, Feeder feeder) {
        return level(table.names().get(step), hours, table.rows().get(step), feeder);
    }

    /** From the highest demand down, in these proportions. */
    public Groups byDemand(List<Double> durations, Feeder feeder) {
        return LevelGrouping.group(steps(feeder), headings, durations, feeder);
    }

    private void tellOfConstantLoad(Feeder feeder, String remedy, Consumer<String> warnings) {
        List<Drive> drives = headings.of(feeder).loadMw();
        List<FeederLoad> constant = IntStream.range(0, drives.size()).filter(load -> drives.get(load).column() < 0).mapToObj(feeder.loads()::get)
            .filter(load -> load.customer() && load.node() >= 0 && load.mw() > 0).toList();
        if (!constant.isEmpty()) {
            double kw = 1000 * constant.stream().mapToDouble(FeederLoad::mw).sum();
            double allKw = 1000 * feeder.loads().stream().filter(load -> load.customer() && load.node() >= 0).mapToDouble(FeederLoad::mw).sum();
            warnings.accept("The profile leaves " + Words.count(constant.size(), "load") + " constant, with " + Words.number(kw) + " of the network's " + Words.number(allKw) + " kW: "
                + Words.list(constant.stream().map(FeederLoad::id).toList()) + ". " + remedy);
        }
    }

    /**
     * Steps in groups.
     *
     * @param levels one for each group
     * @param levelOfStep by step: the index of its level
     */
    public record Groups(List<LoadLevel> levels, int[] levelOfStep) { }
}
