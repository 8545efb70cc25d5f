// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.matpower;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import org.openfeeder.StudyException;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of a MATLAB script, read one at a time. Comments and continuation marks are dropped. */
final class Tokens {

    private static final Pattern NUMBER = Pattern.compile("(?:\\d++(?:\\.(?![*/^.])\\d*+)?|\\.\\d++)(?:[eEdD][+-]?\\d++)?");
    private static final Pattern BLOCK_START = Pattern.compile("%\\{[ \\t]*\\n");
    private static final Pattern BLOCK_END = Pattern.compile("(?m)^[ \\t]*%}[ \\t]*$");

    private final String text;
    private final Matcher number;
    private int at;
    private int line = 1;
    private int tokenLine = 1;
    private Kind kind = Kind.SYMBOL;
    private String token = "\n";
    private boolean spaceBefore;

    Tokens(String text) {
        this.text = text;
        number = NUMBER.matcher(text);
        advance();
    }

    Kind kind() {
        return kind;
    }

    String text() {
        return token;
    }

    int line() {
        return tokenLine;
    }

    boolean hasSpaceBefore() {
        return spaceBefore;
    }

    boolean hasSpaceAfter() {
        return at < text.length() && Character.isWhitespace(text.charAt(at));
    }

    boolean is(String expected) {
        return kind != Kind.STRING && token.equals(expected);
    }

    boolean accept(String expected) {
        boolean found = is(expected);
        if (found) {
            advance();
        }
        return found;
    }

    void expect(String expected) {
        if (!accept(expected)) {
            throw unexpected();
        }
    }

    String name() {
        if (kind != Kind.NAME) {
            throw unexpected();
        }
        return take();
    }

    String take() {
        String taken = token;
        advance();
        return taken;
    }

    StudyException unexpected() {
        return error(kind == Kind.END ? "the file ends too early" : is("\n") ? "the line ends too early" : "'" + Ascii.truncate(token, 40, "...") + "' is not understood here");
    }

    StudyException error(String message) {
        return new StudyException("line " + tokenLine + ": " + message);
    }

    private void advance() {
        boolean afterValue = kind != Kind.SYMBOL || is(")") || is("]") || is("}");
        int before = at;
        skipBlanks();
        spaceBefore = at > before;
        tokenLine = line;
        int start = at;
        char c = at < text.length() ? text.charAt(at) : 0;
        if (at >= text.length()) {
            kind = Kind.END;
        } else if ((Character.isDigit(c) || c == '.') && number.region(at, text.length()).lookingAt()) {
            kind = Kind.NUMBER;
            at = number.end();
        } else if (Character.isLetter(c)) {
            kind = Kind.NAME;
            while (at < text.length() && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_')) {
                at++;
            }
        } else if (c == '"' || c == '\'' && (spaceBefore || !afterValue)) {
            readString(c);
            return;
        } else {
            kind = Kind.SYMBOL;
            at += c == '.' && at + 1 < text.length() && "*/^".indexOf(text.charAt(at + 1)) >= 0 ? 2 : 1;
            line += c == '\n' ? 1 : 0;
        }
        token = text.substring(start, at);
    }

    private void readString(char quote) {
        StringBuilder content = new StringBuilder();
        for (at++; at < text.length() && text.charAt(at) != '\n'; at++) {
            if (text.charAt(at) == quote && (++at >= text.length() || text.charAt(at) != quote)) {
                kind = Kind.STRING;
                token = content.toString();
                return;
            }
            content.append(text.charAt(at));
        }
        throw error("a quote is not closed");
    }

    private void skipBlanks() {
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == '%' && text.startsWith("%{", at) && BLOCK_START.matcher(text).region(at, text.length()).lookingAt()
                && text.substring(text.lastIndexOf('\n', at) + 1, at).isBlank()) {
                Matcher end = BLOCK_END.matcher(text);
                skipTo(end.find(at) ? end.end() : text.length());
            } else if (c == '%' || c == '#') {
                skipTo(endOfLine());
            } else if (c == '.' && text.startsWith("...", at)) {
                skipTo(Math.min(text.length(), endOfLine() + 1));
            } else if (c != '\n' && CharMatcher.whitespace().matches(c)) {
                at++;
            } else {
                return;
            }
        }
    }

    private int endOfLine() {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end;
    }

    private void skipTo(int end) {
        for (; at < end; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }

    enum Kind { NUMBER, NAME, STRING, SYMBOL, END }
}
