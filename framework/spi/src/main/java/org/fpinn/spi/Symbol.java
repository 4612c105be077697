package org.fpinn.spi;

import java.util.List;
import java.util.function.Function;

/**
 * A number at a stencil's node, as a formula that a backend can evaluate on its own device. Its arithmetic is that of
 * {@link Dual}, and rates are taken along {@link #DISTANCE}.
 *
 * @param kind what it is
 * @param operands what it is made of
 * @param number a constant's value, a power's exponent, or an index among the numbers of the point, line or node
 */
@Experimental
public record Symbol(Kind kind, List<Symbol> operands, double number) {
    /** The node's place r on its line. */
    public static final Symbol DISTANCE = leaf(Kind.DISTANCE, 0);

    /** What a symbol can be. */
    public enum Kind {
        /** A constant. */
        CONSTANT,
        /** The node's place on its line. */
        DISTANCE,
        /** One of {@link Batch.Row#point()}. */
        OF_POINT,
        /** One of {@link Batch.Line#numbers()}. */
        OF_LINE,
        /** One of the node's {@link Batch.Line#nodeNumbers()}. */
        OF_NODE,
        /** The sum of two operands. */
        PLUS,
        /** The product of two operands. */
        TIMES,
        /** The first operand over the second. */
        OVER,
        /** The natural logarithm. */
        LOG,
        /** The exponential. */
        EXP,
        /** The exponential less 1, without cancellation. */
        EXPM1,
        /** A constant power. */
        POW
    }

    /**
     * Copies the operands.
     *
     * @param kind what it is
     * @param operands what it is made of
     * @param number its constant, exponent or index
     */
    public Symbol {
        operands = List.copyOf(operands);
    }

    /**
     * {@return a symbol with no operands}
     *
     * @param kind what it is
     * @param number its constant or index
     */
    public static Symbol leaf(Kind kind, double number) {
        return new Symbol(kind, List.of(), number);
    }

    /**
     * {@return a constant}
     *
     * @param value its value
     */
    public static Symbol of(double value) {
        return leaf(Kind.CONSTANT, value);
    }

    /**
     * {@return the sum}
     *
     * @param other the other summand
     */
    public Symbol plus(Symbol other) {
        return new Symbol(Kind.PLUS, List.of(this, other), 0);
    }

    /**
     * {@return the sum}
     *
     * @param constant the other summand
     */
    public Symbol plus(double constant) {
        return plus(of(constant));
    }

    /**
     * {@return the product}
     *
     * @param other the other factor
     */
    public Symbol times(Symbol other) {
        return new Symbol(Kind.TIMES, List.of(this, other), 0);
    }

    /**
     * {@return the product}
     *
     * @param constant the other factor
     */
    public Symbol times(double constant) {
        return times(of(constant));
    }

    /**
     * {@return the quotient}
     *
     * @param other the divisor
     */
    public Symbol over(Symbol other) {
        return new Symbol(Kind.OVER, List.of(this, other), 0);
    }

    /** {@return the natural logarithm} */
    public Symbol log() {
        return new Symbol(Kind.LOG, List.of(this), 0);
    }

    /** {@return the exponential} */
    public Symbol exp() {
        return new Symbol(Kind.EXP, List.of(this), 0);
    }

    /** {@return the exponential less 1} */
    public Symbol expm1() {
        return new Symbol(Kind.EXPM1, List.of(this), 0);
    }

    /**
     * {@return a power of this number, which must not be negative}
     *
     * @param exponent the exponent
     */
    public Symbol pow(double exponent) {
        return new Symbol(Kind.POW, List.of(this), exponent);
    }

    /**
     * {@return its value and rate, on the host}
     *
     * @param leaves gives those of the distance, and of the numbers of the point, the line and the node
     */
    public Dual evaluate(Function<Symbol, Dual> leaves) {
        List<Dual> parts =
                operands.stream().map(operand -> operand.evaluate(leaves)).toList();
        return switch (kind) {
            case CONSTANT -> new Dual(number, 0);
            case DISTANCE, OF_POINT, OF_LINE, OF_NODE -> leaves.apply(this);
            case PLUS -> parts.getFirst().plus(parts.getLast());
            case TIMES -> parts.getFirst().times(parts.getLast());
            case OVER -> parts.getFirst().over(parts.getLast());
            case LOG -> parts.getFirst().log();
            case EXP -> parts.getFirst().exp();
            case EXPM1 ->
                new Dual(
                        Math.expm1(parts.getFirst().value()),
                        parts.getFirst().exp().rate());
            case POW -> parts.getFirst().pow(number);
        };
    }
}
