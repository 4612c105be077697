package org.fpinn.numerics.base;

import java.util.Map;
import java.util.Optional;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Tensor;

/** An iteration that passes every call on to another one. A subclass overrides the calls that it changes. */
public abstract class ForwardingIteration implements Iteration {
    /** {@return the iteration that receives the calls} */
    protected abstract Iteration inner();

    @Override
    public double step(double seconds) {
        return inner().step(seconds);
    }

    @Override
    public int steps() {
        return inner().steps();
    }

    @Override
    public double progress(double seconds) {
        return inner().progress(seconds);
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {
        return inner().outcome(seconds);
    }

    @Override
    public Model model() {
        return inner().model();
    }

    @Override
    public Quality audit() {
        return inner().audit();
    }

    @Override
    public Map<String, Tensor> state() {
        return inner().state();
    }

    @Override
    public String device() {
        return inner().device();
    }

    @Override
    public Map<String, Long> counters() {
        return inner().counters();
    }

    @Override
    public void close() {
        inner().close();
    }
}
