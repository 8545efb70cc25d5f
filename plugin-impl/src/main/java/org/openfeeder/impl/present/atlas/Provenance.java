// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.atlas;

import org.jspecify.annotations.Nullable;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * What a page or a workbook was made from.
 *
 * @param parametersJson as a parameters file
 */
public record Provenance(String analysis, String caseName, @Nullable String profileName, LocalDate date, String parametersJson) {

    /** By label. */
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Study", analysis);
        facts.put("Case", caseName);
        if (profileName != null) {
            facts.put("Load profile", profileName);
        }
        facts.put("Date", date.toString());
        facts.put("Open Feeder", Objects.requireNonNullElse(Provenance.class.getPackage().getImplementationVersion(), "built from source"));
        return facts;
    }
}
