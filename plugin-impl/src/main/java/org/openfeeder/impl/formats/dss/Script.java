// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.formats.dss;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import org.jspecify.annotations.Nullable;
import org.openfeeder.StudyException;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Follows a script's commands to the circuit that stands at its end. It shows and writes nothing. */
final class Script {
    /** Old DOS editors end a file with it. */
    private static final char END_OF_FILE = 26;
    private static final Pattern VARIABLE = Pattern.compile("(?<![^\\s,|])@\\w+");
    private static final int MAX_DEPTH = 50;
    private static final int MAX_LINES = 20_000_000;
    private static final int MAX_FILES = 100_000;
    /** In OpenDSS's order, on which abbreviations depend. Those marked {@code -} only report; those marked {@code !} are refused. */
    private static final List<String> MARKED = Splitter.on(' ').splitToList("new edit more m ~ select -save -show solve enable disable -plot -reset compile set -dump open close redirect "
        + "-help -quit -? -next -panel -sample clear -about calcvoltagebases setkvbase buildy -get -init -export -fileedit -voltages -currents -powers -seqvoltages -seqcurrents "
        + "-seqpowers -losses -phaselosses -cktlosses !allocateloads -formedit -totals -capacity -classes -userclasses -zsc -zsc10 -zscrefresh -ysc -puvoltages -varvalues -varnames "
        + "buscoords -makebuslist !makeposseq !reduce -interpolate -alignfile -top -rotate -vdiff -summary !distribute -di_plot -comparecases -yearlycurves cd -visualize -closedi "
        + "!doscmd !estimate !reconductor -addbusmarker -uuids -guids !setloadandgenkv -cvrtloadshapes -nodediff !rephase -setbusxy -updatestorage !obfuscate latlongcoords batchedit "
        + "-pstcalc -variable -reprocessbuses -clearbusmarkers -relcalc var -cleanup -finishtimestep -nodelist clearall -wait -solveall -calcincmatrix -giscoords !remove "
            + "-calcincmatrix_o -calclaplacian -exportoverloads -exportvviolations -zsc012 -allpceatbus -allpdeatbus -totalpowers -comhelp");
    private static final List<String> COMMANDS = MARKED.stream().map(name -> CharMatcher.anyOf("-!").trimLeadingFrom(name)).toList();

    private final ScriptFiles files;
    private final Deque<String> open = new ArrayDeque<>();
    private final Map<String, String> variables = new HashMap<>();
    private final ScriptReader.Settler settler;
    private DssCircuit circuit;
    private @Nullable Element active;
    private boolean activeIsAModel;
    private String folder = "";
    private int commands;
    private int filesRead;

    private Script(ScriptFiles files, ScriptReader.Settler settler) {
        this.files = files;
        this.settler = settler;
        circuit = new DssCircuit(60, files, settler);
    }

    static DssCircuit read(ScriptFiles files, String path, ScriptReader.Settler settler) throws IOException {
        Script script = new Script(files, settler);
        script.follow(path);
        if (script.circuit.all(ElementClass.VSOURCE).isEmpty()) {
            throw new StudyException(path + ": there is no New Circuit. Give the master script, which redirects to this file");
        }
        if (script.circuit.options.controlsOn) {
            script.circuit.switchControls.act();
        }
        script.circuit.all(ElementClass.UNSUPPORTED).stream().filter(Element::isEnabled).findFirst().ifPresent(element -> {
            throw element.place.error("elements of class '" + element.name.substring(0, element.name.indexOf('.')) + "' are not supported. Disable " + element.name + " to go on without it");
        });
        return script.circuit;
    }

    private void follow(String path) throws IOException {
        open.push(path);
        folder = ScriptFiles.folderOf(path);
        int number = 0;
        boolean inComment = false;
        for (String raw : Splitter.on('\n').split(files.read(path))) {
            Place place = new Place(path, ++number, ++commands, folder);
            String line = CharMatcher.whitespace().or(CharMatcher.is(END_OF_FILE)).replaceFrom(raw, ' ').strip();
            if (commands > MAX_LINES) {
                throw place.error("the script and its files have more than " + MAX_LINES + " lines");
            }
            if (inComment || line.startsWith("/*")) {
                inComment = !line.contains("*/");
            } else {
                run(Argument.split(line.startsWith("~") ? "~ " + line.substring(1) : line, place));
            }
        }
        open.pop();
    }

    private void run(List<Argument> typed) throws IOException {
        List<Argument> line = typed.stream().map(word -> new Argument(word.name(), withVariables(word.text()), word.place())).toList();
        if (line.isEmpty()) {
            return;
        }
        Argument first = line.getFirst();
        List<Argument> rest = line.subList(1, line.size());
        if (!first.name().isEmpty()) {
            int dot = first.name().lastIndexOf('.');
            active = dot < 0 ? current(first) : circuit.find(new Argument("", first.name().substring(0, dot), first.place()));
            edit(active, Stream.concat(Stream.of(first.named(first.name().substring(dot + 1))), rest.stream()).toList());
            return;
        }
        int index = first.text().isEmpty() ? -1 : ElementClass.indexOf(COMMANDS, first.word());
        if (index < 0 || MARKED.get(index).startsWith("!")) {
            throw index < 0 ? first.error("is not a command that is known") : first.unsupported();
        }
        switch (MARKED.get(index)) {
            case "more", "m", "~" -> continueWith(current(first), rest);
            case "set", "solve" -> set(rest, first.place(), COMMANDS.get(index).equals("solve"));
            case "clear", "clearall" -> {
                circuit = new DssCircuit(circuit.options.frequency, files, settler);
                active = null;
            }
            case "calcvoltagebases", "buildy" -> circuit.options.builds.add(commands);
            case "var" -> rest.forEach(variable -> variables.put(variable.name(), variable.text()));
            default -> {
                if (!MARKED.get(index).startsWith("-")) {
                    runOn(COMMANDS.get(index), rest.stream().findFirst().orElseThrow(() -> first.error("needs something to act on")), rest.subList(1, rest.size()));
                }
            }
        }
    }

    private String withVariables(String text) {
        return variables.isEmpty() ? text : VARIABLE.matcher(text).replaceAll(name -> Matcher.quoteReplacement(variables.getOrDefault(name.group().toLowerCase(Locale.ROOT), name.group())));
    }

    private void runOn(String command, Argument target, List<Argument> rest) throws IOException {
        switch (command) {
            case "new" -> edit(create(target), rest);
            case "edit", "select" -> {
                active = circuit.find(target);
                edit(active, "edit".equals(command) ? rest : List.of());
            }
            case "enable", "disable" -> (target.word().endsWith(".*") ? ofClass(target) : List.of(circuit.find(target)))
                .forEach(element -> circuit.edit(element, List.of(new Argument("enabled", Boolean.toString("enable".equals(command)), target.place()))));
            case "batchedit" -> matching(target).forEach(element -> circuit.edit(element, rest));
            case "open", "close" -> operate(circuit.find(target), rest, "open".equals(command));
            case "redirect", "compile" -> redirect(target, "redirect".equals(command));
            case "cd" -> folder += target.text().replace('\\', '/') + "/";
            case "setkvbase" -> rest.forEach(kv -> circuit.options.kvByBus.put(target.word(), kv.positive() * (kv.name().equals("kvln") ? Math.sqrt(3) : 1)));
            default -> readCoordinates(target, "latlongcoords".equals(command));
        }
    }

    /** In OpenDSS, {@code like} makes its model the element that the next line continues. */
    private void edit(Element element, List<Argument> values) {
        active = circuit.edit(element, values);
        activeIsAModel = !element.equals(active);
    }

    private void continueWith(Element element, List<Argument> values) {
        if (activeIsAModel && !values.isEmpty()) {
            circuit.notes.add("As in OpenDSS, a line that continues one with like= edits the element that was copied, not the copy", values.getFirst().place());
        }
        edit(element, values);
    }

    private void set(List<Argument> options, Place place, boolean solve) {
        for (Argument option : options.stream().takeWhile(own -> !own.text().isEmpty()).filter(own -> !own.name().isEmpty()).toList()) {
            String name = Options.nameOf(option);
            if (name.matches("loadmult|genmult|controlmode|mode|hour|time")) {
                circuit.solves.beforeChange();
            }
            if ("allocationfactors".equals(name) || "cfactors".equals(name)) {
                circuit.all(ElementClass.LOAD).forEach(load -> circuit.edit(load, List.of(option.named(name.substring(0, name.length() - 1)))));
            } else {
                circuit.options.set(option);
            }
        }
        if (solve) {
            circuit.options.builds.add(commands);
        }
        if (solve && circuit.options.controlsOn) {
            circuit.solves.noteSolve(place);
            circuit.switchControls.act();
        }
    }

    private Element create(Argument target) {
        boolean isCircuit = target.word().startsWith("circuit.");
        if (isCircuit && !circuit.all(ElementClass.VSOURCE).isEmpty()) {
            throw target.error("is a second circuit, with no Clear before it");
        }
        active = circuit.create(isCircuit ? ElementClass.VSOURCE : DssCircuit.classOf(target), isCircuit ? "source" : DssCircuit.nameOf(target), target.place());
        return active;
    }

    private List<Element> ofClass(Argument target) {
        ElementClass kind = DssCircuit.classOf(target);
        String prefix = kind == ElementClass.UNSUPPORTED ? target.word().substring(0, target.word().indexOf('.') + 1) : "";
        return circuit.all(kind).stream().filter(element -> element.name.startsWith(prefix)).toList();
    }

    /** Groups and counted repeats are refused, since they can take for ever to match. */
    private List<Element> matching(Argument target) {
        try {
            if (CharMatcher.anyOf("({").matchesAnyOf(target.text()) || CharMatcher.anyOf("*+?").countIn(target.text()) > 3) {
                throw target.error("is too involved a pattern");
            }
            Pattern pattern = Pattern.compile(target.text().substring(target.text().indexOf('.') + 1), Pattern.CASE_INSENSITIVE);
            return ofClass(target).stream().filter(element -> pattern.matcher(element.name).find()).toList();
        } catch (PatternSyntaxException e) {
            throw target.error("is not a regular expression");
        }
    }

    private void operate(Element element, List<Argument> rest, boolean opening) {
        int terminal = rest.isEmpty() ? 1 : Math.max(1, rest.getFirst().whole(0, element.kind == ElementClass.TRANSFORMER ? 3 : 2));
        circuit.solves.beforeChange();
        element.operate(terminal, rest.size() < 2 ? 0 : rest.get(1).whole(0, Element.MAX_CONDUCTORS), opening);
    }

    private void redirect(Argument target, boolean comeBack) throws IOException {
        String path = files.find(folder, target.text()).orElseThrow(() -> target.error("is not a file that can be found"));
        if (open.contains(path) || open.size() >= MAX_DEPTH || ++filesRead > MAX_FILES) {
            throw target.error(open.contains(path) ? "redirects in a loop" : "is beyond the limit of " + MAX_FILES + " files, " + MAX_DEPTH + " deep");
        }
        String before = folder;
        follow(path);
        folder = comeBack ? before : ScriptFiles.folderOf(path);
    }

    /** Coordinates change no answer, so a missing file or a bad row is passed over. */
    private void readCoordinates(Argument target, boolean latitudeFirst) throws IOException {
        Optional<String> path = files.find(folder, target.text());
        for (String line : Splitter.on('\n').split(path.isEmpty() ? "" : files.read(path.get()))) {
            List<Argument> cells = new Argument("", line, target.place()).items();
            double[] place = cells.stream().skip(1).limit(2).map(cell -> Doubles.tryParse(cell.text())).filter(Objects::nonNull).mapToDouble(value -> value).toArray();
            if (place.length == 2) {
                circuit.coordinates.put(cells.getFirst().word(), latitudeFirst ? new double[] {place[1] * Math.cos(Math.toRadians(place[0])), place[0]} : place);
            }
        }
    }

    private Element current(Argument first) {
        if (active == null) {
            throw first.error("continues no element");
        }
        return active;
    }
}
