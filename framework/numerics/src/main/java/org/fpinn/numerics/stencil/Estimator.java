package org.fpinn.numerics.stencil;

import java.util.List;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.SharedDirections;
import org.fpinn.spi.Field;

/** Estimates the linear terms of a left-hand side on a given function, one point at a time. Not thread-safe. */
public final class Estimator {
    private final LeftSide leftSide;
    private final SharedDirections shared;
    private final GivenFunction function;
    private final PointStencil stencil;
    private final Workers alone = new Workers(1);

    public Estimator(LeftSide leftSide, GivenFunction.Inside inside, Field exterior) {
        this(leftSide, Embedding.plain(leftSide.equation().domain()), inside, exterior);
    }

    public Estimator(LeftSide leftSide, Embedding embedding, GivenFunction.Inside inside, Field exterior) {
        this.leftSide = leftSide;
        shared = new SharedDirections(embedding, leftSide.scheme().sharedDirections());
        function = new GivenFunction(embedding.domain(), inside, exterior);
        stencil = new PointStencil(embedding, shared, function);
    }

    /** {@return one estimate at each point, all from the same shared directions} */
    public double[] at(List<SamplePoint> points, Streams streams) {
        shared.draw(points, streams.branch(-1), alone);
        double[] values = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            function.take();
            stencil.begin(points.get(i), i, streams.branch(i));
            leftSide.emit(stencil, 1);
            stencil.end();
            values[i] = function.take();
        }
        return values;
    }

    public double at(SamplePoint point, Streams streams) {
        return at(List.of(point), streams)[0];
    }
}
