package org.fpinn.numerics.geometry;

import java.util.List;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;

/** The random unit vectors that all points of a batch share, and their inner products with the points' offsets. */
public final class SharedDirections {
    private final Embedding embedding;
    private final double[][] directions;
    private final double[][] axial;
    private final double[] packedDirections;
    private double[] packedOffsets = new double[0];
    private double[] radials = new double[0];

    public SharedDirections(Embedding embedding, int count) {
        this.embedding = embedding;
        directions = new double[count][embedding.domain().dimension()];
        axial = new double[count][];
        packedDirections =
                new double[Math.multiplyExact(count, embedding.domain().dimension())];
    }

    public void draw(List<SamplePoint> points, Streams streams, Workers workers) {
        if (directions.length == 0) {
            return;
        }
        int dimension = embedding.domain().dimension();
        if (radials.length < points.size() * directions.length) {
            radials = new double[points.size() * directions.length];
            packedOffsets = new double[Math.multiplyExact(points.size(), dimension)];
        }
        workers.forEach(directions.length, (index, worker) -> {
            Vectors.drawUnit(streams.branch(index).random(), List.of(), directions[index]);
            axial[index] = embedding.project(directions[index]);
            System.arraycopy(directions[index], 0, packedDirections, index * dimension, dimension);
        });
        workers.forEach(
                points.size(),
                (index, worker) ->
                        System.arraycopy(points.get(index).offset(), 0, packedOffsets, index * dimension, dimension));
        Products.innerProducts(
                packedOffsets, 0, points.size(), packedDirections, 0, directions.length, dimension, radials, workers);
    }

    /** {@return the ray along one direction from the point that has a given index in the batch} */
    public StencilRay line(SamplePoint point, int pointIndex, int index) {
        if (index < 0 || index >= directions.length) {
            throw new IllegalArgumentException(
                    "shared direction " + index + " was asked for, but the scheme declares " + directions.length);
        }
        double[] direction = directions[index];
        return new StencilRay(point, radials[pointIndex * directions.length + index], axial[index], () -> direction);
    }
}
