// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.tables;

import org.openfeeder.reconfiguration.SwitchingStep;

import java.util.List;
import java.util.stream.Stream;

/** A switching sequence, as a crew reads it. */
public final class SequenceTable {
    private SequenceTable() {
    }

    public static Table of(List<SwitchingStep> sequence) {
        Table table = new Table("Switching sequence", "Step", "First open", "Close", "Then open", "Interrupts, kW", "Losses, kW", "Lowest voltage, pu", "Limits");
        for (SwitchingStep step : sequence) {
            boolean opensFirst = step.breakBeforeMake() || step.close().isEmpty();
            String opened = step.open().isEmpty() ? null : String.join(", ", step.open());
            table.row(table.rows().size() + 1, opensFirst ? opened : null, String.join(", ", step.close()), opensFirst ? null : opened,
                step.breakBeforeMake() ? new Figure(step.interruptedKw(), 1) : null, Figure.optional(step.lossesKw(), 3), Figure.optional(step.minVoltagePu(), 4),
                step.withinLimits() ? "met" : step.lossesKw() == null ? "not solved" : "broken");
        }
        return table;
    }

    public static List<Pictures.Mark> marks(List<SwitchingStep> sequence) {
        return sequence.stream().flatMap(step -> Stream.concat(step.close().stream().map(id -> new Pictures.Mark(id, Pictures.Symbol.CLOSED, "close")),
            step.open().stream().map(id -> new Pictures.Mark(id, Pictures.Symbol.OPENED, "open")))).toList();
    }
}
