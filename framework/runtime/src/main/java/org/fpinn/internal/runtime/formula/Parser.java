package org.fpinn.internal.runtime.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.formula.Expression.Scalar;
import org.fpinn.internal.runtime.formula.Token.Kind;
import org.fpinn.internal.runtime.text.Numbers;

/** Parses by precedence climbing. Only nesting recurses, so a sum of any length needs no stack. */
final class Parser {
    static final int MAX_DEPTH = 250;

    private static final int LOOSEST = 1;
    private static final int COMPARISON = 3;
    private static final int POWER = 6;

    private record Infix(Operation operation, int precedence) {}

    private static final Map<String, Infix> INFIX = Map.ofEntries(
            Map.entry("or", new Infix(Operation.OR, LOOSEST)),
            Map.entry("and", new Infix(Operation.AND, 2)),
            Map.entry("<", new Infix(Operation.LESS, COMPARISON)),
            Map.entry("<=", new Infix(Operation.AT_MOST, COMPARISON)),
            Map.entry(">", new Infix(Operation.GREATER, COMPARISON)),
            Map.entry(">=", new Infix(Operation.AT_LEAST, COMPARISON)),
            Map.entry("==", new Infix(Operation.EQUAL, COMPARISON)),
            Map.entry("!=", new Infix(Operation.UNEQUAL, COMPARISON)),
            Map.entry("+", new Infix(Operation.ADD, 4)),
            Map.entry("-", new Infix(Operation.SUBTRACT, 4)),
            Map.entry("*", new Infix(Operation.MULTIPLY, 5)),
            Map.entry("/", new Infix(Operation.DIVIDE, 5)),
            Map.entry("^", new Infix(Operation.POW, POWER)));

    private final Tokens tokens;
    private final Names names;
    private final Graph graph;
    private final Calls calls;
    private int depth;

    /** Whether the parser is directly inside dot, norm, sum or prod, where x is the whole place. */
    private boolean vectors;

    Parser(Tokens tokens, Names names, Graph graph) {
        this.tokens = tokens;
        this.names = names;
        this.graph = graph;
        this.calls = new Calls(graph);
    }

    /** Parses the whole text and returns the step that computes it. */
    int formula() {
        if (tokens.peek().kind() == Kind.END) {
            throw new BadInputException("the formula is empty; write a number or an expression such as 1 - r2");
        }
        Expression result = expression(LOOSEST);
        if (tokens.peek().kind() != Kind.END) {
            throw unexpected(tokens.peek());
        }
        return result.component(graph, 0);
    }

    private Expression expression(int loosest) {
        if (depth++ > MAX_DEPTH) {
            throw tokens.peek().refusal("the formula nests more than " + MAX_DEPTH + " levels deep; flatten it");
        }
        Expression left = prefixed();
        Expression compared = null;
        while (true) {
            Infix infix = tokens.peek().kind() == Kind.SYMBOL
                    ? INFIX.get(tokens.peek().text())
                    : null;
            if (infix == null || infix.precedence() < loosest) {
                depth--;
                return left;
            }
            Token symbol = tokens.next();
            Expression right = expression(Math.min(infix.precedence() + 1, POWER));
            if (infix.precedence() == COMPARISON && compared != null) {
                // As in mathematics, a < b < c says that a < b and b < c.
                left = calls.apply(
                        symbol, Operation.AND, left, calls.apply(symbol, infix.operation(), compared, right));
            } else {
                left = calls.apply(symbol, infix.operation(), left, right);
            }
            compared = infix.precedence() == COMPARISON ? right : null;
        }
    }

    private Expression prefixed() {
        Token token = tokens.next();
        if (token.is("-")) {
            return calls.apply(token, Operation.NEGATE, expression(POWER));
        }
        if (token.is("+")) {
            return expression(POWER);
        }
        if (token.is("not")) {
            return calls.apply(token, Operation.EQUAL, expression(COMPARISON), new Scalar(graph.constant(0)));
        }
        Expression operand = primary(token);
        if (tokens.peek().is("\u00b2") || tokens.peek().is("\u00b3")) {
            Token power = tokens.next();
            return calls.apply(power, Operation.POW, operand, new Scalar(graph.constant(power.is("\u00b2") ? 2 : 3)));
        }
        return operand;
    }

    private Expression primary(Token token) {
        if (token.kind() == Kind.NUMBER) {
            return new Scalar(graph.constant(Numbers.parse(token.text())
                    .orElseThrow(() -> token.refusal(token.quoted() + " is too large; numbers end near 1.8e308"))));
        }
        if (token.kind() == Kind.NAME) {
            return named(token);
        }
        if (token.is("(")) {
            Expression inner = expression(LOOSEST);
            close(token, ")");
            return inner;
        }
        if (token.is("[")) {
            if (!vectors) {
                throw token.refusal("[ ] makes a list, which belongs inside dot, norm, sum or prod; group with ( )");
            }
            return calls.list(arguments(token, "]", false));
        }
        throw token.refusal(
                token.kind() == Kind.END
                        ? "the formula ends too soon; a number, a name or ( must follow"
                        : "a number, a name or ( must come before " + token.quoted());
    }

    private Expression named(Token name) {
        if (tokens.peek().is("[")) {
            throw tokens.peek().refusal("components are written x1, x2, ... and count from 1; arguments go in ( )");
        }
        if (!tokens.peek().is("(")) {
            return names.resolve(name, vectors);
        }
        if (!Calls.isFunction(name.text())) {
            throw names.isKnown(name.text())
                    ? tokens.peek().refusal(name.quoted() + " is not a function; write * to multiply by it")
                    : Calls.unknown(name);
        }
        return calls.call(name, arguments(tokens.next(), ")", vectors || Calls.takesVectors(name.text())));
    }

    private List<Expression> arguments(Token opening, String closing, boolean ofVectors) {
        boolean outside = vectors;
        vectors = ofVectors;
        List<Expression> arguments = new ArrayList<>();
        if (!tokens.peek().is(")")) {
            do {
                arguments.add(expression(LOOSEST));
            } while (tokens.take(","));
        }
        close(opening, closing);
        vectors = outside;
        return arguments;
    }

    private void close(Token opening, String closing) {
        if (tokens.peek().kind() == Kind.END) {
            throw opening.refusal("this " + opening.text() + " is never closed; add a " + closing);
        }
        if (!tokens.take(closing)) {
            throw unexpected(tokens.peek());
        }
    }

    /** Explains a token that stands where an operator should. */
    private static BadInputException unexpected(Token token) {
        if (token.is(")") || token.is("]")) {
            String opening = token.is(")") ? "(" : "[";
            return token.refusal("this " + token.text() + " has no " + opening + " to close; remove it or add one");
        }
        if (token.is(",")) {
            return token.refusal("a comma only separates a function's arguments; write decimals with a point");
        }
        return token.refusal("an operator is missing before " + token.quoted() + "; write * to multiply");
    }
}
