package org.fpinn.internal.runtime.store;

import java.util.HashMap;
import java.util.Map;
import org.fpinn.spi.Tensor;

/**
 * All that a run needs to go on.
 *
 * @param seconds the training time so far
 * @param totalSeconds that time with everything around it
 */
public record Checkpoint(RunIdentity statement, double seconds, double totalSeconds, Map<String, Tensor> tensors) {
    public static final String KIND = "checkpoint";

    public static Checkpoint in(TensorFile file) {
        return new Checkpoint(
                RunIdentity.in(file), file.number("seconds"), file.number("total_seconds"), file.tensors());
    }

    byte[] bytes() {
        Map<String, String> metadata = new HashMap<>(statement.metadata());
        metadata.put("seconds", String.valueOf(seconds));
        metadata.put("total_seconds", String.valueOf(totalSeconds));
        return Safetensors.encode(KIND, new TensorFile(metadata, tensors));
    }
}
