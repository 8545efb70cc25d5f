// SPDX-License-Identifier: MPL-2.0
package org.openfeeder.impl.present.report;

import com.google.common.primitives.Ints;
import org.openfeeder.impl.present.atlas.Diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A one-line diagram: each trunk runs straight to the right along its largest branch, and laterals hang below it as close as they fit.
 * Many feeders are set in columns, so that the picture keeps the shape of a page.
 */
final class TreeLayout {

    private static final double MAX_STEP = 70;
    private static final double MAX_HEIGHT = 1300;
    private static final int MAX_COLUMNS = 12;

    private final Diagram diagram;
    private final List<List<Integer>> children;
    private final int[] depth;
    /** For the first point of a trunk, its row counted from the trunk that it leaves; 0 for the others. */
    private final int[] drop;

    private TreeLayout(Diagram diagram) {
        this.diagram = diagram;
        children = Stream.<List<Integer>>generate(ArrayList::new).limit(diagram.size()).toList();
        depth = new int[diagram.size()];
        drop = new int[diagram.size()];
        int[] reach = new int[diagram.size()];
        for (int i = diagram.size() - 1; i >= 0; i--) {
            int point = diagram.order[i];
            children.get(point).sort(Comparator.comparingInt(child -> -reach[child]));
            if (diagram.parent[point] >= 0) {
                children.get(diagram.parent[point]).add(point);
                reach[diagram.parent[point]] += reach[point] + 1;
            }
        }
        Arrays.stream(diagram.order).forEach(point -> depth[point] = diagram.parent[point] < 0 ? 0 : depth[diagram.parent[point]] + 1);
    }

    static Placement of(Diagram diagram) {
        TreeLayout layout = new TreeLayout(diagram);
        List<Integer> roots = Arrays.stream(diagram.order).filter(point -> diagram.parent[point] < 0).boxed().toList();
        List<int[]> outlines = roots.stream().map(layout::arrange).toList();
        return layout.place(roots, outlines);
    }

    /** Arranges the trunk that starts at a point. Returns, for each step to the right, how many rows it takes there. */
    private int[] arrange(int first) {
        List<Integer> trunk = new ArrayList<>(List.of(first));
        while (!children.get(trunk.getLast()).isEmpty()) {
            trunk.add(children.get(trunk.getLast()).getFirst());
        }
        int[] rows = new int[trunk.size()];
        Arrays.fill(rows, 1);
        // From the far end, so that a lateral's way down passes nothing.
        for (int at = trunk.size() - 2; at >= 0; at--) {
            List<Integer> branches = children.get(trunk.get(at));
            for (int lateral : branches.subList(1, branches.size()).reversed()) {
                int[] own = arrange(lateral);
                rows = Arrays.copyOf(rows, Math.max(rows.length, at + 1 + own.length));
                drop[lateral] = Arrays.stream(rows, at + 1, at + 1 + own.length).max().orElse(1);
                for (int step = 0; step < own.length; step++) {
                    rows[at + 1 + step] = drop[lateral] + own[step];
                }
                rows[at] = Math.max(rows[at], drop[lateral] + 1);
            }
        }
        return rows;
    }

    private Placement place(List<Integer> roots, List<int[]> outlines) {
        int[] heights = outlines.stream().mapToInt(Ints::max).toArray();
        int width = outlines.stream().mapToInt(outline -> outline.length).max().orElse(1) + 1;
        int total = Arrays.stream(heights).sum();
        int columns = Math.clamp(Math.round(Math.sqrt(1.5 * total / width)), 1, Math.min(MAX_COLUMNS, roots.size()));
        int[] column = new int[diagram.size()];
        int[] row = new int[diagram.size()];
        int[] filled = new int[columns];
        for (int i = 0; i < roots.size(); i++) {
            int emptiest = Ints.indexOf(filled, Ints.min(filled));
            column[roots.get(i)] = emptiest;
            row[roots.get(i)] = filled[emptiest];
            filled[emptiest] += heights[i] + 1;
        }
        for (int point : diagram.order) {
            if (diagram.parent[point] >= 0) {
                column[point] = column[diagram.parent[point]];
                row[point] = row[diagram.parent[point]] + drop[point];
            }
        }
        int rows = Math.max(0, Ints.max(filled) - 2);
        double stepX = Math.min(2 * MAX_STEP, (Placement.WIDTH - 2 * Placement.MARGIN) / Math.max(1, columns * width - 2));
        double stepY = Math.min(Math.clamp(1.6 * stepX, 22, MAX_STEP), MAX_HEIGHT / Math.max(1, rows));
        return new Placement(IntStream.range(0, row.length).mapToDouble(point -> Placement.MARGIN + stepX * (column[point] * width + depth[point])).toArray(),
            Arrays.stream(row).mapToDouble(own -> Placement.MARGIN + stepY * own).toArray(), 2 * Placement.MARGIN + stepY * rows, true, Math.min(stepX, stepY));
    }
}
