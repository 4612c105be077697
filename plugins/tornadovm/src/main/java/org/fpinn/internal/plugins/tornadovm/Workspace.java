package org.fpinn.internal.plugins.tornadovm;

import java.util.concurrent.atomic.AtomicReference;
import org.fpinn.internal.plugins.tornadovm.kernels.Layers;
import org.fpinn.spi.Batch;
import org.fpinn.spi.LineProgram;
import org.fpinn.spi.NetworkShape;
import org.jspecify.annotations.Nullable;

/**
 * A device set up for one network. Half of its memory keeps a panel's Jacobian and half is scratch, so evaluating never disturbs the Jacobian or the stencils that stay beside it.
 *
 * <p>The dense parameters are all but the weights of the ray inputs. They end the array of parameters, and each layer
 * is a matrix whose last row is the biases.
 */
record Workspace(
        NetworkShape shape,
        DeviceActivation activation,
        Device device,
        Algebra algebra,
        Packet packet,
        int half,
        AtomicReference<NodeCode> lastCode) {
    static Workspace of(NetworkShape shape, DeviceActivation activation, Processor processor) {
        Device device = new Device(processor);
        int half = (processor.capacity() - Device.FIRST_ADDRESS - Layers.COLUMNS) / 2;
        return new Workspace(
                shape, activation, device, new Algebra(device), new Packet(device), half, new AtomicReference<>());
    }

    Region kept() {
        return new Region(Device.FIRST_ADDRESS, Device.FIRST_ADDRESS + half);
    }

    Region scratch() {
        return new Region(Device.FIRST_ADDRESS + half, Device.FIRST_ADDRESS + 2 * half);
    }

    int rayParameters() {
        return shape.rayInputs() * shape.width();
    }

    int denseParameters() {
        return shape.parameterCount() - rayParameters();
    }

    /** Where a layer starts among the dense parameters. */
    int denseOffset(int layer) {
        return layer == 0 ? 0 : shape.weightOffset(layer) - rayParameters();
    }

    /** Sends one number for each parameter, as a column. */
    Matrix upload(double[] parameters, Region region) {
        Matrix column = region.allocate(shape.parameterCount(), 1);
        device.write(parameters, column);
        return column;
    }

    Matrix rayWeights(Matrix parameters) {
        return parameters.part(0, shape.rayInputs(), shape.width());
    }

    Matrix layer(Matrix parameters, int layer) {
        int inputs = layer == 0 ? shape.nodeInputs() : shape.width();
        return parameters.part(rayParameters() + denseOffset(layer), inputs + 1, shape.fanOut(layer));
    }

    /** Adds a panel's vectors to the packet, one a row. */
    Matrix packVectors(Panel panel) {
        Matrix vectors = packet.allocate(panel.vectors().length, shape.rayInputs());
        for (int i = 0; i < vectors.rows(); i++) {
            packet.setRow(vectors, i, panel.batch().vectors(), panel.vectors()[i], shape.rayInputs());
        }
        return vectors;
    }

    /** Whether a panel can be evaluated. */
    boolean holdsValues(long rows, long slots, long vectors) {
        return 2 * rows + slots + vectors * (shape.rayInputs() + shape.width()) <= spare();
    }

    /** Whether a panel's Jacobian can be kept and multiplied. */
    boolean holdsJacobian(long rows, long slots, long vectors) {
        long kept = rows * (denseParameters() + 1) + slots * (shape.width() + 1) + vectors * shape.rayInputs() + 1;
        return kept <= half && 10 * rows + 4 * slots + vectors * (shape.width() + 1) <= spare();
    }

    /** Half of the scratch that the parameters and their two padded copies leave; the other half is for chunks. */
    private long spare() {
        return (half - parameterCopies()) / 2;
    }

    /** The most numbers that the parameters and their two padded copies take. */
    long parameterCopies() {
        return shape.parameterCount() + 2L * (denseParameters() + denseParameters() / shape.width() + shape.outputs());
    }

    /** The instructions that expand a batch's lines, if it has lines. They are compiled once for each program. */
    @Nullable
    NodeCode code(Batch batch) {
        LineProgram program = batch.program().orElse(null);
        return program == null
                ? null
                : lastCode.updateAndGet(
                        code -> code != null && code.program().equals(program) ? code : new NodeCode(program));
    }
}
