package org.fpinn.spi;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The lowest eigenvalues, in the order of their real parts.
 *
 * @param real the real parts
 * @param imaginary the imaginary parts; a part that the method cannot tell from 0 is 0
 */
@Experimental
public record Spectrum(double[] real, double[] imaginary) {
    /** The spectrum of a solution that is not a set of eigenfunctions. */
    public static final Spectrum NONE = new Spectrum(new double[0], new double[0]);

    private static final String REAL = "eigenvalues";
    private static final String IMAGINARY = "eigenvalues.imaginary";

    /**
     * {@return the spectrum that some tensors hold, or {@link #NONE}}
     *
     * @param tensors the tensors of a model
     * @param count the number of eigenvalues
     */
    public static Spectrum read(Map<String, Tensor> tensors, int count) {
        return tensors.containsKey(REAL)
                ? new Spectrum(Tensor.read(tensors, REAL, count), Tensor.read(tensors, IMAGINARY, count))
                : NONE;
    }

    /** {@return the tensors that {@link #read} needs} */
    public Map<String, Tensor> tensors() {
        return real.length == 0 ? Map.of() : Map.of(REAL, Tensor.vector(real), IMAGINARY, Tensor.vector(imaginary));
    }

    /**
     * {@return the real part of a field's eigenvalue, or 0 if the field is no eigenfunction}
     *
     * @param field the field, from 0
     */
    public double of(int field) {
        return field < real.length ? real[field] : 0;
    }

    /**
     * {@return the greatest change of an eigenvalue, relative to the eigenvalue of greatest magnitude}
     *
     * @param earlier the spectrum to compare with
     */
    public double changeSince(Spectrum earlier) {
        return IntStream.range(0, Math.min(real.length, earlier.real.length))
                .mapToDouble(k -> Math.abs(real[k] - earlier.real[k])
                        / Math.max(Math.abs(real[0]), Math.abs(real[real.length - 1])))
                .max()
                .orElse(0);
    }

    /** {@return a doubt for {@link Quality} if an eigenvalue is complex} */
    public List<String> doubts() {
        return IntStream.range(0, real.length)
                .filter(k -> imaginary[k] != 0)
                .limit(1)
                .mapToObj(k -> String.format(
                        Locale.ROOT,
                        "eigenvalue %d is one of the complex pair %.6g +- %.6gi, so only its real part is listed, and its function is a real mixture of the pair's; lower eigenvalues.count to %d for real ones",
                        k + 1,
                        real[k],
                        Math.abs(imaginary[k]),
                        k))
                .toList();
    }
}
