package org.fpinn.internal.cli;

import com.google.common.base.Ascii;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Formulas;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Option;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.SweepRunner;

/** Operators, sound and faulty, that tests pack into plugin jars. */
public final class SampleExtensions {
    private SampleExtensions() {}

    public record Options(
            @Option(help = "How fast it decays.", byDefault = "1", above = 0)
            double decayRate) {}

    public record Unreadable(
            @Option(help = "No run file can give this.") Map<String, Double> table) {}

    public abstract static class Named<O extends Record> implements OperatorType<O> {
        @Override
        public String name() {
            return "decay";
        }

        @Override
        public String description() {
            return Ascii.toUpperCase("linear decay");
        }

        @Override
        public Operator create(O options, Domain domain) {
            return new Reaction((u, _, _) -> u);
        }
    }

    public static class Decay extends Named<Options> {
        @Override
        public Class<Options> options() {
            return Options.class;
        }
    }

    public static final class Namesake extends Decay {
        @Override
        public String name() {
            return "advection";
        }
    }

    public static final class Unbuildable extends Decay {
        public Unbuildable() {
            throw new IllegalStateException("no licence file");
        }
    }

    public static final class Crashing extends Decay {
        @Override
        public Operator create(Options options, Domain domain) {
            throw new ArithmeticException("the table is singular");
        }
    }

    public static final class Undefined extends Decay {
        @Override
        public Operator create(Options options, Domain domain) {
            return (StencilOperator) stencil -> stencil.center(Double.NaN);
        }
    }

    public static final class Untyped extends Named<Unreadable> {
        @Override
        public Class<Unreadable> options() {
            return Unreadable.class;
        }
    }

    public static class Injected extends Decay {
        private final Formulas formulas;

        @Inject
        public Injected(Formulas formulas) {
            this.formulas = formulas;
        }

        @Override
        public String description() {
            return "Decays at " + formulas.parse("1 + x1*t", 1).value(new double[] {2}, 3) + ".";
        }
    }

    public static class Greedy extends Decay {
        @Inject
        public Greedy(Thread unusedThread) {}
    }

    public static class Queue implements SweepRunner {
        @Override
        public boolean accepts(String master) {
            return master.startsWith("queue:");
        }

        @Override
        public void run(String master, Cases cases) throws IOException {
            for (int index = 0; index < cases.count(); index++) {
                Path input = cases.scratch().resolve("in" + index);
                cases.export(index, input, cases.scratch().resolve("run" + index));
                cases.fail(
                        index,
                        master + " is full for "
                                + Files.readAllLines(input.resolve("run.yaml")).get(1));
            }
        }
    }
}
