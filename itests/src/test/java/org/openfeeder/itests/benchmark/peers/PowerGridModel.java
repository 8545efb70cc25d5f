// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.peers;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import org.openfeeder.itests.benchmark.TenFeeders;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Power Grid Model's batch load flow by iterative current, on one thread, through its C interface. Its datasets are given by column. */
final class PowerGridModel {

    private static final long ITERATIVE_CURRENT = 3;
    private static final int LINES = TenFeeders.BUSES - 1;
    private static final int FIRST_LINE = 10_000;
    private static final int FIRST_LOAD = 20_000;

    private final NativeLibrary library;
    private final Pointer handle;
    /** The library keeps pointers into these. */
    private final List<Memory> buffers = new ArrayList<>();
    private final Pointer model;
    private final Pointer options;
    private final Pointer update;
    private final Pointer output;
    private final Memory voltagesPu;

    PowerGridModel(Path libraryFile, TenFeeders feeders) {
        library = NativeLibrary.getInstance(libraryFile.toAbsolutePath().toString());
        handle = library.getFunction("PGM_create_handle").invokePointer(new Object[0]);
        String kind = feeders.phases == 1 ? "sym" : "asym";
        model = call("create_model", 50.0, input(feeders, kind + "_load"));
        options = call("create_options");
        call("set_calculation_method", options, ITERATIVE_CURRENT);
        call("set_symmetric", options, feeders.phases == 1 ? 1L : 0L);
        call("set_err_tol", options, 1e-8);

        update = call("create_dataset_const", "update", 1L, (long) TenFeeders.STEPS);
        Supplier<DoubleStream> watts = () -> feeders.kw.stream().flatMapToDouble(Arrays::stream).map(kw -> 1000 * kw);
        add("const", update, kind + "_load", LINES, TenFeeders.STEPS, Map.of("id", ints(LINES * TenFeeders.STEPS, i -> FIRST_LOAD + i % LINES),
                "p_specified", doubles(watts.get()), "q_specified", doubles(watts.get().map(p -> TenFeeders.KVAR_PER_KW * p))));

        output = call("create_dataset_mutable", kind + "_output", 1L, (long) TenFeeders.STEPS);
        voltagesPu = memory((long) Double.BYTES * feeders.phases * TenFeeders.BUSES * TenFeeders.STEPS);
        add("mutable", output, "node", TenFeeders.BUSES, TenFeeders.STEPS, Map.of("u_pu", voltagesPu));
        add("mutable", output, "line", LINES, TenFeeders.STEPS, Map.of("loading", memory((long) Double.BYTES * LINES * TenFeeders.STEPS)));
    }

    /** Gives every voltage and every loading at every step. */
    PowerGridModel solve() {
        call("calculate", model, options, output, update);
        return this;
    }

    double lowestPu(int step) {
        int count = (int) (voltagesPu.size() / Double.BYTES / TenFeeders.STEPS);
        return Doubles.min(voltagesPu.getDoubleArray((long) Double.BYTES * count * step, count));
    }

    private Pointer input(TenFeeders feeders, String loads) {
        Pointer input = call("create_dataset_const", "input", 0L, 1L);
        add("const", input, "node", TenFeeders.BUSES, 1, Map.of("id", ints(TenFeeders.BUSES, i -> i), "u_rated", all(TenFeeders.BUSES, 1000 * TenFeeders.KV)));
        add("const", input, "source", 1, 1, Map.of("id", ints(1, i -> FIRST_LINE - 1), "node", ints(1, i -> 0), "status", flags(1), "u_ref", all(1, 1), "rx_ratio", all(1, 0),
                "sk", all(1, feeders.phases == 1 ? 1e20 : Math.pow(1000 * TenFeeders.KV, 2) / TenFeeders.SOURCE_OHMS)));
        add("const", input, loads, LINES, 1, Map.of("id", ints(LINES, i -> FIRST_LOAD + i), "node", ints(LINES, i -> i + 1), "status", flags(1), "type", flags(0)));
        Memory positive = doubles(Arrays.stream(feeders.ohms).skip(1));
        Memory zero = doubles(Arrays.stream(feeders.ohms).skip(1).map(ohms -> TenFeeders.ZERO_SEQUENCE * ohms));
        Map<String, Memory> lines = new HashMap<>(Map.of("id", ints(LINES, i -> FIRST_LINE + i), "from_node", ints(LINES, i -> feeders.parent[i + 1]), "to_node", ints(LINES, i -> i + 1),
                "from_status", flags(1), "to_status", flags(1), "r1", positive, "x1", positive, "r0", zero, "x0", zero, "i_n", all(LINES, TenFeeders.LIMIT_A)));
        Stream.of("c1", "c0", "tan1", "tan0").forEach(shunt -> lines.put(shunt, all(LINES, 0)));
        add("const", input, "line", LINES, 1, lines);
        return input;
    }

    private void add(String access, Pointer dataset, String component, long count, long steps, Map<String, Memory> columns) {
        call("dataset_" + access + "_add_buffer", dataset, component, count, count * steps, null, null);
        columns.forEach((attribute, values) -> call("dataset_" + access + "_add_attribute_buffer", dataset, component, attribute, values));
    }

    private Pointer call(String function, Object... arguments) {
        Pointer result = library.getFunction("PGM_" + function).invokePointer(ObjectArrays.concat(handle, arguments));
        Object[] ofHandle = {handle};
        if (library.getFunction("PGM_error_code").invokeLong(ofHandle) != 0) {
            throw new IllegalStateException(library.getFunction("PGM_error_message").invokeString(ofHandle, false));
        }
        return result;
    }

    private Memory ints(int count, IntUnaryOperator value) {
        Memory memory = memory((long) Integer.BYTES * count);
        memory.write(0, IntStream.range(0, count).map(value).toArray(), 0, count);
        return memory;
    }

    private Memory doubles(DoubleStream stream) {
        double[] values = stream.toArray();
        Memory memory = memory((long) Double.BYTES * values.length);
        memory.write(0, values, 0, values.length);
        return memory;
    }

    private Memory all(int count, double value) {
        return doubles(DoubleStream.generate(() -> value).limit(count));
    }

    private Memory flags(int value) {
        Memory memory = memory(LINES);
        memory.setMemory(0, LINES, (byte) value);
        return memory;
    }

    private Memory memory(long bytes) {
        buffers.add(new Memory(bytes));
        return buffers.getLast();
    }
}
