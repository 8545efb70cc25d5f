// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.peers;

import com.sun.jna.NativeLibrary;
import com.sun.jna.ptr.PointerByReference;

import java.nio.file.Path;
import java.util.stream.Stream;

/** DSS C-API, through its classic interface. It holds one circuit for the whole process. */
final class DssEngine {

    private final NativeLibrary library;

    DssEngine(Path libraryFile) {
        library = NativeLibrary.getInstance(libraryFile.toAbsolutePath().toString());
        Stream.of("DSS_Start", "DSS_Set_AllowForms", "DSS_Set_AllowEditor", "DSS_Set_AllowChangeDir").forEach(name -> library.getFunction(name).invokeVoid(new Object[] {0}));
    }

    DssEngine run(String command) {
        library.getFunction("Text_Set_Command").invokeVoid(new Object[] {command});
        if (library.getFunction("Error_Get_Number").invokeInt(new Object[0]) != 0) {
            throw new IllegalStateException(library.getFunction("Error_Get_Description").invokeString(new Object[0], false));
        }
        return this;
    }

    DssEngine load(Path script) {
        return run("Clear").run("Redirect \"" + script.toAbsolutePath() + "\"");
    }

    double lossesKw() {
        PointerByReference values = new PointerByReference();
        library.getFunction("Circuit_Get_Losses").invokeVoid(new Object[] {values, new int[4]});
        return values.getValue().getDouble(0) / 1000;
    }
}
