package org.fpinn.internal.plugins.tornadovm;

import org.fpinn.internal.plugins.tornadovm.kernels.Layers;
import org.fpinn.internal.plugins.tornadovm.kernels.MatrixProducts;
import org.fpinn.internal.plugins.tornadovm.kernels.RayBlocks;
import org.jspecify.annotations.Nullable;

/** Operations on matrices in the device's memory. Each lays out the form of one kernel. */
final class Algebra {
    /** A product with fewer work items than this leaves a GPU idle, so its inner index is shared out. */
    private static final int ENOUGH_ITEMS = 1 << 15;

    /** Eight doubles fill a 64-byte memory transaction. */
    private static final int LANES = 8;

    /** The fewest terms that are worth a partial sum. */
    private static final int SHORTEST_SUM = 32;

    private final Device device;

    Algebra(Device device) {
        this.device = device;
    }

    /** Sets c, whose rows are contiguous, to {@code a b}. Partial sums go to the scratch region, as far as they fit. */
    void multiply(Matrix a, Matrix b, Matrix c, Region scratch) {
        int length = a.columns();
        int mostParts = Math.min(length / SHORTEST_SUM, scratch.free() / Math.max(1, c.size()));
        boolean alongInner = a.columnStep() == 1 && b.rowStep() == 1;
        int lanes = alongInner && mostParts >= LANES ? LANES : 1;
        int ranges = Math.max(1, Math.min(ENOUGH_ITEMS / Math.max(1, blocks(c) * lanes), mostParts / lanes));
        int span = Math.ceilDiv(length, ranges);
        if (lanes * ranges == 1) {
            product(a, b, c, new Split(1, 1, span), 0);
        } else {
            Matrix parts = scratch.rest().allocate(lanes * ranges, c.size());
            Matrix first = parts.part(0, c.rows(), c.columns());
            product(a, b, first, new Split(ranges, lanes, span), c.size());
            sumParts(first, parts.rows(), c, false);
        }
    }

    /** Sets each row s of the result to {@code a^T b} over the rows from {@code bounds[s]} to {@code bounds[s + 1]}. */
    void multiplySegments(Matrix a, Matrix b, Matrix bounds, Matrix result) {
        device.launch(
                DeviceKernel.WEIGH,
                result.rows() * layerBlocks(a.columns(), b.columns()),
                bounds.address(),
                b.columns(),
                a.columns(),
                a.address(),
                b.address(),
                result.address(),
                result.rowStep(),
                0,
                a.rowStep(),
                b.rowStep());
    }

    private static int layerBlocks(int rows, int columns) {
        return Math.ceilDiv(rows, Layers.ROWS) * Math.ceilDiv(columns, Layers.COLUMNS);
    }

    private record Split(int ranges, int lanes, int span) {}

    private void product(Matrix a, Matrix b, Matrix c, Split split, int partStep) {
        device.launch(
                DeviceKernel.PRODUCT,
                blocks(c) * split.ranges() * split.lanes(),
                c.rows(),
                c.columns(),
                a.columns(),
                split.lanes(),
                split.span(),
                partStep,
                a.address(),
                a.rowStep(),
                a.columnStep(),
                b.address(),
                b.rowStep(),
                b.columnStep(),
                c.address(),
                c.rowStep());
    }

    private static int blocks(Matrix c) {
        return Math.ceilDiv(c.rows(), MatrixProducts.BLOCK) * Math.ceilDiv(c.columns(), MatrixProducts.BLOCK);
    }

    void copy(Matrix source, Matrix target) {
        sumParts(source, 1, target, false);
    }

    void add(Matrix source, Matrix target) {
        sumParts(source, 1, target, true);
    }

    private void sumParts(Matrix first, int parts, Matrix target, boolean add) {
        device.launch(
                DeviceKernel.SUM_PARTS,
                target.size(),
                target.columns(),
                parts,
                first.size(),
                add ? 1 : 0,
                first.address(),
                first.rowStep(),
                first.columnStep(),
                target.address(),
                target.rowStep(),
                target.columnStep());
    }

    /**
     * Sets the target's rows to sums over ranges of the source's.
     *
     * @param scales the table of the source's multiples, or null if all are 1
     * @param continued how many of the target's first rows are added to
     */
    void gather(Ranges ranges, @Nullable Matrix scales, Matrix source, Matrix target, int continued) {
        device.launch(
                DeviceKernel.GATHER,
                target.size(),
                target.columns(),
                ranges.starts().address(),
                ranges.ranges().address(),
                scales == null ? 0 : scales.address(),
                source.address(),
                source.rowStep(),
                target.address(),
                target.rowStep(),
                continued,
                scales == null ? 0 : scales.rowStep());
    }

    /**
     * Sets the units to the activation of a layer, and their last column to the inputs' bias units.
     *
     * @param rays for each entry, the two projections that are added to it, if this has any rows
     * @param slopes a matrix like the units for the activation's slopes, or the units themselves if none are kept
     */
    void forward(
            DeviceActivation activation,
            Matrix inputs,
            Matrix layer,
            Matrix rays,
            Matrix projections,
            Matrix units,
            Matrix slopes) {
        device.launch(
                DeviceKernel.FORWARD,
                layerBlocks(inputs.rows(), layer.columns()),
                inputs.rows(),
                layer.columns(),
                inputs.columns(),
                inputs.address(),
                layer.address(),
                units.address(),
                rays.rows() == 0 ? 0 : rays.address(),
                projections.address(),
                inputs.rowStep(),
                layer.rowStep(),
                activation.code(),
                slopes.address() - units.address());
    }

    /** Carries derivatives back through a layer's transposed weights and the activation that gave some units, which they replace. */
    Matrix backward(DeviceActivation activation, Matrix later, Matrix transposed, Matrix units, Matrix slopes) {
        Matrix deltas = units.columnRange(0, transposed.columns());
        device.launch(
                DeviceKernel.BACKWARD,
                layerBlocks(deltas.rows(), deltas.columns()),
                deltas.rows(),
                deltas.columns(),
                later.columns(),
                later.address(),
                transposed.address(),
                units.address(),
                0,
                0,
                later.rowStep(),
                transposed.rowStep(),
                activation.code(),
                slopes.address() - units.address());
        return deltas;
    }

    /** Projects a ray block's rows, from one on, on the vectors whose dot products with all vectors are given. */
    void projectRows(RayBlock block, int firstRow, Matrix dots, Matrix projections) {
        device.launch(
                DeviceKernel.PROJECT_ROWS,
                projections.size(),
                block.deltas().columns(),
                block.slotStarts().address() + firstRow,
                block.slotVectors().address(),
                block.deltas().address(),
                dots.columns(),
                dots.address(),
                dots.rowStep(),
                projections.address());
    }

    /** Adds to number (t, r) of the target the product of the block's row r and the matrix with projection t. */
    void addContraction(RayBlock block, Matrix projections, Matrix target, Region scratch) {
        Matrix parts = scratch.rest().allocate(RayBlocks.LANES, target.size());
        device.launch(
                DeviceKernel.CONTRACT_ROWS,
                parts.size(),
                block.deltas().columns(),
                block.slotStarts().address(),
                block.slotVectors().address(),
                block.deltas().address(),
                target.columns(),
                projections.address(),
                projections.rowStep(),
                parts.address(),
                target.size());
        sumParts(parts.part(0, target.rows(), target.columns()), parts.rows(), target, true);
    }
}
