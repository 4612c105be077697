package org.fpinn.numerics.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * How a point is represented as the inputs of a trial function. In low dimensions the inputs are the point's scaled
 * offset from the domain's centre. In high dimensions the offset is passed on as a linear combination of a few vectors.
 * Under a symmetry the inputs are the offset's components along a few axes, and its squared length.
 *
 * @param axes the orthonormal axes of a symmetry, or null if none is used
 * @param stretch the factor that scales the offset, after the offset is divided by the domain's radius
 */
public record Embedding(Domain domain, @Nullable List<double[]> axes, double stretch) {
    /** Up to this dimension, forming each node's coordinates explicitly costs no more than a network's hidden layer. */
    private static final int MOST_WRITTEN = 32;

    /** A cosine this close to 1 means an angle of 1e-7, which is the accuracy to which symmetry axes are detected. */
    private static final double SAME_SPAN = 5e-15;

    /** {@return the embedding with no symmetry and no stretch} */
    public static Embedding plain(Domain domain) {
        return new Embedding(domain, null, 1);
    }

    public static Embedding read(Domain domain, Map<String, Tensor> tensors) {
        NamedEntries stored = NamedEntries.in(tensors, "embedding").orPacked("stretch", "symmetry-rank");
        double stretch = stored.number("stretch");
        double rank = stored.number("symmetry-rank");
        if (rank < 0) {
            return new Embedding(domain, null, stretch);
        }
        List<double[]> axes = new ArrayList<>();
        for (int i = 0; i < rank; i++) {
            axes.add(Tensor.read(tensors, "axes." + i, domain.dimension()).clone());
        }
        return new Embedding(domain, axes, stretch);
    }

    /** {@return the stretch, the number of axes (-1 without symmetry) and each axis} */
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        NamedEntries.in(tensors, "embedding")
                .put("stretch", stretch)
                .put("symmetry-rank", symmetryRank().orElse(-1));
        for (int i = 0; axes != null && i < axes.size(); i++) {
            tensors.put("axes." + i, Tensor.vector(axes.get(i).clone()));
        }
        return tensors;
    }

    /**
     * {@return a model's tensors for a ball of lower dimension} The symmetry axes are truncated to that dimension, so
     * they must lie within the coordinates that remain.
     */
    public static Map<String, Tensor> cut(Map<String, Tensor> tensors, int dimension) {
        Map<String, Tensor> cut = new HashMap<>(tensors);
        cut.replaceAll((name, tensor) ->
                name.matches("(.*\\.)?axes\\.\\d+") ? Tensor.vector(Arrays.copyOf(tensor.data(), dimension)) : tensor);
        return cut;
    }

    /** {@return whether neither embedding has a symmetry, or the axes of both span the same subspace} */
    public boolean hasSymmetryOf(Embedding other) {
        return symmetryRank().equals(other.symmetryRank())
                && (axes == null || axes.stream().allMatch(axis -> Vectors.norm(other.project(axis)) > 1 - SAME_SPAN));
    }

    public OptionalInt symmetryRank() {
        return axes == null ? OptionalInt.empty() : OptionalInt.of(axes.size());
    }

    public boolean usesRays() {
        return axes == null && domain.dimension() > MOST_WRITTEN;
    }

    /** {@return the number of components that {@link #project} gives} */
    public int axisCount() {
        if (axes != null) {
            return axes.size();
        }
        return usesRays() ? 0 : domain.dimension();
    }

    /** {@return the factor that converts a length in the user's units to the scaled inputs} */
    public double unit() {
        return stretch / domain.radius();
    }

    /**
     * {@return the components of a vector that are stored explicitly for each node} The result may be the argument
     * itself, not a copy.
     */
    public double[] project(double[] vector) {
        if (axes == null) {
            return usesRays() ? new double[0] : vector;
        }
        double[] components = new double[axes.size()];
        for (int i = 0; i < components.length; i++) {
            components[i] = Vectors.dot(axes.get(i), vector);
        }
        return components;
    }
}
