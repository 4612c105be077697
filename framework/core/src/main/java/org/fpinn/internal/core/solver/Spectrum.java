package org.fpinn.internal.core.solver;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.Tensor;

/** The lowest eigenvalues, by rising real part. An imaginary part that the solver cannot tell from 0 is 0. */
public record Spectrum(double[] real, double[] imaginary) {
    public static final Spectrum NONE = new Spectrum(new double[0], new double[0]);

    private static final String REAL = "eigenvalues";
    private static final String IMAGINARY = "eigenvalues.imaginary";

    /** {@return the spectrum of so many eigenfunctions among some tensors, if they hold one} */
    public static Spectrum read(Map<String, Tensor> tensors, int count) {
        return tensors.containsKey(REAL)
                ? new Spectrum(Tensor.read(tensors, REAL, count), Tensor.read(tensors, IMAGINARY, count))
                : NONE;
    }

    public Map<String, Tensor> tensors() {
        return real.length == 0 ? Map.of() : Map.of(REAL, Tensor.vector(real), IMAGINARY, Tensor.vector(imaginary));
    }

    /** {@return the eigenvalue of a field, or 0 if it is no eigenfunction} */
    public double of(int field) {
        return field < real.length ? real[field] : 0;
    }

    /** {@return the greatest change of an eigenvalue since an earlier spectrum, over the largest of them} */
    public double changeSince(Spectrum earlier) {
        return IntStream.range(0, Math.min(real.length, earlier.real.length))
                .mapToDouble(k -> Math.abs(real[k] - earlier.real[k])
                        / Math.max(Math.abs(real[0]), Math.abs(real[real.length - 1])))
                .max()
                .orElse(0);
    }

    /** {@return that an eigenvalue is complex, if one is} */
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
