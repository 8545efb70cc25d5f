// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.study.run;

import org.jspecify.annotations.Nullable;
import org.openfeeder.LoadProfile;
import org.openfeeder.LoadShapes;
import org.openfeeder.RunParameters;
import org.openfeeder.StudyException;
import org.openfeeder.StudyParameters;
import org.openfeeder.impl.formats.profile.Profile;
import org.openfeeder.impl.network.model.Feeder;
import org.openfeeder.impl.network.model.FeederShunt;
import org.openfeeder.impl.network.model.ShapeTable;
import org.openfeeder.impl.network.phase.BankControl;
import org.openfeeder.impl.network.phase.PhaseData;
import org.openfeeder.impl.network.read.ShapeExtension;
import org.openfeeder.impl.support.Words;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Chooses a study's profile: the one that it is given, or else the network's own load shapes. */
final class ProfileChoice {

    private ProfileChoice() {
    }

    /** Null for a study at levels. */
    static @Nullable Profile of(RunParameters<?> run, @Nullable ShapeExtension shapes, Feeder feeder, Consumer<String> warnings) {
        StudyParameters parameters = run.parameters();
        LoadProfile given = run.loadProfile();
        LoadShapes asked = parameters.loadShapes();
        if (given != null && asked != null && asked != LoadShapes.NONE) {
            throw new StudyException("loadShapes=" + asked + " and a load profile were both given. Leave one out");
        }
        Profile profile = given != null ? Profile.of(given, feeder, parameters, warnings) : ofShapes(shapes, parameters, feeder, warnings);
        if (profile != null && !parameters.loadLevels().isEmpty()) {
            warnings.accept("The load profile takes the place of loadLevels");
        }
        List<String> timed = feeder.shunts().stream().map(FeederShunt::id).filter(id -> Optional.ofNullable(feeder.phases().get(id)).map(PhaseData::bankControl)
                .filter(control -> control.quantity() == BankControl.Quantity.TIME).isPresent()).toList();
        if (!timed.isEmpty() && (given != null || profile == null && !parameters.loadLevels().isEmpty())) {
            warnings.accept("Only the script's own load shapes tell the time of day, so these banks that switch by time stay as they are: " + Words.list(timed));
        }
        return profile;
    }

    private static @Nullable Profile ofShapes(@Nullable ShapeExtension shapes, StudyParameters parameters, Feeder feeder, Consumer<String> warnings) {
        LoadShapes asked = parameters.loadShapes();
        LoadShapes mode = asked != null ? asked : shapes != null && parameters.loadLevels().isEmpty() ? shapes.lastMode() : LoadShapes.NONE;
        if (mode == LoadShapes.NONE) {
            return null;
        }
        ShapeTable table = shapes == null ? null : tableOf(shapes, mode);
        if (table != null && !table.columns().isEmpty()) {
            return Profile.of(table, feeder, warnings);
        }
        if (asked != null) {
            throw new StudyException("loadShapes=" + asked + ", but no load or plant of the network follows such a shape");
        }
        return null;
    }

    private static ShapeTable tableOf(ShapeExtension shapes, LoadShapes mode) {
        try {
            return shapes.table(mode);
        } catch (StudyException e) {
            throw new StudyException(e.getMessage() + ". Set loadShapes=NONE to study the snapshot", e);
        }
    }
}
