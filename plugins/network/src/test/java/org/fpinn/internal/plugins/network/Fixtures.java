package org.fpinn.internal.plugins.network;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fpinn.internal.plugins.chord.ChordType;
import org.fpinn.internal.plugins.features.BoundaryPowersType;
import org.fpinn.internal.plugins.network.cpu.CpuBackendType;
import org.fpinn.internal.plugins.network.extensions.BundledActivation;
import org.fpinn.internal.plugins.network.extensions.BundledSampler;
import org.fpinn.internal.plugins.network.extensions.BundledWeights;
import org.fpinn.internal.plugins.network.options.NetworkOptions;
import org.fpinn.internal.plugins.network.options.RunOptions;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.options.TrainingOptions;
import org.fpinn.internal.plugins.network.options.TrialOptions;
import org.fpinn.internal.plugins.network.survey.Scales;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.internal.plugins.optimizers.GaussNewtonType;
import org.fpinn.internal.plugins.time.CaputoType;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.spi.Budget;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Extension;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Task;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.testkit.ExtensionContract;

/** Small problems and settings that the tests of several packages share. */
public final class Fixtures {
    public static final Choice<SchemeType<?>> CHORD = byDefault(new ChordType());
    public static final List<Choice<FeaturesType<?>>> POWERS = List.of(byDefault(new BoundaryPowersType()));

    private Fixtures() {}

    private static <T extends Extension<?>> Choice<T> byDefault(T type) {
        Extension<?> extension = type;
        return new Choice<>(type, ExtensionContract.defaults(extension));
    }

    /** {@return a multiple of the fractional Laplacian} */
    public static Term jumps(double coefficient, double alpha) {
        return new Term("jumps", Field.constant(coefficient), JumpOperator.of(new Riesz(alpha)));
    }

    public static Term reaction(DoubleUnaryOperator function) {
        return new Term("reaction", Field.constant(1), new Reaction((u, _, _) -> function.applyAsDouble(u)));
    }

    public static TimeDerivative caputo(double gamma, double until) {
        return new CaputoType().create(new CaputoType.Options(gamma, until, CaputoType.Rule.GRADED, null));
    }

    /** {@return a steady problem with zero exterior data} */
    public static Problem steady(Domain domain, Field source, Term... terms) {
        return new Problem(new Equation(domain, null, List.of(terms)), source, Field.ZERO, Field.ZERO);
    }

    public static Task task(Equations equations, Goal goal) {
        return new Task(_ -> equations, goal, null, 1, new Budget(null, 1));
    }

    /** {@return the settings of a small network that takes a fixed number of Gauss-Newton steps} */
    public static Settings settings(Task task, int steps) {
        var network = new NetworkOptions(12, 3, byDefault(new BundledActivation.Tanh()));
        var training = new TrainingOptions(
                byDefault(new GaussNewtonType()),
                steps,
                64,
                2,
                byDefault(new BundledSampler.Mixed()),
                byDefault(new BundledWeights.NearBoundary()),
                0,
                null,
                null,
                null,
                null,
                CHORD,
                null);
        var trial = new TrialOptions(POWERS, network, true, true, null, null);
        return Settings.of(new RunOptions(CHORD, trial, training, byDefault(new CpuBackendType())), task);
    }

    /** {@return an untrained network, with the given size of the solution and with all parameters 0} */
    public static NetworkModel untrained(Equations equations, double size) {
        Settings settings = settings(task(equations, Goal.FORWARD), 1);
        TrialFunction trial = TrialFunction.of(
                equations,
                Embedding.plain(equations.first().domain()),
                List.of(new Scales(size, 1, 1, 1, 0, 0)),
                POWERS);
        return new NetworkModel(
                trial,
                settings,
                new double[trial.shape(settings.trial().network()).parameterCount()]);
    }

    public static void finish(Iteration iteration) {
        while (iteration.outcome(0).isEmpty()) {
            iteration.step(0);
        }
    }

    public static double value(Model model, double t, double... x) {
        return model.evaluate(new double[][] {x}, new double[] {t})[0];
    }
}
