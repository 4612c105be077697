package org.fpinn.internal.plugins.tornadovm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.fpinn.internal.plugins.tornadovm.kernels.Nodes;
import org.fpinn.spi.LineProgram;
import org.fpinn.spi.Symbol;

/**
 * A {@link LineProgram} as instructions for {@link Nodes}. A symbol that several formulas share is computed once, and a
 * register is reused after its last reader. With ray inputs, the number of a vector follows the numbers of each point and line.
 */
final class NodeCode {
    private record Instruction(int operation, List<Integer> operands, double number) {}

    private final LineProgram program;
    private final List<Instruction> instructions = new ArrayList<>();
    private final IdentityHashMap<Symbol, Integer> known = new IdentityHashMap<>();
    private final double[] numbers;
    private int registers = 1;

    NodeCode(LineProgram program) {
        this.program = program;
        store(Nodes.STORE_INPUT, program.inputs(), 0, 1);
        store(Nodes.STORE_WEIGHT, program.factors(), 0, 1);
        if (hasRays()) {
            store(Nodes.STORE_SCALE, program.rayScales(), 1, 2);
            Symbol origin = Symbol.leaf(Symbol.Kind.OF_POINT, program.pointNumbers());
            store(Nodes.STORE_VECTOR, List.of(origin, Symbol.leaf(Symbol.Kind.OF_LINE, program.lineNumbers())), 0, 2);
        }
        numbers = allocateRegisters();
    }

    private void store(int operation, List<Symbol> symbols, int first, int step) {
        for (int i = 0; i < symbols.size(); i++) {
            add(operation, List.of(compile(symbols.get(i))), first + i * step);
        }
    }

    private int compile(Symbol symbol) {
        Integer earlier = known.get(symbol);
        if (earlier != null) {
            return earlier;
        }
        List<Integer> operands = symbol.operands().stream().map(this::compile).toList();
        double number = symbol.number();
        int result = switch (symbol.kind()) {
            // Two instructions round as the host does; within one, a driver could fuse the product and the sum.
            case DISTANCE ->
                add(
                        Nodes.PLUS,
                        List.of(add(Nodes.OF_RUN, operands, Nodes.SHIFT), add(Nodes.SCALED_NODE, operands, 0)),
                        0);
            case OF_LINE -> add(Nodes.OF_RUN, operands, Nodes.SHIFT + 1 + number);
            case CONSTANT -> add(Nodes.CONSTANT, operands, number);
            case OF_POINT -> add(Nodes.OF_POINT, operands, number);
            case OF_NODE -> add(Nodes.OF_NODE, operands, number);
            case PLUS -> add(Nodes.PLUS, operands, number);
            case TIMES -> add(Nodes.TIMES, operands, number);
            case OVER -> add(Nodes.OVER, operands, number);
            case LOG -> add(Nodes.LOG, operands, number);
            case EXP -> add(Nodes.EXP, operands, number);
            case EXPM1 -> add(Nodes.EXPM1, operands, number);
            case POW -> add(Nodes.POW, operands, number);
        };
        known.put(symbol, result);
        return result;
    }

    private int add(int operation, List<Integer> operands, double number) {
        instructions.add(new Instruction(operation, operands, number));
        return instructions.size() - 1;
    }

    private double[] allocateRegisters() {
        int[] lastReader = new int[instructions.size()];
        for (int i = 0; i < lastReader.length; i++) {
            lastReader[i] = i;
            for (int operand : instructions.get(i).operands()) {
                lastReader[operand] = i;
            }
        }
        double[] code = new double[Nodes.INSTRUCTION * lastReader.length];
        int[] register = new int[lastReader.length];
        BitSet taken = new BitSet();
        for (int i = 0; i < lastReader.length; i++) {
            Instruction instruction = instructions.get(i);
            int at = Nodes.INSTRUCTION * i;
            for (int k = 0; k < instruction.operands().size(); k++) {
                int operand = instruction.operands().get(k);
                code[at + 2 + k] = register[operand];
                taken.set(register[operand], lastReader[operand] > i);
            }
            register[i] = taken.nextClearBit(0);
            taken.set(register[i], lastReader[i] > i);
            registers = Math.max(registers, register[i] + 1);
            code[at] = instruction.operation();
            code[at + 1] = register[i];
            code[at + 4] = instruction.number();
        }
        return code;
    }

    LineProgram program() {
        return program;
    }

    boolean hasRays() {
        return !program.rayScales().isEmpty();
    }

    double[] numbers() {
        return numbers;
    }

    /** The numbers of scratch that an entry needs: a value and a rate for each register. */
    int scratch() {
        return 2 * registers;
    }

    int pointLength() {
        return program.pointNumbers() + (hasRays() ? 1 : 0);
    }

    int runLength() {
        return Nodes.SHIFT + 1 + program.lineNumbers() + (hasRays() ? 1 : 0);
    }
}
