// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.profile;

import com.google.common.io.ByteStreams;
import org.openfeeder.StudyException;

import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Turns a workbook's first sheet into CSV text, row for row. Spreadsheet libraries bring an XML parser that would take the place of the
 * one that the rest of the user's program uses, and a profile needs only cells' values.
 */
final class Workbook {

    private static final int MAX_PART_BYTES = 1 << 30;
    private static final int MAX_CHARS = 400 << 20;
    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_COLUMNS = 1 << 14;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.");
    private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[ydh]");

    private final ZipFile zip;
    private final List<String> texts = new ArrayList<>();
    /** The cell styles that show a number as a date or a time. */
    private final BitSet dateStyles = new BitSet();
    private final StringBuilder csv = new StringBuilder();
    private LocalDateTime epoch = LocalDateTime.of(1899, 12, 30, 0, 0);
    private int row = 1;
    private int column;
    private int nextColumn;

    private Workbook(ZipFile zip) {
        this.zip = zip;
    }

    static String toCsv(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Workbook workbook = new Workbook(zip);
            String sheet = workbook.firstSheet();
            workbook.readTexts();
            workbook.readStyles();
            workbook.walk(sheet, workbook::readSheet);
            return workbook.csv.toString();
        } catch (ZipException | XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
            throw new StudyException(file + ": not readable as a workbook. Is it locked by a password, or in the old .xls format? " + String.valueOf(e.getMessage()).replace('\n', ' '), e);
        }
    }

    private String firstSheet() throws IOException, XMLStreamException {
        List<String> ids = new ArrayList<>();
        walk("xl/workbook.xml", xml -> {
            if ("sheet".equals(xml.getLocalName()) && xml.getAttributeValue(null, "state") == null || "visible".equals(xml.getAttributeValue(null, "state"))) {
                ids.add(attribute(xml, "id"));
            } else if (List.of("1", "true").contains(attribute(xml, "date1904"))) {
                epoch = LocalDateTime.of(1904, 1, 1, 0, 0);
            }
        });
        Map<String, String> targets = new HashMap<>();
        walk("xl/_rels/workbook.xml.rels", xml -> targets.put(attribute(xml, "Id"), attribute(xml, "Target")));
        String target = ids.isEmpty() ? null : targets.get(ids.getFirst());
        if (target == null) {
            throw new ZipException("It has no sheet");
        }
        return target.startsWith("/") ? target.substring(1) : "xl/" + target;
    }

    private void readTexts() throws IOException, XMLStreamException {
        walk("xl/sharedStrings.xml", xml -> {
            if ("si".equals(xml.getLocalName())) {
                texts.add(content(xml));
            }
        });
    }

    private void readStyles() throws IOException, XMLStreamException {
        Set<String> dateFormats = IntStream.concat(IntStream.rangeClosed(14, 22), IntStream.rangeClosed(45, 47)).mapToObj(Integer::toString).collect(Collectors.toSet());
        List<String> formats = new ArrayList<>();
        walk("xl/styles.xml", xml -> {
            if ("numFmt".equals(xml.getLocalName()) && DATE_LETTERS.matcher(QUOTED.matcher(attribute(xml, "formatCode")).replaceAll("")).find()) {
                dateFormats.add(attribute(xml, "numFmtId"));
            } else if ("cellXfs".equals(xml.getLocalName())) {
                formats.clear();
            } else if ("xf".equals(xml.getLocalName())) {
                formats.add(attribute(xml, "numFmtId"));
            }
        });
        IntStream.range(0, formats.size()).filter(style -> dateFormats.contains(formats.get(style))).forEach(dateStyles::set);
    }

    private void readSheet(XMLStreamReader xml) throws XMLStreamException {
        if ("row".equals(xml.getLocalName())) {
            int number = attribute(xml, "r").isEmpty() ? row + (csv.isEmpty() ? 0 : 1) : Integer.parseInt(attribute(xml, "r"));
            csv.append("\n".repeat(Math.clamp(number - row, 0, MAX_ROWS)));
            row = number;
            column = 0;
            nextColumn = 0;
        } else if ("c".equals(xml.getLocalName())) {
            int index = attribute(xml, "r").chars().filter(Character::isLetter).reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1;
            nextColumn = Math.max(nextColumn, index);
            csv.append(",".repeat(Math.clamp(nextColumn - column, 0, MAX_COLUMNS))).append(cell(xml));
            column = nextColumn++;
        }
        if (csv.length() > MAX_CHARS) {
            throw new StudyException(zip.getName() + ": its sheet is larger than the limit of " + (MAX_CHARS >> 20) + " MB of text");
        }
    }

    private String cell(XMLStreamReader xml) throws XMLStreamException {
        String type = attribute(xml, "t");
        String style = attribute(xml, "s");
        String value = content(xml);
        if (value.isEmpty() || type.isEmpty() || "n".equals(type)) {
            return !value.isEmpty() && !style.isEmpty() && dateStyles.get(Integer.parseInt(style)) ? time(Double.parseDouble(value)) : value;
        }
        return '"' + ("s".equals(type) ? texts.get(Integer.parseInt(value)) : value).replace("\"", "\"\"").replace('\n', ' ') + '"';
    }

    /** A whole day is written as a date alone, since its time may be in the next column. */
    private String time(double days) {
        LocalDateTime time = epoch.plusSeconds(Math.round(days * 86_400));
        if (days <= 1) {
            return days == 1 ? "24:00" : time.toLocalTime().toString();
        }
        return days == Math.rint(days) ? time.toLocalDate().toString() : time.toString().replace('T', ' ');
    }

    /** The text of an element's values, without its formula and its phonetic hints. */
    private static String content(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        Deque<String> open = new ArrayDeque<>(List.of(xml.getLocalName()));
        while (!open.isEmpty()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                open.push(xml.getLocalName());
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open.pop();
            } else if (xml.hasText() && ("v".equals(open.peek()) || "t".equals(open.peek())) && !open.contains("rPh")) {
                text.append(xml.getText());
            }
        }
        return text.toString();
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** Visits the start of every element of a part, if the workbook has it. */
    private void walk(String part, Visitor visitor) throws IOException, XMLStreamException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            return;
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = ByteStreams.limit(zip.getInputStream(entry), MAX_PART_BYTES)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    visitor.visit(xml);
                }
            }
        }
    }

    private interface Visitor {
        void visit(XMLStreamReader xml) throws XMLStreamException;
    }
}
