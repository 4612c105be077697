package org.fpinn.internal.runtime.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.bind.ReadingContext;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys.ObservationOptions;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.text.TextDataFile;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Position;
import org.fpinn.spi.TimeDerivative;

/** Reads the table under {@code observations}. */
final class ObservationReader {
    private ObservationReader() {}

    /** Returns the rows inside the domain. The others say nothing about the solution, and a note counts them. */
    static List<Observation> read(ReadingContext context, Entry entry, Equations equations, List<String> notes) {
        List<String> listed = Objects.requireNonNullElse(
                context.binder(context.parameters(), 0)
                        .record(ObservationOptions.class, entry, List.of())
                        .fields(),
                equations.names());
        // The Python package lists every column that is no coordinate, since it cannot tell which are fields.
        List<String> names = listed.stream()
                .filter(name -> equations.names().contains(name) || !NoiseColumns.isOne(name, listed))
                .toList();
        if (names.isEmpty()
                || !equations.names().containsAll(names)
                || Set.copyOf(names).size() < names.size()) {
            throw entry.get("fields")
                    .refuse("must name some of the fields " + String.join(", ", equations.names()) + ", each once");
        }
        Equation equation = equations.first().equation();
        Entry file = entry.get("file");
        Domain domain = equation.domain();
        TimeDerivative time = equation.time();
        int dimension = domain.dimension();
        List<String> columns = time == null
                ? names
                : Stream.concat(Stream.of("t"), names.stream()).toList();
        TextDataFile table;
        List<double[]> rows;
        try {
            table = context.attachments().file(file).file();
            rows = table.table(dimension, columns);
        } catch (BadInputException e) {
            throw equations.count() == 1
                    ? e.at(file.place())
                    : new BadInputException(
                            e.at(file.place()).getMessage()
                                    + "; observations.fields lists the fields that were measured",
                            e);
        }
        double[][] sigmas = NoiseColumns.of(
                table, dimension, columns, names, rows.size(), note -> notes.add(file.place() + " " + note));
        List<Observation> inside = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            double t = time == null ? 0 : row[dimension];
            if (time != null && (t < 0 || t > time.until() * (1 + 1e-12))) {
                throw file.refuse("has t = " + OptionSpec.brief(t) + " in data row " + (i + 1)
                        + "; times must lie from 0 to equation.time.until, which is " + OptionSpec.brief(time.until()));
            }
            double[] x = Arrays.copyOf(row, dimension);
            for (int k = 0; k < names.size() && domain.contains(Position.of(domain, x)); k++) {
                inside.add(new Observation(
                        x,
                        time == null ? 0 : Math.min(t, time.until()),
                        equations.names().indexOf(names.get(k)),
                        row[row.length - names.size() + k],
                        sigmas[i][k]));
            }
        }
        String outside = (rows.size() - inside.size() / names.size()) + " of its " + rows.size()
                + " rows outside the domain or on its boundary";
        if (inside.isEmpty()) {
            throw file.refuse("has " + outside + "; check the units and the order of the columns");
        }
        if (inside.size() < rows.size() * names.size()) {
            notes.add(file.place() + " has " + outside + "; they are left out");
        }
        return inside;
    }
}
