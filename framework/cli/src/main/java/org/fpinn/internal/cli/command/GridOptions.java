package org.fpinn.internal.cli.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.grid.Grid;
import org.fpinn.internal.runtime.grid.TimeRange;
import org.fpinn.internal.runtime.text.Excerpt;
import org.fpinn.internal.runtime.text.Numbers;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Problem;
import picocli.CommandLine.Option;

/** The options that choose which slice of a domain a grid covers. */
final class GridOptions {
    @Option(
            names = "--axes",
            paramLabel = "X",
            split = ",",
            description = "Up to three coordinates to vary, such as x1,x7 (default: all, or the first two of more than"
                    + " three).")
    private List<String> axes = new ArrayList<>();

    @Option(
            names = "--at",
            paramLabel = "X=VALUE",
            split = ",",
            description = "Fix a coordinate, such as x3=0.5 (default: the domain's centre).")
    private List<String> fixed = new ArrayList<>();

    @Option(names = "--mask", description = "Write NaN outside the domain, not the exterior data.")
    private boolean mask;

    boolean mask() {
        return mask;
    }

    boolean anyGiven() {
        return mask || !axes.isEmpty() || !fixed.isEmpty();
    }

    /** Returns the grid over the domain's bounding box, at the given times or else the final one. */
    Grid grid(Problem problem, int count, List<String> timeOptions) {
        Domain domain = problem.domain();
        double[] anchor = domain.center().clone();
        Set<Integer> taken = new HashSet<>();
        for (String assignment : fixed) {
            List<String> sides = List.of(assignment.split("=", 2));
            double value = Numbers.parse(sides.size() == 2 ? sides.getLast() : "")
                    .orElseThrow(() -> new BadInputException("--at " + Excerpt.quoted(assignment)
                            + " must be a coordinate and a number, such as x3=0.5"));
            anchor[coordinate("--at", sides.getFirst(), anchor.length, taken)] = value;
        }
        List<Integer> varying = varying(anchor.length, taken);
        TimeRange range = TimeRange.of(problem);
        double[] times = timeOptions.isEmpty()
                ? new double[] {range.until()}
                : timeOptions.stream().mapToDouble(range::option).distinct().toArray();
        if (times.length < timeOptions.size()) {
            throw new BadInputException("--time names one time twice; remove the repeat");
        }
        return Grid.over(problem, "--grid", count, varying, anchor, times);
    }

    private List<Integer> varying(int dimension, Set<Integer> taken) {
        if (axes.size() > Grid.MAX_AXES) {
            throw new BadInputException("--axes names " + axes.size() + " coordinates; a grid has at most 3");
        }
        if (!axes.isEmpty()) {
            return axes.stream()
                    .map(name -> coordinate("--axes", name, dimension, taken))
                    .toList();
        }
        if (taken.size() == dimension) {
            throw new BadInputException("--at fixes every coordinate; leave one free, or use --points");
        }
        return Grid.usualAxes(dimension, taken);
    }

    /** Returns the index of a coordinate such as x7, 7 or y, and marks it as taken. */
    private static int coordinate(String option, String text, int dimension, Set<Integer> taken) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        int index = name.matches("x?[0-9]{1,9}")
                ? Integer.parseInt(name.replace("x", "")) - 1
                : dimension <= Grid.MAX_AXES ? List.of("x", "y", "z").indexOf(name) : -1;
        if (index < 0 || index >= dimension) {
            throw new BadInputException(option + ": " + Excerpt.quoted(text) + " is not one of the coordinates x1 to x"
                    + dimension + (name.equals("t") ? "; give times with --time" : ""));
        }
        if (!taken.add(index)) {
            throw new BadInputException(option + ": " + name + " is named twice in --axes and --at; keep one");
        }
        return index;
    }
}
