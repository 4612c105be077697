package org.fpinn.internal.plugins.network.trial;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.numerics.stencil.PointStencil;
import org.fpinn.numerics.stencil.Schemes;
import org.fpinn.spi.Choice;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Equations;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;

/** The left side of each field's equation, with the scheme that suits that field. */
public record LeftSides(Equations equations, List<LeftSide> each) {
    /** Creates the left sides, given the scheme context of each field. */
    public static LeftSides of(Equations equations, Choice<SchemeType<?>> scheme, IntFunction<SchemeContext> contexts) {
        return new LeftSides(
                equations,
                IntStream.range(0, equations.count())
                        .mapToObj(field -> new LeftSide(
                                equations.field(field).problem().equation(),
                                Schemes.create(scheme, contexts.apply(field)),
                                scheme.type().name()))
                        .toList());
    }

    public LeftSides finerInTime() {
        return new LeftSides(equations, each.stream().map(LeftSide::finerInTime).toList());
    }

    public int sharedDirections() {
        return each.stream()
                .mapToInt(side -> side.scheme().sharedDirections())
                .max()
                .orElseThrow();
    }

    /** {@return whether some term needs the values of the solution} */
    public boolean needsValues() {
        return each.stream().anyMatch(LeftSide::hasReaction)
                || equations.fields().stream()
                        .flatMap(field -> field.coupled().stream())
                        .anyMatch(term -> !term.isLinear());
    }

    /** Emits a multiple of a coupled term's operator. */
    public void emit(CoupledTerm term, PointStencil stencil, double factor) {
        each.get(term.of()).emit(term.name(), Objects.requireNonNull(term.operator()), stencil, factor);
    }
}
