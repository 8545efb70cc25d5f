// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.itests.benchmark.annealing;

import org.openfeeder.LoadLevel;
import org.openfeeder.reconfiguration.Reconfiguration;
import org.openfeeder.reconfiguration.ReconfigurationParameters;
import org.openfeeder.reconfiguration.ReconfigurationResult;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Reconfiguration with 8 to 25 ties. Two feeders of three have ratings that some good topology meets narrowly, and the best without them breaks. */
final class TopologyContest implements Contest<BitSet> {
    private static final LoadLevel LEVEL = Contests.level("peak", 24, 1, 0.5);

    private final SeededFeeder feeder;
    private final CurrentSweep sweep;

    TopologyContest(int seed, int buses) {
        Random random = Contests.random(seed);
        feeder = new SeededFeeder(random, buses, random.nextInt(8, 26), random.nextDouble(0.03, 0.06));
        sweep = new CurrentSweep(feeder);
        if (seed % 3 > 0) {
            rateNear(random);
        }
    }

    @Override
    public BitSet start() {
        return feeder.ties();
    }

    @Override
    public BitSet move(BitSet open, Random random) {
        sweep.open(open);
        int closing = open.stream().skip(random.nextInt(open.cardinality())).findFirst().orElseThrow();
        List<Integer> one = path(feeder.wires.get(closing).from());
        List<Integer> other = path(feeder.wires.get(closing).to());
        List<Integer> side = new ArrayList<>(random.nextBoolean() ? one : other);
        side.removeIf(line -> one.contains(line) && other.contains(line));
        if (side.isEmpty()) {
            return move(open, random);
        }
        BitSet next = (BitSet) open.clone();
        next.clear(closing);
        next.set(side.get(random.nextBoolean() ? 0 : random.nextInt(side.size())));
        return next;
    }

    @Override
    public Score score(BitSet open) {
        sweep.open(open);
        double losses = sweep.solve(LEVEL);
        return new Score(losses, Double.isFinite(losses) ? sweep.violation() : 0);
    }

    @Override
    public Entry<BitSet> runPlugin() {
        ReconfigurationResult result = Reconfiguration.run(feeder.toNetwork(),
            ReconfigurationParameters.builder().addLoadLevels(LEVEL).minVoltagePu(SeededFeeder.LOW_PU).maxVoltagePu(SeededFeeder.HIGH_PU).build());
        BitSet open = new BitSet();
        result.best().open().forEach(id -> open.set(SeededFeeder.numberOf(id)));
        return new Entry<>(open, result);
    }

    /** Wanders to another topology within the band, and rates most lines a little above what they carry there. */
    private void rateNear(Random random) {
        BitSet state = start();
        double most = score(state).cost();
        for (int step = 0; step < 300; step++) {
            BitSet next = move(state, random);
            state = score(next).ifWithinLimits() < most ? next : state;
        }
        score(state);
        double least = Arrays.stream(feeder.loadMw).sum() / 15;
        for (int bus = 1; bus < feeder.buses; bus++) {
            if (random.nextInt(3) > 0) {
                feeder.maxCurrent[sweep.feeding[bus]] = Math.max(least, sweep.current(bus)) * random.nextDouble(1.02, 1.6);
            }
        }
    }

    private List<Integer> path(int bus) {
        return IntStream.iterate(bus, at -> at > 0, at -> sweep.parent[at]).mapToObj(at -> sweep.feeding[at]).toList();
    }
}
