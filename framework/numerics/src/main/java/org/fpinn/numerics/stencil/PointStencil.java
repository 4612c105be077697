package org.fpinn.numerics.stencil;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.SharedDirections;
import org.fpinn.numerics.geometry.StencilNode;
import org.fpinn.numerics.geometry.StencilRay;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Stencil;
import org.jspecify.annotations.Nullable;

/** The stencil that plugins write to. It scales their weights and passes the nodes to an operand. Not thread-safe. */
public final class PointStencil implements Stencil {
    private final Embedding embedding;
    private final SharedDirections shared;
    private final Operand operand;
    private final StencilNode place;
    private SamplePoint point;
    private int index;
    private Streams streams = new Streams(0);
    private @Nullable RandomGenerator random;
    private boolean usedShared;
    private String term = "";
    private double coefficient;
    private double centerWeight;
    private double[] scaledWeights = new double[0];

    public PointStencil(Embedding embedding, SharedDirections shared, Operand operand) {
        this.embedding = embedding;
        this.shared = shared;
        this.operand = operand;
        place = new StencilNode(embedding);
        point = place.origin();
    }

    /**
     * Starts an estimate at a point, given the point's index in the batch for which the shared directions were drawn.
     */
    public void begin(SamplePoint at, int pointIndex, Streams ownStreams) {
        point = at;
        index = pointIndex;
        streams = ownStreams;
        random = null;
        usedShared = false;
        centerWeight = 0;
    }

    /** Starts a term, whose weights are multiplied by a factor. */
    public void term(String name, double factor) {
        term = name;
        coefficient = factor;
    }

    /** Ends the estimate, and returns whether the estimate used random numbers. */
    public boolean end() {
        if (centerWeight != 0) {
            place.moveTo(point);
            operand.value(place, point.time(), centerWeight);
        }
        return usedShared || random != null;
    }

    @Override
    public SamplePoint point() {
        return point;
    }

    @Override
    public double time() {
        return point.time();
    }

    @Override
    public RandomGenerator random() {
        if (random == null) {
            random = streams.random();
        }
        return random;
    }

    @Override
    public Ray ray(double[] direction) {
        requireUnit(direction, point.offset().length);
        return new StencilRay(
                point, Vectors.dot(point.offset(), direction), embedding.project(direction), () -> direction);
    }

    @Override
    public Ray sharedRay(int direction) {
        usedShared = true;
        return shared.line(point, index, direction);
    }

    @Override
    public Ray tilt(Ray ray, double cosine) {
        return own(ray).tilt(cosine);
    }

    @Override
    public double[] frameOffset() {
        return point.frameOffset();
    }

    @Override
    public Ray frameRay(double[] components) {
        if (embedding.axes() == null) {
            return ray(components);
        }
        SamplePoint origin = point;
        requireUnit(components, embedding.axisCount() + 2);
        return new StencilRay(
                origin,
                Vectors.dot(origin.frameOffset(), components),
                Arrays.copyOf(components, embedding.axisCount()),
                () -> origin.fromFrame(components));
    }

    @Override
    public void center(double weight) {
        centerWeight += scaled(weight, 0);
    }

    @Override
    public void value(Ray ray, double distance, double weight) {
        double scaled = scaled(weight, distance);
        if (scaled != 0) {
            place.moveTo(own(ray), distance);
            operand.value(place, point.time(), scaled);
        }
    }

    @Override
    public void values(Ray ray, double[] rule, double shift, double scale, double[] weights) {
        var nodes = new PlacedRule(own(ray), rule, shift, scale);
        if (scaledWeights.length < rule.length) {
            scaledWeights = new double[rule.length];
        }
        for (int i = 0; i < rule.length; i++) {
            scaledWeights[i] = scaled(weights[i], nodes.distance(i));
        }
        operand.values(place, nodes, point.time(), scaledWeights);
    }

    @Override
    public void derivative(Ray ray, double distance, double weight) {
        place.moveTo(own(ray), distance);
        operand.slope(place, point.time(), scaled(weight, distance));
    }

    @Override
    public void pastValue(double time, double weight) {
        place.moveTo(point);
        operand.value(place, past(time), scaled(weight, time));
    }

    @Override
    public void pastRate(double time, double weight) {
        place.moveTo(point);
        operand.rate(place, past(time), scaled(weight, time));
    }

    private double scaled(double weight, double node) {
        if (!Double.isFinite(weight) || !Double.isFinite(node)) {
            throw Checked.failure(
                    "the stencil of " + term + " has the weight " + weight + " on the node " + node,
                    point.coordinates(),
                    point.time());
        }
        return coefficient * weight;
    }

    private double past(double time) {
        if (time < 0 || time > point.time() * (1 + 1e-12)) {
            throw new IllegalArgumentException(
                    "the stencil of " + term + " at t = " + point.time() + " has a node at t = " + time);
        }
        return time;
    }

    private void requireUnit(double[] direction, int length) {
        if (direction.length != length || !(Math.abs(Vectors.dot(direction, direction) - 1) < 1e-8)) {
            throw new IllegalArgumentException("the stencil of " + term
                    + " has a direction that is not a unit vector of " + length + " components");
        }
    }

    private StencilRay own(Ray ray) {
        if (ray instanceof StencilRay line && line.origin() == point) {
            return line;
        }
        throw new IllegalArgumentException("the stencil of " + term + " has a node on a ray that it did not make");
    }
}
