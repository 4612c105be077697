package org.fpinn.internal.plugins.tornadovm;

import java.util.Map;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.NetworkShape;
import org.jspecify.annotations.Nullable;

/** Runs the hot loops on a processor, which it owns. */
final class DeviceBackend implements Backend {
    private final Processor processor;
    private final Workspace workspace;
    private @Nullable BatchJacobian last;

    DeviceBackend(NetworkShape shape, DeviceActivation activation, Processor processor) {
        this.processor = processor;
        workspace = Workspace.of(shape, activation, processor);
        if (!workspace.holdsJacobian(1, 0, 0)) {
            throw Region.tooSmall("memory");
        }
    }

    @Override
    public String device() {
        return processor.name();
    }

    @Override
    public Batch.Form form() {
        return Batch.Form.LINES;
    }

    @Override
    public boolean freesHost() {
        return true;
    }

    @Override
    public void evaluate(Batch batch, double[] parameters, double[] values) {
        if (last != null && last.evaluateKept(batch, parameters, values)) {
            return;
        }
        for (Panel panel : Panel.split(batch, workspace::holdsValues)) {
            panel.scatter(NetworkPass.evaluate(workspace, panel, parameters), values);
        }
    }

    @Override
    public Jacobian differentiate(Batch batch, double[] parameters, double[] values) {
        BatchJacobian jacobian = new BatchJacobian(workspace, batch, parameters);
        last = jacobian;
        if (!jacobian.formWhole(values)) {
            evaluate(batch, parameters, values);
        }
        return jacobian;
    }

    @Override
    public Map<String, Long> counters() {
        return workspace.device().counters();
    }

    @Override
    public void close() {
        processor.close();
    }
}
