// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import org.openfeeder.impl.support.Words;

import java.util.List;

/** What a script does that its author may not expect, or that a study does not follow. Each kind is told once. */
final class Notes {

    private final SetMultimap<String, String> whereByMessage = LinkedHashMultimap.create();

    void add(String message, Object where) {
        whereByMessage.put(message, where.toString());
    }

    List<String> all() {
        return whereByMessage.asMap().entrySet().stream().map(note -> note.getKey() + ": " + Words.list(List.copyOf(note.getValue()))).toList();
    }
}
