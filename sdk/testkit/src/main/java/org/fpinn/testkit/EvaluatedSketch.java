package org.fpinn.testkit;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Features;
import org.fpinn.spi.Field;
import org.fpinn.spi.Node;
import org.fpinn.spi.Symbol;

/** Evaluates each formula of a sketch at one node, and hands the result to a sink. */
final class EvaluatedSketch implements Features.Sketch {
    private final Node node;
    private final Features.Sink sink;
    private final List<Dual> leaves = new ArrayList<>();

    EvaluatedSketch(Node node, Features.Sink sink) {
        this.node = node;
        this.sink = sink;
    }

    private Symbol leaf(Dual value) {
        leaves.add(value);
        return Symbol.leaf(Symbol.Kind.OF_NODE, leaves.size() - 1);
    }

    private Dual evaluate(Symbol symbol) {
        return symbol.evaluate(leaf -> leaves.get((int) leaf.number()));
    }

    @Override
    public Symbol boundary() {
        return leaf(node.boundary());
    }

    @Override
    public Symbol clock() {
        return leaf(node.clock());
    }

    @Override
    public Symbol of(Field field) {
        return leaf(node.of(field));
    }

    @Override
    public void factor(Symbol factor) {
        sink.factor(evaluate(factor));
    }

    @Override
    public void input(Symbol input) {
        sink.input(evaluate(input));
    }
}
