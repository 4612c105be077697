package org.fpinn.internal.runtime.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.spi.Tensor;

/** The contents of a model or a checkpoint. Its accessors throw IllegalArgumentException if something is amiss. */
public record TensorFile(Map<String, String> metadata, Map<String, Tensor> tensors) {
    public TensorFile {
        metadata = new TreeMap<>(metadata);
        tensors = new TreeMap<>(tensors);
    }

    /**
     * Reads a file and interprets it. A fault in either part is a refusal that names the file.
     *
     * @param kind "model" or "checkpoint"
     * @param cure what the user can do about a damaged file
     */
    public static <T> T read(Path file, String kind, String cure, Function<TensorFile, T> interpretation) {
        try {
            if (Files.size(file) > Math.min(Runtime.getRuntime().maxMemory() / 3, Integer.MAX_VALUE - 8)) {
                throw new BadInputException(file + ": at " + Memory.describe(Files.size(file))
                        + ", the file is too large to read with a Java heap of "
                        + Memory.describe(Runtime.getRuntime().maxMemory()) + "; raise the heap with -Xmx");
            }
            return interpretation.apply(Safetensors.decode(kind, Files.readAllBytes(file)));
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + Disk.reason(e), e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file + ": not a usable " + kind + ": " + e.getMessage() + ". " + cure, e);
        }
    }

    String text(String key) {
        String text = metadata.get(key);
        if (text == null) {
            throw new IllegalArgumentException("its metadata lack the key " + key);
        }
        return text;
    }

    /** Returns a finite number that is not negative. */
    double number(String key) {
        double number = Double.parseDouble(text(key));
        if (!(number >= 0 && Double.isFinite(number))) {
            throw new IllegalArgumentException("its metadata give " + number + " for " + key);
        }
        return number;
    }
}
