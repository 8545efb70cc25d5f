// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.testing;

import java.util.List;
import java.util.Random;

/** Seeded harm to a text, for fuzzing parsers. */
public final class Damage {

    private static final List<String> PIECES = List.of("", "\n", "\"", "'", "(", ")", "[", "]", "{", "=", ",", ";", ":", ".", "-", "|", "~", "/", "%", "!", " ", "\t", "0", "-1", "1e308",
        "99999999999", "NaN", "1e-300", "é", "\0");

    private Damage() {
    }

    public static String of(String text, Random random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = random.nextInt(1, 4); edits > 0 && damaged.length() > 1; edits--) {
            int at = random.nextInt(damaged.length());
            int from = random.nextInt(damaged.length());
            switch (random.nextInt(8)) {
                case 0 -> damaged.setLength(at);
                case 1 -> damaged.insert(at, damaged.substring(from, Math.min(damaged.length(), from + random.nextInt(60))));
                case 2 -> damaged.delete(at, at + random.nextInt(30));
                case 3 -> damaged.insert(at, PIECES.get(random.nextInt(PIECES.size())).repeat(random.nextInt(3000)));
                default -> damaged.replace(at, at + random.nextInt(3), PIECES.get(random.nextInt(PIECES.size())));
            }
        }
        return damaged.toString();
    }
}
