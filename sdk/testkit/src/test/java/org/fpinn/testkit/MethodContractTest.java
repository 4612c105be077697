package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Model;
import org.fpinn.spi.Offer;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MethodContractTest {
    private enum Fault {
        NONE,
        REFUSES_ALL,
        NO_REASON,
        COST_BY_THREADS,
        WRONG_SIGN,
        IGNORES_TERMS,
        IGNORES_COUPLING,
        IGNORES_TIME,
        IGNORES_GOAL,
        IGNORES_BOUNDARY_VALUES,
        THROWS,
        CLAIMS_TOO_SOON,
        LOW_ESTIMATE,
        OWN_ACCURACY,
        NEVER_CONVERGES,
        IGNORES_BUDGET,
        TAKES_NO_STEP,
        STORES_FLOATS,
        LOADS_WITH_SOURCE,
        TAKEN_NAME,
        LOSES_ERRORS,
        DRIFTING_OPTIONS,
        FORGETS_CHANGE,
        FORGETS_ALL,
        DEPENDS_ON_THREADS,
        REUSES_MODEL,
        ZERO_OUTSIDE
    }

    record Cells(int first) {}

    /** Solves {@code -a u'' = f} by differences, on a grid that doubles in each step. */
    private record Doubling(Fault fault) implements MethodType<Cells> {
        @Override
        public String name() {
            return "sample";
        }

        @Override
        public String description() {
            return "A sample.";
        }

        @Override
        public Class<Cells> options() {
            return Cells.class;
        }

        @Override
        public Offer offer(Cells options, Task task) {
            Problem problem = task.problem();
            List<Term> terms = problem.equation().terms();
            boolean serves = fault != Fault.REFUSES_ALL
                    && terms.getFirst().operator() instanceof LocalDiffusion
                    && (terms.size() == 1 || fault == Fault.IGNORES_TERMS)
                    && (problem.equation().time() == null || fault == Fault.IGNORES_TIME)
                    && (task.goal() instanceof Goal.Eigenvalues
                            ? fault == Fault.IGNORES_GOAL
                            : task.isPlain() || fault == Fault.IGNORES_COUPLING);
            return serves
                    ? new Offer.Cost(
                            fault == Fault.COST_BY_THREADS ? 1.0 / task.budget().threads() : 1)
                    : new Offer.Refusal(fault == Fault.NO_REASON ? "" : "this is not Poisson's equation");
        }

        @Override
        public Plan plan(Cells options, Task task) {
            return new GridPlan(
                    fault, task, fault == Fault.DRIFTING_OPTIONS ? new Cells(2 * options.first()) : options);
        }

        @Override
        public Model load(Cells options, Task task, Map<String, Tensor> tensors) {
            double[] u = Tensor.read(tensors, "u", -1);
            if (fault == Fault.LOADS_WITH_SOURCE
                    && Double.isNaN(task.problem().source().value(new double[1], 0))) {
                throw new IllegalArgumentException("the source is not a number");
            }
            return new Polyline(fault, task.equations(), u);
        }

        @Override
        public ErrorMap loadErrors(Cells options, Task task, Model model, Map<String, Tensor> tensors, int steps) {
            return ErrorMap.of(fault == Fault.LOSES_ERRORS ? model : load(options, task, tensors));
        }
    }

    private record GridPlan(Fault fault, Task task, Cells options) implements Plan {
        @Override
        public long memoryBytes() {
            return 0;
        }

        @Override
        public Iteration start(Map<String, Tensor> state) {
            return new Refining(fault, task, options.first(), fault == Fault.FORGETS_ALL ? Map.of() : state);
        }
    }

    private record Polyline(Fault fault, Equations equations, double[] u) implements Model {
        /** A method that ignores the coupling gives every field the first one's values. */
        @Override
        public Model field(int index) {
            return this;
        }

        @Override
        public double[] evaluate(double[][] places, double[] times) {
            Domain domain = problem().domain();
            return Arrays.stream(places)
                    .mapToDouble(x -> {
                        double share = 0.5 + (x[0] - domain.center()[0]) / (2 * domain.radius());
                        if (share <= 0 || share >= 1) {
                            return fault == Fault.ZERO_OUTSIDE
                                    ? 0
                                    : problem().exterior().value(x, 0);
                        }
                        double position = share * (u.length - 1);
                        int i = (int) position;
                        return u[i] + (position - i) * (u[i + 1] - u[i]);
                    })
                    .toArray();
        }

        @Override
        public Map<String, Tensor> tensors() {
            Tensor values = Tensor.vector(Arrays.stream(u)
                    .map(value -> fault == Fault.STORES_FLOATS ? (double) (float) value : value)
                    .toArray());
            return fault == Fault.TAKEN_NAME ? Map.of("u", values, "error.u", values) : Map.of("u", values);
        }
    }

    private static final class Refining implements Iteration {
        /** The last grid has 4,096 cells, which is far more than any accuracy here needs. */
        private static final int MOST_STEPS = 10;

        private final Fault fault;
        private final Task task;
        private final int firstCells;
        private double[] u = new double[2];
        private double change = Double.POSITIVE_INFINITY;
        private int steps;

        Refining(Fault fault, Task task, int firstCells, Map<String, Tensor> state) {
            this.fault = fault;
            this.task = task;
            this.firstCells = firstCells;
            if (!state.isEmpty()) {
                u = Tensor.read(state, "u", -1);
                steps = (int) Tensor.read(state, "steps", 1)[0];
                change = fault == Fault.FORGETS_CHANGE ? change : Tensor.read(state, "change", 1)[0];
            }
        }

        @Override
        public double step(double seconds) {
            if (fault == Fault.THROWS) {
                throw new UnsupportedOperationException("not yet");
            }
            double[] fine = solve(firstCells << steps);
            if (steps > 0) {
                double[] difference = new double[fine.length];
                Arrays.setAll(difference, i -> fine[i] - (u[i / 2] + u[(i + 1) / 2]) / 2);
                change = PlainVectors.norm(difference) / PlainVectors.norm(fine);
            }
            if (fault == Fault.REUSES_MODEL) {
                Arrays.fill(u, 0);
            }
            u = fine;
            steps++;
            return change * change;
        }

        /** Marches from the left end, and then adds the line that meets the boundary values. */
        private double[] solve(int cells) {
            Problem problem = task.problem();
            double left = problem.domain().center()[0] - problem.domain().radius();
            double h = 2 * problem.domain().radius() / cells;
            Field a = problem.equation().terms().getFirst().coefficient();
            double factor = switch (fault) {
                case WRONG_SIGN -> -1;
                case CLAIMS_TOO_SOON -> 1 + 5 * task.accuracy();
                case DEPENDS_ON_THREADS -> 1 + 1e-14 * task.budget().threads();
                default -> 1;
            };
            double[] v = new double[cells + 1];
            for (int i = 1; i < cells; i++) {
                double[] x = {left + i * h};
                v[i + 1] =
                        2 * v[i] - v[i - 1] - factor * h * h * problem.source().value(x, 0) / a.value(x, 0);
            }
            Field exterior = fault == Fault.IGNORES_BOUNDARY_VALUES ? Field.ZERO : problem.exterior();
            double start = exterior.value(new double[] {left}, 0);
            double end = exterior.value(new double[] {left + cells * h}, 0) - v[cells];
            Arrays.setAll(v, i -> v[i] + start + (end - start) * i / cells);
            return v;
        }

        @Override
        public int steps() {
            return steps;
        }

        @Override
        public double progress(double seconds) {
            return (double) steps / MOST_STEPS;
        }

        @Override
        public Optional<Outcome> outcome(double seconds) {
            if (change <= task.accuracy() || steps == MOST_STEPS) {
                return Optional.of(steps == MOST_STEPS ? Outcome.SIZE : Outcome.ACCURACY);
            }
            boolean mayEnd = fault != Fault.IGNORES_BUDGET && (steps > 0 || fault == Fault.TAKES_NO_STEP);
            return mayEnd && task.budget().isSpent(seconds) ? Optional.of(Outcome.MAX_SECONDS) : Optional.empty();
        }

        @Override
        public Model model() {
            return new Polyline(fault, task.equations(), u);
        }

        @Override
        public Quality audit() {
            double estimate = switch (fault) {
                case LOW_ESTIMATE -> change / 100;
                case NEVER_CONVERGES -> 1;
                default -> change;
            };
            double accuracy = fault == Fault.OWN_ACCURACY ? 0.5 : task.accuracy();
            ErrorMap errors = ErrorMap.of(new Polyline(Fault.NONE, task.equations(), PlainVectors.times(change, u)));
            return new Quality(Double.NaN, estimate, accuracy, Quality.NONE.limit(), List.of(), List.of(), errors);
        }

        @Override
        public Map<String, Tensor> state() {
            return Map.of(
                    "u", Tensor.vector(u.clone()), "steps", Tensor.vector(steps), "change", Tensor.vector(change));
        }
    }

    private static MethodContract<Cells> contract(Fault fault) {
        return new MethodContract<>(new Doubling(fault), new Cells(8)) {};
    }

    private static MethodContract<Cells> contract(Fault fault, double accuracy) {
        return new MethodContract<>(new Doubling(fault), new Cells(8)) {
            @Override
            protected double accuracy(MethodCase which) {
                return accuracy;
            }
        };
    }

    @Test
    void aSoundMethodPasses() {
        MethodContract<Cells> contract = contract(Fault.NONE);
        assertThat(contract.accepted())
                .containsExactly(
                        MethodCase.POISSON,
                        MethodCase.SHIFTED_INTERVAL,
                        MethodCase.VARYING_COEFFICIENT,
                        MethodCase.BOUNDARY_VALUES);
        contract.acceptsACaseAndExplainsEachRefusal();
        contract.offerIsRepeatable();
        contract.solvesEveryCaseThatItAccepts();
        contract.estimateIsHonest();
        contract.convergesOnSomeCase();
        contract.endsWhenTheBudgetIsSpent();
        contract.reloadsWithoutTheSource();
        contract.plansAgainFromThePlansOptions();
        contract.resumesToTheSameBits();
        contract.givesTheSameBitsOnAnyNumberOfThreads();
        contract.laterStepsLeaveAModelUnchanged();
        contract.givesTheExteriorDataOutside();
    }

    @Test
    void aFaultyOfferIsCaught() {
        Named.assertCaught(contract(Fault.REFUSES_ALL)::acceptsACaseAndExplainsEachRefusal, "the accepted cases");
        Named.assertCaught(contract(Fault.NO_REASON)::acceptsACaseAndExplainsEachRefusal, "the reason for refusing");
        Named.assertCaught(contract(Fault.COST_BY_THREADS)::offerIsRepeatable, "the later offers");
        Named.assertCaught(contract(Fault.THROWS)::solvesEveryCaseThatItAccepts, "accepted POISSON and then threw");
    }

    @Test
    void aWrongSolutionIsCaughtEvenAtTheLoosestAccuracy() {
        Map<Fault, List<MethodCase>> spoiled = Map.of(
                Fault.WRONG_SIGN, List.of(MethodCase.POISSON),
                Fault.IGNORES_TERMS,
                        List.of(
                                MethodCase.ADVECTION,
                                MethodCase.LINEAR_REACTION,
                                MethodCase.NONLINEAR_REACTION,
                                MethodCase.OWN_STENCIL),
                Fault.IGNORES_COUPLING, List.of(MethodCase.NONLINEAR_ADVECTION, MethodCase.SYSTEM),
                Fault.IGNORES_TIME, List.of(MethodCase.FIRST_ORDER_TIME),
                Fault.IGNORES_GOAL, List.of(MethodCase.EIGENVALUES),
                Fault.IGNORES_BOUNDARY_VALUES, List.of(MethodCase.BOUNDARY_VALUES));
        spoiled.forEach((fault, cases) -> cases.forEach(which ->
                Named.assertCaught(contract(fault, 1e-2)::solvesEveryCaseThatItAccepts, "the true error of " + which)));
        Named.assertCaught(contract(Fault.NONE, 0.1)::solvesEveryCaseThatItAccepts, "the accuracy that the test chose");
    }

    @Test
    void aDishonestOrUselessEstimateIsCaught() {
        Named.assertCaught(contract(Fault.CLAIMS_TOO_SOON)::estimateIsHonest, "claims to have converged");
        Named.assertCaught(contract(Fault.LOW_ESTIMATE)::estimateIsHonest, "the estimate of POISSON");
        Named.assertCaught(contract(Fault.OWN_ACCURACY)::estimateIsHonest, "the accuracy in the quality");
        Named.assertCaught(contract(Fault.NEVER_CONVERGES)::convergesOnSomeCase, "any case has converged");
    }

    @Test
    void aMisusedBudgetIsCaught() {
        Named.assertCaught(contract(Fault.IGNORES_BUDGET)::endsWhenTheBudgetIsSpent, "when the budget is spent");
        Named.assertCaught(contract(Fault.TAKES_NO_STEP)::endsWhenTheBudgetIsSpent, "before any step");
    }

    @Test
    void aFaultyModelIsCaught() {
        Named.assertCaught(contract(Fault.STORES_FLOATS)::reloadsWithoutTheSource, "the reloaded solution");
        Named.assertCaught(contract(Fault.LOSES_ERRORS)::reloadsWithoutTheSource, "the reloaded error");
        Named.assertCaught(contract(Fault.LOADS_WITH_SOURCE)::reloadsWithoutTheSource, "evaluations of the source");
        Named.assertCaught(contract(Fault.TAKEN_NAME)::reloadsWithoutTheSource, "the names of the tensors");
        Named.assertCaught(contract(Fault.REUSES_MODEL)::laterStepsLeaveAModelUnchanged, "after later steps");
        Named.assertCaught(contract(Fault.ZERO_OUTSIDE)::givesTheExteriorDataOutside, "from the exterior data");
    }

    @Test
    void aSolveThatDoesNotRepeatIsCaught() {
        Named.assertCaught(contract(Fault.DRIFTING_OPTIONS)::plansAgainFromThePlansOptions, "after planning again");
        Named.assertCaught(contract(Fault.FORGETS_CHANGE)::resumesToTheSameBits, "after resuming at the end");
        Named.assertCaught(contract(Fault.FORGETS_ALL)::resumesToTheSameBits, "just after resuming");
        Named.assertCaught(contract(Fault.DEPENDS_ON_THREADS)::givesTheSameBitsOnAnyNumberOfThreads, "on 3 threads");
    }

    @Test
    void aTestCanGiveOptionsForOneCase() {
        var contract = new MethodContract<>(new Doubling(Fault.NONE), new Cells(8)) {
            @Override
            protected Cells options(MethodCase which) {
                // A grid without cells cannot be solved on, so the failure shows which case got these options.
                return which == MethodCase.SHIFTED_INTERVAL ? new Cells(0) : super.options(which);
            }
        };
        Named.assertCaught(contract::solvesEveryCaseThatItAccepts, "SHIFTED_INTERVAL");
    }

    /** The kit's quadrature applies each term, and shares no formula with the sources of the cases. */
    @ParameterizedTest
    @EnumSource(MethodCase.class)
    void theExactSolutionSatisfiesItsEquation(MethodCase which) {
        ExactProblem exact = Catalogue.of(which);
        double[] x = exact.inside().places()[0];
        double t = exact.inside().times()[0];
        double[] values =
                exact.solutions().stream().mapToDouble(u -> u.value(x, t)).toArray();
        for (int k = 0; k < values.length; k++) {
            Problem problem = exact.equations().field(k).problem();
            Field u = exact.solutions().get(k);
            double left =
                    exact.eigenvalues().isEmpty() ? 0 : -exact.eigenvalues().get(k) * values[k];
            double noise = 0;
            for (Term term : problem.equation().terms()) {
                Estimate value = ReferenceScheme.apply(term.operator(), problem.domain(), u, x, t);
                left += term.coefficient().value(x, t) * value.mean();
                noise += 5 * value.standardError();
            }
            for (CoupledTerm term : exact.equations().field(k).coupled()) {
                left += term.factor().value(values, x, t)
                        * (term.operator() == null
                                ? 1
                                : ReferenceScheme.apply(term.operator(), problem.domain(), u, x, t)
                                        .mean());
            }
            if (problem.equation().time() != null) {
                var stencil = new RecordingStencil(problem.domain(), x, t, new SplittableRandom(1));
                problem.equation().time().emit(stencil);
                left += stencil.apply(u);
            }
            assertThat(left).isCloseTo(problem.source().value(x, t), within(noise + 1e-5));
        }
    }
}
