// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.search.topology.rings;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import org.jspecify.annotations.Nullable;
import org.openfeeder.impl.flow.RadialModel;
import org.openfeeder.impl.search.bound.Interval;
import org.openfeeder.impl.search.bound.Offtake;
import org.openfeeder.impl.search.bound.StubBound;
import org.openfeeder.impl.search.bound.VoltageCost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bounds the AC losses of a {@link Box}. The prices of power at the stubs of its {@link Trunk} let each open chain choose its place alone, so
 * every place gets a bound of its own.
 */
final class BoxBound {
    private static final int STEPS = 8;

    private final AreaEquipment equipment;
    private final Box box;
    private final Trunk trunk;
    /** Two for each chain: the vertex on its start's side, and that on its end's. */
    private final int[] stubs;
    /** By chain and opening. */
    private final double[][] floors;
    /** By level, stub and opening. */
    private final Offtake[][][] offtakes;
    private long work;

    BoxBound(AreaEquipment equipment, Box box) {
        this.equipment = equipment;
        this.box = box;
        trunk = new Trunk(equipment, box.undecided());
        stubs = IntStream.range(0, 2 * box.chains().size()).map(stub -> box.chains().get(stub / 2).stub(stub % 2, box.openings().get(stub / 2))).toArray();
        floors = box.openings().stream().map(places -> Doubles.toArray(Collections.nCopies(places.length, box.boundMw()))).toArray(double[][]::new);
        offtakes = new Offtake[equipment.area.levels.size()][stubs.length][];
    }

    /** In buses visited. */
    long work() {
        return work + equipment.area.vertices.size();
    }

    /** Smaller boxes that hold all its topologies that may be under the ceiling. */
    List<Box> split(double ceilingMw) {
        trunk.model().ifPresent(model -> raiseFloors(model, ceilingMw));
        List<int[]> kept = IntStream.range(0, floors.length).mapToObj(c -> IntStream.range(0, floors[c].length).filter(k -> mayBeUnder(floors[c][k], ceilingMw)).toArray()).toList();
        if (kept.stream().anyMatch(own -> own.length == 0)) {
            return List.of();
        }
        Box smaller = boxOf(kept);
        if (smaller.size() <= Math.max(1, box.size() / 4)) {
            return List.of(smaller);
        }
        int widest = IntStream.range(0, floors.length).filter(c -> kept.get(c).length > 1).boxed().max(Comparator.comparingDouble(c -> spreadMva(c, kept.get(c)))).orElseThrow();
        int[] places = kept.get(widest);
        return Stream.of(Arrays.copyOf(places, places.length / 2), Arrays.copyOfRange(places, places.length / 2, places.length))
            .map(half -> boxOf(IntStream.range(0, floors.length).mapToObj(c -> c == widest ? half : kept.get(c)).toList())).toList();
    }

    private static boolean mayBeUnder(double floor, double ceilingMw) {
        return floor <= ceilingMw && floor < Double.POSITIVE_INFINITY;
    }

    private void raiseFloors(RadialModel model, double ceilingMw) {
        List<StubBound> levels = new ArrayList<>();
        List<VoltageCost> bands = trunk.bands();
        for (int level = 0; level < offtakes.length; level++) {
            findOfftakes(level, null);
            List<Offtake> any = Arrays.stream(offtakes[level]).map(own -> Arrays.stream(own).reduce(Offtake.IMPOSSIBLE, Offtake::or)).toList();
            if (any.stream().allMatch(Offtake::isPossible)) {
                levels.add(new StubBound(model, level, equipment.area.levels.get(level).weight(), bands, Arrays.stream(stubs).map(trunk::busOf).toArray(), any));
            }
            if (levels.size() == level || !levels.getLast().isPossible()) {
                Arrays.fill(floors[0], Double.POSITIVE_INFINITY);
                break;
            }
        }
        // The offtakes at the voltages that the trunk really has take longer to find, and most boxes are ruled out without them.
        if (ascend(levels, ceilingMw)) {
            IntStream.range(0, offtakes.length).forEach(level -> findOfftakes(level, levels.get(level)));
            ascend(levels, ceilingMw);
        }
        work += levels.stream().mapToLong(StubBound::work).sum();
    }

    private void findOfftakes(int level, @Nullable StubBound voltages) {
        for (int stub = 0; stub < stubs.length; stub++) {
            OpenChain chain = box.chains().get(stub / 2);
            int[] openings = box.openings().get(stub / 2);
            Interval voltage = voltages == null ? null : voltages.voltageAt(trunk.busOf(stubs[stub])).times(trunk.scaleAt(stubs[stub]));
            offtakes[level][stub] = new Offtake[openings.length];
            for (int k = 0; k < openings.length; k++) {
                boolean open = floors[stub / 2][k] < Double.POSITIVE_INFINITY;
                offtakes[level][stub][k] = open ? chain.offtake(stub % 2, openings, openings[k], level, voltage) : Offtake.IMPOSSIBLE;
                floors[stub / 2][k] = offtakes[level][stub][k].isPossible() ? floors[stub / 2][k] : Double.POSITIVE_INFINITY;
                work += open && voltage != null ? 1 + chain.sizeWithin(openings) : 1;
            }
        }
    }

    /** Returns false once some chain has no place left. */
    private boolean ascend(List<StubBound> levels, double ceilingMw) {
        for (int step = 0; step < STEPS && hasPlaces(); step++) {
            double bound = levels.stream().mapToDouble(StubBound::own).sum();
            double[][] values = IntStream.range(0, floors.length).mapToObj(c -> IntStream.range(0, floors[c].length).mapToDouble(k -> value(levels, c, k)).toArray()).toArray(double[][]::new);
            int[] best = Arrays.stream(values).mapToInt(own -> Doubles.indexOf(own, Doubles.min(own))).toArray();
            if (Ints.contains(best, -1)) {
                return false;
            }
            bound += Arrays.stream(values).mapToDouble(Doubles::min).sum();
            for (int c = 0; c < floors.length; c++) {
                for (int k = 0; k < floors[c].length; k++) {
                    double floor = bound + values[c][k] - values[c][best[c]];
                    floors[c][k] = floor > ceilingMw ? Double.POSITIVE_INFINITY : floor > floors[c][k] ? floor : floors[c][k];
                }
            }
            for (int level = 0; level < offtakes.length; level++) {
                Offtake[][] own = offtakes[level];
                levels.get(level).lean(IntStream.range(0, stubs.length).mapToObj(stub -> own[stub][best[stub / 2]]).toList());
            }
        }
        return hasPlaces();
    }

    private boolean hasPlaces() {
        return Arrays.stream(floors).allMatch(own -> Doubles.min(own) < Double.POSITIVE_INFINITY);
    }

    private double value(List<StubBound> levels, int chain, int opening) {
        double sum = floors[chain][opening] < Double.POSITIVE_INFINITY ? 0 : Double.POSITIVE_INFINITY;
        for (int level = 0; level < offtakes.length && sum < Double.POSITIVE_INFINITY; level++) {
            for (int stub = 2 * chain; stub < 2 * chain + 2; stub++) {
                sum += levels.get(level).price(stub, offtakes[level][stub][opening]);
            }
        }
        return sum;
    }

    /** How much power it is not yet decided which side gives. */
    private double spreadMva(int chain, int[] kept) {
        return 1e-9 * kept.length + Arrays.stream(offtakes).map(level -> level[2 * chain]).filter(Objects::nonNull)
            .mapToDouble(own -> own[kept[0]].or(own[kept[kept.length - 1]]).spreadMva()).sum();
    }

    private Box boxOf(List<int[]> kept) {
        double bound = IntStream.range(0, floors.length).mapToDouble(c -> Arrays.stream(kept.get(c)).mapToDouble(k -> floors[c][k]).min().orElseThrow()).max().orElseThrow();
        return new Box(box.chains(), IntStream.range(0, floors.length).mapToObj(c -> Arrays.stream(kept.get(c)).map(k -> box.openings().get(c)[k]).toArray()).toList(), bound);
    }
}
