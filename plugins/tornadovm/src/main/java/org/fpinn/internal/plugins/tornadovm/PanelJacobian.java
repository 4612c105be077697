package org.fpinn.internal.plugins.tornadovm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Jacobian of one panel, kept on the device: written out for the dense parameters, and as factors for the weights of the ray inputs.
 *
 * @param room what it leaves of the kept half of the memory
 * @param chunks the stencils that stay there, or none
 */
record PanelJacobian(Workspace workspace, Panel panel, Matrix dense, RayBlock rays, Region room, List<Chunk> chunks) {
    /** Takes the kept half of the memory, and with it the place of any earlier Jacobian. */
    static PanelJacobian allocate(Workspace workspace, Panel panel) {
        Region kept = workspace.kept();
        Matrix dense = kept.allocate(panel.size(), workspace.denseParameters());
        Matrix deltas =
                kept.allocate(panel.slotVectors().length, workspace.shape().width());
        Packet packet = workspace.packet();
        packet.discard();
        packet.begin(kept);
        Matrix vectors = workspace.packVectors(panel);
        RayBlock rays = new RayBlock(vectors, deltas, packet.add(panel.slotStarts()), packet.add(panel.slotVectors()));
        return new PanelJacobian(workspace, panel, dense, rays, kept, new ArrayList<>());
    }

    /** Returns {@code J v} for the panel's rows. */
    double[] times(double[] direction) {
        if (isSmall()) {
            return workspace.device().times(dense, direction);
        }
        Region scratch = workspace.scratch();
        Algebra algebra = workspace.algebra();
        Matrix v = workspace.upload(direction, scratch);
        Matrix result = scratch.allocate(panel.size(), 1);
        algebra.multiply(dense, v.rowRange(workspace.rayParameters(), v.rows()), result, scratch);
        if (hasRays()) {
            Matrix projections =
                    scratch.allocate(rays.vectors().rows(), workspace.shape().width());
            algebra.multiply(rays.vectors(), workspace.rayWeights(v), projections, scratch);
            algebra.addContraction(rays, projections.part(0, 1, projections.size()), result.transposed(), scratch);
        }
        return workspace.device().read(result);
    }

    /** Returns the panel's share of {@code J^T y}, given y for the whole batch. */
    double[] transposeTimes(double[] weights) {
        double[] own =
                Arrays.stream(panel.rows()).mapToDouble(row -> weights[row]).toArray();
        if (isSmall()) {
            return workspace.device().times(dense.transposed(), own);
        }
        Region scratch = workspace.scratch();
        Algebra algebra = workspace.algebra();
        Packet packet = workspace.packet();
        packet.discard();
        packet.begin(scratch);
        Matrix y = packet.add(own, 0, own.length).part(0, 1, own.length);
        Matrix scales = packet.allocate(rays.deltas().rows(), 1);
        var byVector = new Ranges.Builder(0, rays.vectors().rows());
        for (int row = 0; row < panel.size(); row++) {
            for (int slot = panel.slotStarts()[row]; slot < panel.slotStarts()[row + 1]; slot++) {
                packet.set(scales, slot, 0, own[row]);
                byVector.add(panel.slotVectors()[slot], slot, slot + 1, 0);
            }
        }
        Ranges slotsOfVectors = byVector.packInto(packet);
        packet.send();

        Matrix result = scratch.allocate(1, workspace.shape().parameterCount());
        algebra.multiply(y, dense, result.columnRange(workspace.rayParameters(), result.columns()), scratch);
        Matrix deltas =
                scratch.allocate(rays.vectors().rows(), workspace.shape().width());
        algebra.gather(slotsOfVectors, scales, rays.deltas(), deltas, 0);
        algebra.multiply(rays.vectors().transposed(), deltas, workspace.rayWeights(result), scratch);
        return workspace.device().read(result);
    }

    private boolean isSmall() {
        return workspace.rayParameters() == 0 && Device.multipliesAtOnce(dense);
    }

    boolean hasRays() {
        return rays.vectors().rows() > 0;
    }
}
