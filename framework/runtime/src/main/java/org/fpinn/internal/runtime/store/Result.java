package org.fpinn.internal.runtime.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.plugin.PluginId;
import org.fpinn.internal.runtime.text.TextFiles;
import org.fpinn.spi.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The contents of {@code result.json}. A number that was not measured, or is not finite, is null here and absent there.
 *
 *
 * @param space the method that ran; absent in format 1, which had only one
 * @param converged whether the estimated error is within the accuracy, with no reason to doubt it; false if the run did not complete, and absent in format 1
 * @param accuracy the error that was sought, whether the file gave it or not
 * @param misfit how far the solution lies from any observations, relative to their size
 * @param eigenvalues the lowest, if they were asked for
 * @param seconds the time in training steps, over all resumptions
 * @param totalSeconds that time with planning, checkpoints and the final measurements
 * @param notes why the method was chosen, and what planning found; absent before format 3
 * @param warnings what went wrong, and what to try
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Result(
        int formatVersion,
        @JsonSetter(nulls = Nulls.FAIL) Status status,
        @JsonSetter(nulls = Nulls.FAIL) Outcome stoppedBy,
        @Nullable String space,
        int steps,
        double seconds,
        @Nullable Double secondsPerStep,
        double totalSeconds,
        @Nullable Double loss,
        @JsonProperty("relative_l2_error") @Nullable Double relativeL2Error,

        @JsonProperty("relative_l2_error_by_volume") @Nullable
        Double relativeL2ErrorByVolume,

        @Nullable Double relativeResidual,
        @Nullable Double estimatedError,
        @Nullable Boolean converged,
        @Nullable Double accuracy,
        @Nullable Double misfit,
        @JsonSetter(contentNulls = Nulls.FAIL) @Nullable List<Double> eigenvalues,

        @JsonSetter(nulls = Nulls.FAIL, contentNulls = Nulls.FAIL)
        Map<String, Double> unknowns,

        @JsonSetter(nulls = Nulls.FAIL, contentNulls = Nulls.FAIL)
        Map<String, Double> standardErrors,

        @JsonSetter(nulls = Nulls.FAIL) String backend,
        @JsonSetter(nulls = Nulls.FAIL) String device,

        @JsonSetter(nulls = Nulls.FAIL, contentNulls = Nulls.FAIL)
        Map<String, Double> countersPerStep,

        @JsonSetter(nulls = Nulls.FAIL, contentNulls = Nulls.FAIL)
        List<PluginId> plugins,

        @JsonSetter(contentNulls = Nulls.FAIL) @Nullable List<String> notes,

        @JsonSetter(nulls = Nulls.FAIL, contentNulls = Nulls.FAIL)
        List<String> warnings) {
    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
            .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    public static Result read(Path file) {
        String cure = ". Delete it, and resume the run to write it again";
        try {
            JsonNode tree = JSON.readTree(TextFiles.read(file));
            if (!tree.path("format_version").isInt()) {
                throw new IllegalArgumentException("it has no format version" + cure);
            }
            Safetensors.requireKnown(tree.path("format_version").intValue());
            return JSON.treeToValue(tree, Result.class);
        } catch (IOException e) {
            throw new BadInputException(file + ": the file is damaged" + cure, e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    /** Says whether the run converged, and to what accuracy. */
    public Optional<String> verdict() {
        return Optional.ofNullable(converged)
                .map(met -> (met ? "yes" : "no")
                        + (accuracy == null ? "" : String.format(Locale.ROOT, ", for an accuracy of %.1e", accuracy)));
    }

    byte[] json() {
        var lines = new DefaultIndenter("  ", "\n");
        var layout = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(lines)
                .withArrayIndenter(lines);
        try {
            return (JSON.writer(layout).writeValueAsString(this) + "\n").getBytes(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
