package org.fpinn.internal.plugins.tornadovm;

/**
 * The Jacobian of one panel, kept on the device: written out for the dense parameters, and as factors for the weights
 * of the ray inputs.
 */
record PanelJacobian(Workspace workspace, Panel panel, Matrix dense, RayBlock rays) {
    /** Takes the kept half of the memory, and with it the place of any earlier Jacobian. */
    static PanelJacobian zeros(Workspace workspace, Panel panel) {
        Region kept = workspace.kept();
        Algebra algebra = workspace.algebra();
        Matrix dense = kept.allocate(panel.size(), workspace.denseParameters());
        Matrix deltas =
                kept.allocate(panel.slotVectors().length, workspace.shape().width());
        algebra.clear(dense.part(0, 1, dense.size() + deltas.size()));
        Packet packet = workspace.packet();
        packet.begin(kept);
        Matrix vectors = workspace.packVectors(panel);
        RayBlock rays = new RayBlock(vectors, deltas, packet.add(panel.slotStarts()), packet.add(panel.slotVectors()));
        if (vectors.rows() > 0) {
            packet.send();
        }
        return new PanelJacobian(workspace, panel, dense, rays);
    }

    /** Returns {@code J v} for the panel's rows. */
    double[] times(double[] direction) {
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
        Region scratch = workspace.scratch();
        Algebra algebra = workspace.algebra();
        Packet packet = workspace.packet();
        packet.begin(scratch);
        Matrix y = packet.allocate(1, panel.size());
        Sparse.Builder byVector =
                new Sparse.Builder(rays.vectors().rows(), rays.deltas().rows());
        for (int row = 0; row < panel.size(); row++) {
            double weight = weights[panel.rows()[row]];
            packet.set(y, 0, row, weight);
            for (int slot = panel.slotStarts()[row]; slot < panel.slotStarts()[row + 1]; slot++) {
                byVector.add(panel.slotVectors()[slot], slot, weight);
            }
        }
        Sparse vectorsOfSlots = byVector.packInto(packet);
        packet.send();

        Matrix result = scratch.allocate(1, workspace.shape().parameterCount());
        algebra.multiply(y, dense, result.columnRange(workspace.rayParameters(), result.columns()), scratch);
        Matrix deltas =
                algebra.zeros(scratch, rays.vectors().rows(), workspace.shape().width());
        algebra.addProduct(vectorsOfSlots, rays.deltas(), deltas);
        algebra.multiply(rays.vectors().transposed(), deltas, workspace.rayWeights(result), scratch);
        return workspace.device().read(result);
    }

    boolean hasRays() {
        return rays.vectors().rows() > 0;
    }
}
