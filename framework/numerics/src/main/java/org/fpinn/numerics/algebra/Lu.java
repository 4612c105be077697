package org.fpinn.numerics.algebra;

/**
 * The factorization {@code P A = L U} of a square matrix, with partial pivoting, a panel of columns at a time.
 *
 * <p>The array holds {@code -L} below the diagonal, so that every update is an addition. No result depends on the
 * number of workers.
 */
public final class Lu {
    /** A wider panel means fewer passes over the trailing matrix, but more work that runs on a single thread. */
    private static final int PANEL = 96;

    /** A block of an update fits the second-level cache. */
    private static final int BLOCK_ROWS = 120;

    private static final int BLOCK_COLUMNS = 256;

    private final Workers workers;
    private final Kernels kernels;
    private final int size;
    private final int stride;
    private final double[] entries;
    private final int[] pivots;

    /** Allocates a matrix, which the caller then writes into {@link #entries}. */
    public Lu(int size, Workers workers) {
        this.workers = workers;
        this.size = size;
        kernels = workers.kernels();
        // An odd number of cache lines spreads a column over all the cache's sets.
        stride = Kernels.padded(size) | Kernels.PADDING;
        entries = Scratch.atLeast(new double[0], (long) size * stride);
        pivots = new int[size];
    }

    /** {@return the matrix, whose rows lie {@link #stride} apart} */
    public double[] entries() {
        return entries;
    }

    public int stride() {
        return stride;
    }

    /** Replaces the matrix by its factors, and returns whether the matrix was finite and nonsingular. */
    public boolean factorize() {
        for (int first = 0; first < size; first += PANEL) {
            int end = Math.min(size, first + PANEL);
            if (!factorizePanel(first, end)) {
                return false;
            }
            update(first, end);
        }
        return true;
    }

    /** Factorizes a compact copy of the panel, since each row of a large matrix lies on a separate memory page. */
    private boolean factorizePanel(int first, int end) {
        int width = end - first;
        int rows = size - first;
        double[] panel = workers.scratch(0).operand((long) rows * width);
        for (int i = 0; i < rows; i++) {
            System.arraycopy(entries, (first + i) * stride + first, panel, i * width, width);
        }
        int pivot = 0;
        for (int i = 1; i < rows; i++) {
            pivot = Math.abs(panel[i * width]) > Math.abs(panel[pivot * width]) ? i : pivot;
        }
        for (int k = 0; k < width; k++) {
            pivots[first + k] = first + pivot;
            swap(panel, k * width, pivot * width, width);
            double scale = -1 / panel[k * width + k];
            if (!Double.isFinite(scale) || scale == 0) {
                return false;
            }
            double greatest = -1;
            for (int i = k + 1; i < rows; i++) {
                int at = i * width + k;
                panel[at] *= scale;
                kernels.addScaled(panel[at], panel, k * width + k + 1, panel, at + 1, width - k - 1);
                if (k + 1 < width && Math.abs(panel[at + 1]) > greatest) {
                    greatest = Math.abs(panel[at + 1]);
                    pivot = i;
                }
            }
        }
        for (int k = first; k < end; k++) {
            swap(entries, k * stride, pivots[k] * stride, size);
        }
        for (int i = 0; i < rows; i++) {
            System.arraycopy(panel, i * width, entries, (first + i) * stride + first, width);
        }
        return true;
    }

    private static void swap(double[] array, int one, int other, int length) {
        for (int j = 0; j < length && one != other; j++) {
            double kept = array[one + j];
            array[one + j] = array[other + j];
            array[other + j] = kept;
        }
    }

    /** Finishes the panel's rows of U, and updates the trailing matrix with them. */
    private void update(int first, int end) {
        int strips = Math.ceilDiv(size - end, BLOCK_COLUMNS);
        workers.forEach(strips, (strip, _) -> {
            int column = end + strip * BLOCK_COLUMNS;
            int columns = Math.min(BLOCK_COLUMNS, size - column);
            for (int i = first + 1; i < end; i++) {
                for (int k = first; k < i; k++) {
                    kernels.addScaled(
                            entries[i * stride + k],
                            entries,
                            k * stride + column,
                            entries,
                            i * stride + column,
                            columns);
                }
            }
        });
        int bands = Math.ceilDiv(size - end, BLOCK_ROWS);
        workers.forEach(strips * bands, (item, worker) -> {
            int column = end + item / bands * BLOCK_COLUMNS;
            int row = end + item % bands * BLOCK_ROWS;
            workers.scratch(worker)
                    .product
                    .left(entries, row * stride + first, stride)
                    .right(entries, first * stride + column, stride)
                    .into(entries, row * stride + column, stride)
                    .add(
                            Math.min(BLOCK_ROWS, size - row),
                            Kernels.padded(Math.min(BLOCK_COLUMNS, size - column)),
                            end - first);
        });
    }

    /** Replaces a right-hand side by the solution. */
    public void solve(double[] x) {
        for (int i = 0; i < size; i++) {
            swap(x, i, pivots[i], 1);
        }
        for (int i = 1; i < size; i++) {
            x[i] += kernels.dot(entries, i * stride, x, 0, i);
        }
        for (int i = size - 1; i >= 0; i--) {
            x[i] = (x[i] - kernels.dot(entries, i * stride + i + 1, x, i + 1, size - i - 1)) / entries[i * stride + i];
        }
    }
}
