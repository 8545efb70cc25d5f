// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.network.read;

import com.powsybl.iidm.network.Identifiable;
import com.powsybl.iidm.network.Network;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the name that people know beside an id. */
public record Names(Network network) implements UnaryOperator<String> {

    /** An id in quotes, or a word that cannot be one of the language's: it has a letter, and a digit or an underscore. */
    private static final Pattern ID = Pattern.compile("(?<!\\w)'([^']+)'|(?<![^\\s(])(?!\\()(?=[^\\s,;]*[A-Za-z])(?=[^\\s,;]*[\\d_])([^\\s,;']*[^\\s,;.:')])");

    /** Takes an id, or a text with ids in it. */
    @Override
    public String apply(String text) {
        return nameOf(text).map(name -> name + " (" + text + ")").orElseGet(() -> ID.matcher(text).replaceAll(found -> {
            String id = found.group(1) != null ? found.group(1) : found.group(2);
            return Matcher.quoteReplacement(nameOf(id).map(name -> found.group().replace(id, name) + " (" + id + ")").orElse(found.group()));
        }));
    }

    /** The name alone, if it has one. */
    public String brief(String id) {
        return nameOf(id).orElse(id);
    }

    /** A junction has its voltage level's. */
    public Optional<String> nameOf(String id) {
        return find(id).or(() -> find(id.replaceFirst("#\\d+$", ""))).flatMap(own -> own.getOptionalName().filter(name -> !name.isBlank() && !name.equals(own.getId())));
    }

    private Optional<Identifiable<?>> find(String id) {
        return id.isEmpty() ? Optional.empty() : Optional.ofNullable(network.getIdentifiable(id));
    }
}
