package org.fpinn.internal.plugins.splines.galerkin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.exterior.Surroundings;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.FieldErrors;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Spectrum;
import org.fpinn.spi.Tensor;

/** A solution in splines, with all of its fields on one grid. */
public final class SplineModel implements Model {
    /** This gives the report's residual map the same resolution as that of a network with its default batch size. */
    private static final int RESIDUALS_A_STEP = 256;

    private final Equations equations;
    private final List<SplineField> fields;
    private final Spectrum spectrum;
    private final int shown;
    private final Map<Integer, Surroundings> surroundings = new ConcurrentHashMap<>();

    public SplineModel(Equations equations, List<SplineField> fields, Spectrum spectrum) {
        this(equations, fields, spectrum, 0);
    }

    private SplineModel(Equations equations, List<SplineField> fields, Spectrum spectrum, int shown) {
        this.equations = equations;
        this.fields = fields;
        this.spectrum = spectrum;
        this.shown = shown;
    }

    /** {@return the model with a trajectory for each field} */
    public static SplineModel of(
            Equations equations, Meshes meshes, IntFunction<Trajectory> trajectories, Spectrum spectrum) {
        return new SplineModel(
                equations,
                IntStream.range(0, equations.count())
                        .mapToObj(k -> new SplineField(
                                equations.field(k).problem(), meshes.get(k).basis(), trajectories.apply(k)))
                        .toList(),
                spectrum);
    }

    /** {@return the model stored in the given tensors} */
    public static SplineModel load(Equations equations, Map<String, Tensor> tensors) {
        return new SplineModel(
                equations,
                IntStream.range(0, equations.count())
                        .mapToObj(k -> SplineField.load(
                                equations.field(k).problem(),
                                Likeness.of(equations, k),
                                Tensor.under(tensors, FieldErrors.prefix(k))))
                        .toList(),
                Spectrum.read(tensors, equations.count()));
    }

    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new HashMap<>(spectrum.tensors());
        IntStream.range(0, fields.size())
                .forEach(k -> Tensor.putUnder(
                        tensors, FieldErrors.prefix(k), fields.get(k).tensors()));
        return tensors;
    }

    @Override
    public Problem problem() {
        return equations.field(shown).problem();
    }

    @Override
    public Equations equations() {
        return equations;
    }

    @Override
    public Model field(int index) {
        return index == shown ? this : new SplineModel(equations, fields, spectrum, index);
    }

    @Override
    public Spectrum spectrum() {
        return spectrum;
    }

    public SplineField spline(int field) {
        return fields.get(field);
    }

    public CellTree tree() {
        return fields.getFirst().basis().splines().tree();
    }

    /** {@return each field minus its background, at the Gauss points of the given meshes} */
    public double[] on(Meshes meshes, double t) {
        return meshes.joined(field -> fields.get(field).on(meshes.get(field), t));
    }

    @Override
    public int residualsAStep() {
        return RESIDUALS_A_STEP;
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        Model.requireInRange(problem(), places, times);
        return fields.get(shown).evaluate(places, times);
    }

    @Override
    public double[] residuals(double[][] places, double[] times) {
        double[] values = evaluate(places, times);
        var residuals = new SplineResiduals(
                equations,
                shown,
                fields,
                field -> surroundings.computeIfAbsent(
                        field,
                        _ -> new Surroundings(
                                Likeness.of(equations, field),
                                fields.get(field).basis().shapes(),
                                1,
                                SplineResiduals.FINENESS.goal(),
                                new Workers(1))));
        return IntStream.range(0, places.length)
                .mapToDouble(i -> residuals.at(places[i], times[i], i) - spectrum.of(shown) * values[i])
                .toArray();
    }

    @Override
    public List<Extent> cells() {
        CellTree tree = tree();
        return IntStream.range(0, tree.leaves().size())
                .filter(fields.getFirst().basis().splines()::isOccupied)
                .mapToObj(tree.leaves()::get)
                .map(cell ->
                        new Extent(tree.place(cell, new double[] {0, 0, 0}), tree.place(cell, new double[] {1, 1, 1})))
                .toList();
    }
}
