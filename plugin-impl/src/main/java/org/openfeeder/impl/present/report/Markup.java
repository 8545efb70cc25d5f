// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.html.HtmlEscapers;
import org.openfeeder.impl.present.tables.ConsoleSummary;

/** Builds HTML and SVG. Only templates are markup: every value is escaped or is a number. */
final class Markup {

    private final StringBuilder text = new StringBuilder();

    /** Each {@code $} of the template takes the next value. A {@code Markup} goes in as it is, and a double with one decimal. */
    Markup add(String template, Object... values) {
        int from = 0;
        for (Object value : values) {
            int at = template.indexOf('$', from);
            text.append(template, from, at);
            switch (value) {
                case Markup inner -> text.append(inner.text);
                case Double number -> text.append(Math.rint(number * 10) / 10);
                default -> text.append(HtmlEscapers.htmlEscaper().escape(ConsoleSummary.plain(value.toString())));
            }
            from = at + 1;
        }
        text.append(template, from, template.length());
        return this;
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
