package org.fpinn.internal.plugins.tornadovm;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Jacobian;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobian of a batch. Usually it is one panel, formed once. When memory is short, each product forms the panels
 * again in turn, and the Gram matrix comes from every pair of half-sized panels.
 */
final class BatchJacobian implements Jacobian {
    private final Workspace workspace;
    private final Batch batch;
    private final OptionalLong version;
    private final double[] parameters;
    private final List<Panel> panels;
    private @Nullable PanelJacobian resident;

    BatchJacobian(Workspace workspace, Batch batch, double[] parameters) {
        this.workspace = workspace;
        this.batch = batch;
        version = batch.version();
        this.parameters = parameters.clone();
        panels = Panel.split(batch, workspace::holdsJacobian);
    }

    /** Forms the whole Jacobian and writes the rows' values, if it fits. */
    boolean formWhole(double[] values) {
        if (panels.size() != 1) {
            return false;
        }
        resident = PanelJacobian.allocate(workspace, panels.getFirst());
        panels.getFirst().scatter(NetworkPass.differentiate(resident, parameters), values);
        return true;
    }

    /** Writes a batch's values at other parameters, if it is the very batch whose stencils the device has kept. */
    boolean evaluateKept(Batch other, double[] otherParameters, double[] values) {
        if (other != batch
                || version.isEmpty()
                || !version.equals(other.version())
                || panels.size() != 1
                || resident == null
                || resident.chunks().isEmpty()) {
            return false;
        }
        resident.panel().scatter(NetworkPass.evaluateKept(resident, otherParameters), values);
        return true;
    }

    private PanelJacobian load(Panel panel) {
        if (resident == null || !Arrays.equals(resident.panel().rows(), panel.rows())) {
            resident = PanelJacobian.allocate(workspace, panel);
            NetworkPass.differentiate(resident, parameters);
        }
        return resident;
    }

    @Override
    public double[] times(double[] direction) {
        double[] product = new double[batch.size()];
        for (Panel panel : panels) {
            panel.scatter(load(panel).times(direction), product);
        }
        return product;
    }

    @Override
    public double[] transposeTimes(double[] weights) {
        double[] sum = new double[workspace.shape().parameterCount()];
        for (Panel panel : panels) {
            double[] share = load(panel).transposeTimes(weights);
            Arrays.setAll(sum, i -> sum[i] + share[i]);
        }
        return sum;
    }

    @Override
    public double[] gram() {
        double[] gram = new double[Math.multiplyExact(batch.size(), batch.size())];
        if (panels.size() == 1) {
            PanelGram.write(load(panels.getFirst()), gram);
            return gram;
        }
        // The limit is linear, so two panels fit together if each fits when doubled.
        List<Panel> halves =
                Panel.split(batch, (rows, slots, vectors) -> workspace.holdsJacobian(2 * rows, 2 * slots, 2 * vectors));
        for (int i = 1; i < halves.size(); i++) {
            for (int j = 0; j < i; j++) {
                PanelGram.write(load(halves.get(j).join(halves.get(i))), gram);
            }
        }
        return gram;
    }
}
