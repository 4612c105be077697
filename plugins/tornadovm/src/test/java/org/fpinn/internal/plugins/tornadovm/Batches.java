package org.fpinn.internal.plugins.tornadovm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Dual;
import org.fpinn.spi.LineProgram;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Symbol;

/** Random batches whose rows each have a point and some directions of their own, and share other directions. */
record Batches(NetworkShape shape, int ownDirections, int sharedDirections, RandomGenerator random) {
    /** Rows have from {@code fewest} to {@code most} values, and up to a quarter as many tangent pairs. */
    Batch next(int size, int fewest, int most) {
        int own = 1 + ownDirections;
        int slots = shape.rayInputs() == 0 ? 0 : own + sharedDirections;
        List<Batch.Row> rows = new ArrayList<>();
        for (int row = 0; row < size; row++) {
            int[] vectors = new int[slots];
            for (int slot = 0; slot < slots; slot++) {
                vectors[slot] = slot < own ? sharedDirections + row * own + slot : slot - own;
            }
            int values = random.nextInt(fewest, most + 1);
            int pairs = random.nextInt(values / 4 + 1);
            rows.add(new SelfCheck.Row(entries(values, slots), entries(2 * pairs, slots), slots, vectors));
        }
        int vectors = slots == 0 ? 0 : sharedDirections + size * own;
        return new SelfCheck.Rows(rows, vectors, numbers(vectors * shape.rayInputs(), 1));
    }

    double[] parameters() {
        return numbers(shape.parameterCount(), 2 / Math.sqrt(shape.width() + shape.fanIn(0)));
    }

    double[] numbers(int count, double bound) {
        return random.doubles(count, -bound, bound).toArray();
    }

    private Batch.Entries entries(int count, int slots) {
        return new SelfCheck.Entries(
                count,
                numbers(count * shape.nodeInputs(), 1),
                numbers(count * shape.outputs(), 1),
                numbers(count, 1),
                random.ints(count, 0, Math.max(1, slots)).toArray(),
                numbers(count, 1));
    }

    /** Rows of lines, each with the entries that the program's own evaluation gives. Some lines share a rule. */
    Batch lines(int size, int mostLines, int mostNodes) {
        Symbol place =
                Symbol.DISTANCE.times(Symbol.leaf(Symbol.Kind.OF_LINE, 1)).plus(Symbol.leaf(Symbol.Kind.OF_POINT, 0));
        Symbol positive =
                place.times(place).plus(Symbol.leaf(Symbol.Kind.OF_NODE, 0).exp());
        List<Symbol> symbols = List.of(
                place,
                positive.log(),
                positive.pow(0.7),
                place.expm1(),
                place.times(1e-9).expm1().times(1e9),
                place.over(positive));
        var program = new LineProgram(
                1,
                2,
                1,
                symbols.subList(0, shape.nodeInputs()),
                symbols.reversed().subList(0, shape.outputs()),
                shape.rayInputs() == 0 ? List.of() : List.of(place, Symbol.DISTANCE));
        Batch plain = next(size, 0, 0);
        double[] shared = numbers(mostNodes, 1);
        List<Batch.Row> rows = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            Batch.Row row = plain.row(index);
            double[] point = numbers(1, 1);
            int count = random.nextInt(mostLines + 1);
            List<SelfCheck.Line> lines = IntStream.range(0, count)
                    .mapToObj(i -> new SelfCheck.Line(
                            random.nextBoolean() ? mostNodes : random.nextInt(1, mostNodes),
                            i < count / 3,
                            random.nextInt(Math.max(1, row.slotCount())),
                            numbers(2, 1),
                            random.nextInt(3) > 0 ? shared : numbers(mostNodes, 1),
                            random.nextDouble(),
                            random.nextDouble(),
                            numbers(mostNodes, 1),
                            numbers(2 * mostNodes, 1)))
                    .toList();
            rows.add(new SelfCheck.Row(
                    expanded(program, point, lines, false),
                    expanded(program, point, lines, true),
                    row.slotCount(),
                    row.slotVectors(),
                    point,
                    lines));
        }
        return new SelfCheck.Rows(rows, plain.vectorCount(), plain.vectors(), Optional.of(program));
    }

    private static Batch.Entries expanded(
            LineProgram program, double[] point, List<SelfCheck.Line> lines, boolean tangents) {
        var inputs = DoubleStream.builder();
        var weights = DoubleStream.builder();
        List<DoubleStream.Builder> scales = List.of(DoubleStream.builder(), DoubleStream.builder());
        var slots = IntStream.builder();
        int each = tangents ? 2 : 1;
        for (SelfCheck.Line line : lines) {
            for (int entry = 0; line.isTangent() == tangents && entry < each * line.count(); entry++) {
                int node = entry / each;
                Function<Symbol, Dual> leaves = leaf -> switch (leaf.kind()) {
                    case OF_POINT -> new Dual(point[0], 0);
                    case OF_LINE -> new Dual(line.numbers()[1], 0);
                    case OF_NODE -> new Dual(line.nodeNumbers()[each * node], line.nodeNumbers()[each * node + 1]);
                    default -> new Dual(line.shift() + line.scale() * line.rule()[node], 1);
                };
                ToDoubleFunction<Dual> ofInput = entry % each == 1 ? Dual::rate : Dual::value;
                ToDoubleFunction<Dual> ofFactor = tangents && entry % 2 == 0 ? Dual::rate : Dual::value;
                program.inputs().forEach(input -> inputs.add(ofInput.applyAsDouble(input.evaluate(leaves))));
                program.factors()
                        .forEach(factor ->
                                weights.add(line.weights()[node] * ofFactor.applyAsDouble(factor.evaluate(leaves))));
                for (int k = 0; k < program.rayScales().size(); k++) {
                    scales.get(k)
                            .add(ofInput.applyAsDouble(
                                    program.rayScales().get(k).evaluate(leaves)));
                }
                slots.add(line.slot());
            }
        }
        int[] all = slots.build().toArray();
        return new SelfCheck.Entries(
                all.length,
                inputs.build().toArray(),
                weights.build().toArray(),
                scales.getFirst().build().toArray(),
                all,
                scales.getLast().build().toArray());
    }
}
