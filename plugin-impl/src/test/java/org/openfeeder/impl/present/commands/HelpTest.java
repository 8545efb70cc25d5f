// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.commands;

import com.powsybl.tools.Tool;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openfeeder.impl.testing.Printed;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

import static org.assertj.core.api.Assertions.assertThat;

class HelpTest {

    @TempDir
    Path folder;

    static Stream<String> commands() {
        return ServiceLoader.load(Tool.class).stream().map(ServiceLoader.Provider::get).filter(AbstractStudyTool.class::isInstance).map(tool -> tool.getCommand().getName());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void helpNamesEveryKeyOptionAndExample(String command) {
        AbstractStudyTool<?, ?> tool = AbstractStudyTool.named(command, "");
        Printed help = Printed.by(command, "--help").succeeded();
        List<String> keys = Stream.of(tool.analysis().loadParameters().getClass().getInterfaces()).flatMap(type -> Stream.of(type.getMethods()))
            .filter(method -> method.getParameterCount() == 0 && method.getReturnType() != void.class && !Modifier.isStatic(method.getModifiers())).map(Method::getName).toList();
        assertThat(keys).contains("loadLevels");
        assertThat((help.out() + help.err()).split("[^\\w-]+")).containsAll(keys).containsAll(tool.examples())
            .containsAll(tool.getOptions().getOptions().stream().map(option -> option.hasLongOpt() ? "--" + option.getLongOpt() : "-" + option.getOpt()).toList());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void anExamplesParametersAreAStartingFile(String command) throws IOException {
        for (String example : AbstractStudyTool.named(command, "").examples()) {
            String printed = Printed.by(command, "--example", example, "--print-parameters").succeeded().out();
            Path file = Files.writeString(folder.resolve("study.json"), printed);
            assertThat(Printed.by(command, "--parameters-file", file, "--print-parameters").succeeded().out()).contains("\"version\"").isEqualTo(printed);
        }
    }
}
