package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fpinn.spi.Budget;
import org.fpinn.spi.Equations;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.Field;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Model;
import org.fpinn.spi.Offer;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * The laws of a {@link MethodType}. The method is offered every {@link MethodCase}, and may refuse any but must accept
 * one. Each accepted case is solved once, and the laws share that solve. A law that repeats a solve repeats the whole of
 * the first accepted case, and the first steps of every other.
 *
 * <p>The contract tells the method the time and never reads a clock, so its verdict does not depend on the machine.
 *
 * @param <O> the method's options
 */
@Experimental
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class MethodContract<O extends Record> extends ExtensionContract {
    /** A method of second order reaches this accuracy on a line with some hundreds of unknowns. */
    private static final double USUAL_ACCURACY = 1e-4;

    /** At a looser accuracy, a solution that leaves out a term could pass for a right one. */
    private static final double LOOSEST_ACCURACY = 1e-2;

    /** A method may miss the accuracy and say so. Beyond this many times the accuracy, its solution is wrong. */
    private static final double WRONG_FACTOR = 10;

    /** An estimate is not a bound, so a converged solution may err by this many times the accuracy. */
    private static final double CONVERGED_FACTOR = 3;

    /** An estimate must have the right order of magnitude, or be too high. */
    private static final double UNDERESTIMATE_FACTOR = 10;

    /** The stencils of the cases are good to about this error, so no estimate is expected to see a smaller one. */
    private static final double STENCIL_ERROR = 1e-8;

    /** The exterior data may differ by this much, since a method may subtract a constant and add it again. */
    private static final double ROUNDING = 1e-12;

    /** A solve of so small a problem that takes more steps than this is taken never to end. */
    private static final int MOST_STEPS = 100_000;

    /** So many steps leave two on either side of a checkpoint, which shows a forgotten momentum or random stream. */
    private static final int FIRST_STEPS = 4;

    /** An odd number of threads divides most work unevenly. */
    private static final int OTHER_THREADS = 3;

    private static final Budget UNLIMITED = new Budget(null, 1);
    private static final long SEED = 1;

    private final MethodType<O> type;
    private final O options;
    private final Map<MethodCase, Solve> solves = new EnumMap<>(MethodCase.class);

    /** What a solve had after one step. The values were taken from the model before the next step. */
    private record Step(int number, double loss, Model model, double[] values, Map<String, Tensor> state) {}

    /** An uninterrupted solve on one thread, with its first steps and its last one. */
    private record Solve(ExactProblem problem, Plan plan, List<Step> steps, Outcome outcome, Quality quality) {
        Step last() {
            return steps.getLast();
        }
    }

    /**
     * Creates the tests.
     *
     * @param type the extension
     * @param options its options, unless {@link #options(MethodCase)} gives others
     */
    protected MethodContract(MethodType<O> type, O options) {
        super(type);
        this.type = type;
        this.options = options;
    }

    /**
     * {@return the relative L2 error to ask for} The default is 1e-4. A slow method may choose up to 1e-2.
     *
     * @param which the case
     */
    protected double accuracy(MethodCase which) {
        return USUAL_ACCURACY;
    }

    /**
     * {@return the method's options for one case} The default is the options that the constructor was given.
     *
     * @param which the case
     */
    protected O options(MethodCase which) {
        return options;
    }

    /** {@return the cases that the method accepts} A test of your own can require those that the method should serve. */
    protected final List<MethodCase> accepted() {
        return Arrays.stream(MethodCase.values())
                .filter(which -> offer(which, UNLIMITED) instanceof Offer.Cost)
                .toList();
    }

    /** The method accepts at least one case, and gives a reason for each case that it refuses. */
    @Test
    public void acceptsACaseAndExplainsEachRefusal() {
        for (MethodCase which : MethodCase.values()) {
            if (offer(which, UNLIMITED) instanceof Offer.Refusal(String reason)) {
                assertThat(reason).as("the reason for refusing %s", which).isNotBlank();
            }
        }
        assertThat(accepted()).as("the accepted cases").isNotEmpty();
    }

    /** The same task gets the same offer, on any number of threads. */
    @Test
    public void offerIsRepeatable() {
        for (MethodCase which : MethodCase.values()) {
            Offer first = offer(which, UNLIMITED);
            assertThat(List.of(offer(which, UNLIMITED), offer(which, new Budget(null, OTHER_THREADS))))
                    .as("the later offers for %s", which)
                    .containsOnly(first);
        }
    }

    /**
     * Every field and eigenvalue of an accepted case is within 10 times the accuracy of the exact one. So a method fails
     * if it accepts a term, a field or a goal that it then ignores, whatever its estimate says.
     */
    @Test
    public void solvesEveryCaseThatItAccepts() {
        forEachAccepted(which -> assertThat(
                        solved(which).problem().errorOf(solved(which).last().model()))
                .as("the true error of %s, which the method must solve or refuse", which)
                .isLessThanOrEqualTo(WRONG_FACTOR * accuracy(which)));
    }

    /**
     * A converged solution errs by at most 3 times the accuracy, and no estimate is 10 times too low. Both also hold for
     * a solve that is stopped after one step, where the method may decline to give a finite estimate.
     */
    @Test
    public void estimateIsHonest() {
        forEachAccepted(which -> {
            Solve solve = solved(which);
            assertHonest(which, "at the end", solve.last().model(), solve.quality());
            try (Iteration early = solve.plan().start(Map.of())) {
                early.step(0);
                assertHonest(which, "after one step", early.model(), early.audit());
            }
        });
    }

    private void assertHonest(MethodCase which, String when, Model model, Quality quality) {
        double error = solved(which).problem().errorOf(model);
        assertThat(quality.accuracy())
                .as("the accuracy in the quality of %s", which)
                .isEqualTo(accuracy(which));
        if (quality.converged()) {
            assertThat(error)
                    .as("the true error of %s %s, where the method claims to have converged", which, when)
                    .isLessThanOrEqualTo(CONVERGED_FACTOR * accuracy(which));
        }
        if (Double.isFinite(quality.estimatedError()) && error > STENCIL_ERROR) {
            assertThat(quality.estimatedError())
                    .as("the estimate of %s %s, where the true error is %.2e", which, when, error)
                    .isGreaterThanOrEqualTo(error / UNDERESTIMATE_FACTOR);
        }
    }

    /** At least one case converges, since an estimate that is always too high is of no use. */
    @Test
    public void convergesOnSomeCase() {
        assertThat(accepted().stream().anyMatch(which -> solved(which).quality().converged()))
                .as("whether any case has converged")
                .isTrue();
    }

    /** A solve takes one step however small its budget is, and has an outcome as soon as the budget is spent. */
    @Test
    public void endsWhenTheBudgetIsSpent() {
        double seconds = 60;
        forEachAccepted(which -> {
            Task task = task(which, new Budget(seconds, 1));
            try (Iteration iteration = type.plan(options(which), task).start(Map.of())) {
                assertThat(iteration.outcome(seconds))
                        .as("the outcome of %s before any step", which)
                        .isEmpty();
                iteration.step(0);
                assertThat(iteration.outcome(seconds))
                        .as("the outcome of %s when the budget is spent", which)
                        .isPresent();
            }
        });
    }

    /** The tensors of a model and of its error give back the same bits, and loading them never evaluates the source. */
    @Test
    public void reloadsWithoutTheSource() {
        forEachAccepted(which -> {
            Solve solve = solved(which);
            Step last = solve.last();
            assertThat(last.model().tensors().keySet())
                    .as("the names of the tensors of %s, which must leave some to the framework", which)
                    .noneMatch(name -> name.matches("(error\\.|probe\\.|background).*"));
            AtomicInteger calls = new AtomicInteger();
            Task task = withSource(task(which, UNLIMITED), (_, _) -> calls.incrementAndGet());
            O planned = type.options().cast(solve.plan().options());
            Model loaded = type.load(planned, task, stored(last.model().tensors()));
            assertSameBits(solve.problem().valuesOf(loaded), last.values(), "the reloaded solution of " + which);
            ErrorMap errors = solve.quality().errors();
            if (errors != null) {
                ErrorMap again = type.loadErrors(planned, task, loaded, copy(errors.tensors()), last.number());
                ExactProblem.Points points = solve.problem().inside();
                for (int k = 0; k < task.equations().count(); k++) {
                    assertSameBits(
                            points.of(again.field(k)), points.of(errors.field(k)), "the reloaded error of " + which);
                }
            }
            assertThat(calls.get())
                    .as("the evaluations of the source while %s was reloaded", which)
                    .isZero();
        });
    }

    /** Planning again with the plan's options gives the same options and the same solve, as a stored run needs. */
    @Test
    public void plansAgainFromThePlansOptions() {
        forEachAccepted(which -> {
            Plan again = replanned(which);
            assertThat(again.options())
                    .as("the options of %s after planning again", which)
                    .usingRecursiveComparison()
                    .isEqualTo(solved(which).plan().options());
            assertRepeats(which, again, Map.of(), "after planning again");
        });
    }

    /** A solve goes on from a checkpoint with the same bits, and a finished solve stays finished. */
    @Test
    public void resumesToTheSameBits() {
        forEachAccepted(which -> {
            Solve solve = solved(which);
            Step saved = solve.steps()
                    .get(Math.min(FIRST_STEPS / 2, Math.max(solve.last().number() - 1, 1)) - 1);
            Plan again = replanned(which);
            try (Iteration resumed = again.start(stored(saved.state()))) {
                assertAtStep(solve.problem(), resumed, saved, which + " just after resuming");
            }
            assertRepeats(which, again, stored(saved.state()), "after resuming from step " + saved.number());
            try (Iteration finished = again.start(stored(solve.last().state()))) {
                assertThat(finished.outcome(0))
                        .as("the outcome of %s after resuming at the end", which)
                        .contains(solve.outcome());
                assertAtStep(solve.problem(), finished, solve.last(), which + " after resuming at the end");
            }
        });
    }

    /** The number of threads changes no bit. */
    @Test
    public void givesTheSameBitsOnAnyNumberOfThreads() {
        forEachAccepted(which -> assertRepeats(
                which,
                type.plan(options(which), task(which, new Budget(null, OTHER_THREADS))),
                Map.of(),
                "on " + OTHER_THREADS + " threads"));
    }

    /** A model keeps its values while the solve goes on, since the framework evaluates it on other threads. */
    @Test
    public void laterStepsLeaveAModelUnchanged() {
        forEachAccepted(which -> {
            Solve solve = solved(which);
            for (Step step : solve.steps()) {
                assertSameBits(
                        solve.problem().valuesOf(step.model()),
                        step.values(),
                        "the model of " + which + " from step " + step.number() + ", after later steps");
            }
        });
    }

    /** Outside the domain, a model gives the exterior data and its error is 0. */
    @Test
    public void givesTheExteriorDataOutside() {
        forEachAccepted(which -> {
            Solve solve = solved(which);
            Equations equations = solve.problem().equations();
            ExactProblem.Points points = solve.problem().outside();
            ErrorMap errors = solve.quality().errors();
            for (int k = 0; k < equations.count(); k++) {
                double[] exterior = points.of(equations.field(k).problem().exterior());
                double[] values = points.of(solve.last().model().field(k));
                assertThat(PlainVectors.norm(PlainVectors.along(values, -1, exterior)))
                        .as("the departure of %s from the exterior data outside the domain", which)
                        .isCloseTo(0, within(ROUNDING));
                if (errors != null) {
                    assertThat(PlainVectors.norm(points.of(errors.field(k))))
                            .as("the estimated error of %s outside the domain", which)
                            .isZero();
                }
            }
        });
    }

    private void assertRepeats(MethodCase which, Plan plan, Map<String, Tensor> state, String how) {
        Solve solve = solved(which);
        boolean isWhole = which == accepted().getFirst();
        String what = which + " " + how;
        try (Iteration iteration = plan.start(state)) {
            for (Step expected : solve.steps()) {
                if (expected.number() > iteration.steps() && (isWhole || expected.number() <= FIRST_STEPS)) {
                    double loss = Double.NaN;
                    while (iteration.steps() < expected.number()
                            && iteration.outcome(0).isEmpty()) {
                        loss = step(which, iteration);
                    }
                    assertAtStep(solve.problem(), iteration, expected, what);
                    assertSameBits(new double[] {loss}, new double[] {expected.loss()}, "the loss of " + what);
                }
            }
            if (isWhole) {
                assertThat(iteration.outcome(0)).as("the outcome of %s", what).contains(solve.outcome());
                assertSameBits(
                        new double[] {iteration.audit().estimatedError()},
                        new double[] {solve.quality().estimatedError()},
                        "the estimate of " + what);
            }
        }
    }

    private static void assertAtStep(ExactProblem problem, Iteration iteration, Step expected, String what) {
        assertThat(iteration.steps()).as("the steps of %s", what).isEqualTo(expected.number());
        assertSameBits(problem.valuesOf(iteration.model()), expected.values(), "the solution of " + what);
    }

    /** Shows only the first number that differs, and not hundreds of them. */
    private static void assertSameBits(double[] actual, double[] expected, String what) {
        assertThat(actual.length).as("the number of values in %s", what).isEqualTo(expected.length);
        int first = Arrays.mismatch(actual, expected);
        if (first >= 0) {
            throw new AssertionError(what + " has " + actual[first] + " in place of " + expected[first]);
        }
    }

    /** Reports every case that breaks a law, and names the case in which the method throws an exception. */
    private void forEachAccepted(Consumer<MethodCase> law) {
        assertAll(accepted().stream().map(which -> () -> {
            try {
                law.accept(which);
            } catch (RuntimeException e) {
                throw new AssertionError("the method accepted " + which + " and then threw " + e, e);
            }
        }));
    }

    private Offer offer(MethodCase which, Budget budget) {
        return type.offer(options(which), task(which, budget));
    }

    private Task task(MethodCase which, Budget budget) {
        assertThat(accuracy(which))
                .as("the accuracy that the test chose for %s", which)
                .isPositive()
                .isLessThanOrEqualTo(LOOSEST_ACCURACY);
        ExactProblem problem = Catalogue.of(which);
        return new Task(_ -> problem.equations(), problem.goal(), accuracy(which), SEED, budget);
    }

    private Plan replanned(MethodCase which) {
        return type.plan(type.options().cast(solved(which).plan().options()), task(which, UNLIMITED));
    }

    private Solve solved(MethodCase which) {
        return solves.computeIfAbsent(which, this::solve);
    }

    private Solve solve(MethodCase which) {
        ExactProblem problem = Catalogue.of(which);
        Plan plan = type.plan(options(which), task(which, UNLIMITED));
        List<Step> steps = new ArrayList<>();
        try (Iteration iteration = plan.start(Map.of())) {
            Optional<Outcome> outcome = Optional.empty();
            while (outcome.isEmpty()) {
                double loss = step(which, iteration);
                outcome = iteration.outcome(0);
                if (iteration.steps() <= FIRST_STEPS || outcome.isPresent()) {
                    Model model = iteration.model();
                    steps.add(new Step(iteration.steps(), loss, model, problem.valuesOf(model), iteration.state()));
                }
            }
            return new Solve(problem, plan, steps, outcome.orElseThrow(), iteration.audit());
        }
    }

    private static double step(MethodCase which, Iteration iteration) {
        int before = iteration.steps();
        assertThat(before).as("the steps of %s without an outcome", which).isLessThan(MOST_STEPS);
        double loss = iteration.step(0);
        assertThat(iteration.steps())
                .as("the count of the steps of %s after one more", which)
                .isEqualTo(before + 1);
        return loss;
    }

    /** A source that is known to be zero stays, since asking whether it is zero evaluates nothing. */
    private static Task withSource(Task task, Field source) {
        return task.fixedAt(new Equations(task.equations().fields().stream()
                .map(field -> {
                    Problem problem = field.problem();
                    return problem.source().isZero()
                            ? field
                            : field.with(
                                    new Problem(problem.equation(), source, problem.initial(), problem.exterior()));
                })
                .toList()));
    }

    /** Returns tensors as a file gives them back: copied, and beside one of the framework's. */
    private static Map<String, Tensor> stored(Map<String, Tensor> tensors) {
        Map<String, Tensor> stored = copy(tensors);
        stored.put("probe.contract", Tensor.vector(1));
        return stored;
    }

    private static Map<String, Tensor> copy(Map<String, Tensor> tensors) {
        Map<String, Tensor> copy = new HashMap<>();
        tensors.forEach((name, tensor) -> {
            assertThat(IntStream.of(tensor.shape()).reduce(1, Math::multiplyExact))
                    .as("the size that the shape of the tensor %s gives", name)
                    .isEqualTo(tensor.data().length);
            copy.put(name, new Tensor(tensor.shape().clone(), tensor.data().clone()));
        });
        return copy;
    }
}
