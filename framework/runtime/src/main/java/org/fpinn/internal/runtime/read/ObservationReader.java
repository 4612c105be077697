package org.fpinn.internal.runtime.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fpinn.internal.core.problem.Observation;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.bind.ReadingContext;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys.ObservationOptions;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Position;
import org.fpinn.spi.TimeDerivative;

/** Reads the table under {@code observations}. */
final class ObservationReader {
    private ObservationReader() {}

    /** Returns the rows inside the domain. The others say nothing about the solution, and a note counts them. */
    static List<Observation> read(ReadingContext context, Entry entry, Equation equation, List<String> notes) {
        context.binder(context.parameters(), 0).record(ObservationOptions.class, entry, List.of());
        Entry file = entry.get("file");
        Domain domain = equation.domain();
        TimeDerivative time = equation.time();
        int dimension = domain.dimension();
        List<double[]> rows;
        try {
            rows = context.attachments()
                    .file(file)
                    .file()
                    .table(dimension, time == null ? List.of("u") : List.of("t", "u"));
        } catch (BadInputException e) {
            throw e.at(file.place());
        }
        List<Observation> inside = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            double t = time == null ? 0 : row[dimension];
            if (time != null && (t < 0 || t > time.until() * (1 + 1e-12))) {
                throw file.refuse("has t = " + OptionSpec.brief(t) + " in data row " + (i + 1)
                        + "; times must lie from 0 to equation.time.until, which is " + OptionSpec.brief(time.until()));
            }
            double[] x = Arrays.copyOf(row, dimension);
            if (domain.contains(Position.of(domain, x))) {
                inside.add(new Observation(x, time == null ? 0 : Math.min(t, time.until()), row[row.length - 1]));
            }
        }
        String outside = (rows.size() - inside.size()) + " of its " + rows.size()
                + " rows outside the domain or on its boundary";
        if (inside.isEmpty()) {
            throw file.refuse("has " + outside + "; check the units and the order of the columns");
        }
        if (inside.size() < rows.size()) {
            notes.add(file.place() + " has " + outside + "; they are left out");
        }
        return inside;
    }
}
