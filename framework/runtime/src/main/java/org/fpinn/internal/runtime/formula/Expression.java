package org.fpinn.internal.runtime.formula;

/**
 * What a part of a formula stands for. The place and lists of numbers stay whole until arithmetic needs their
 * components, so that {@code dot(c, x)} is one step whatever the dimension.
 */
sealed interface Expression {
    /** Returns the number of components, which is 0 for a scalar. */
    int length();

    /** Returns the step that computes a component. A scalar is each of its own components. */
    int component(Graph graph, int index);

    record Scalar(int step) implements Expression {
        @Override
        public int length() {
            return 0;
        }

        @Override
        public int component(Graph graph, int index) {
            return step;
        }
    }

    record Place(int length) implements Expression {
        @Override
        public int component(Graph graph, int index) {
            return graph.input(Operation.COORDINATE, index);
        }
    }

    record Constants(double[] values) implements Expression {
        @Override
        public int length() {
            return values.length;
        }

        @Override
        public int component(Graph graph, int index) {
            return graph.constant(values[index]);
        }
    }

    record Components(int[] steps) implements Expression {
        @Override
        public int length() {
            return steps.length;
        }

        @Override
        public int component(Graph graph, int index) {
            return steps[index];
        }
    }
}
