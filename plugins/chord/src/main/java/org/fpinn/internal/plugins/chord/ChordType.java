package org.fpinn.internal.plugins.chord;

import java.util.Objects;
import org.fpinn.spi.Option;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.jspecify.annotations.Nullable;

/** The scheme {@code chord}. */
public final class ChordType implements SchemeType<ChordType.Options> {
    /** The scheme's keys. */
    public record Options(
            @Option(
                    help =
                            "Nodes on a chord of the ball where the spectral rule applies; chosen from the data if absent.",
                    atLeast = 1,
                    atMost = 200)
            @Nullable
            Integer nodes,

            @Option(
                    help = "Nodes in each panel of a line elsewhere; chosen from the data if absent.",
                    atLeast = 2,
                    atMost = 50)
            @Nullable
            Integer panelNodes,

            @Option(
                    help = "On a ball, the angles to the radius, each taken with both signs; chosen if absent.",
                    atLeast = 1,
                    atMost = 100)
            @Nullable
            Integer angles,

            @Option(
                    help = "Lines through a point; on a ball above two dimensions, for each angle. Chosen if absent.",
                    atLeast = 1,
                    atMost = 100000)
            @Nullable
            Integer directions) {}

    @Override
    public String name() {
        return "chord";
    }

    @Override
    public String description() {
        return "Averages one-dimensional operators along whole lines: spectral on the ball's chords, Gauss panels elsewhere.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Options resolve(Options options, SchemeContext context) {
        Resolution defaults = Resolution.of(context);
        return new Options(
                Objects.requireNonNullElse(options.nodes(), defaults.nodes()),
                Objects.requireNonNullElse(options.panelNodes(), defaults.panelNodes()),
                Objects.requireNonNullElse(options.angles(), defaults.angles()),
                Objects.requireNonNullElse(options.directions(), defaults.directions()));
    }

    @Override
    public Scheme create(Options options, SchemeContext context) {
        Options resolved = resolve(options, context);
        return new Chord(
                context,
                new Resolution(
                        Objects.requireNonNull(resolved.nodes()),
                        Objects.requireNonNull(resolved.panelNodes()),
                        Objects.requireNonNull(resolved.angles()),
                        Objects.requireNonNull(resolved.directions())));
    }

    @Override
    public Options withMoreLines(Options given, Options resolved) {
        return given.directions() != null
                ? resolved
                : new Options(
                        resolved.nodes(),
                        resolved.panelNodes(),
                        resolved.angles(),
                        2 * Objects.requireNonNull(resolved.directions()));
    }
}
