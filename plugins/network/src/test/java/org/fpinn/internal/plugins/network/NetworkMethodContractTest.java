package org.fpinn.internal.plugins.network;

import java.util.List;
import org.fpinn.internal.plugins.chord.ChordType;
import org.fpinn.internal.plugins.features.BoundaryPowersType;
import org.fpinn.internal.plugins.features.CornersType;
import org.fpinn.internal.plugins.features.DataType;
import org.fpinn.internal.plugins.features.InitialLayerType;
import org.fpinn.internal.plugins.network.cpu.CpuBackendType;
import org.fpinn.internal.plugins.network.extensions.BundledActivation;
import org.fpinn.internal.plugins.network.extensions.BundledSampler;
import org.fpinn.internal.plugins.network.extensions.BundledWeights;
import org.fpinn.internal.plugins.network.options.NetworkOptions;
import org.fpinn.internal.plugins.network.options.RunOptions;
import org.fpinn.internal.plugins.network.options.TrainingOptions;
import org.fpinn.internal.plugins.network.options.TrialOptions;
import org.fpinn.internal.plugins.optimizers.GaussNewtonType;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Extension;
import org.fpinn.testkit.MethodCase;
import org.fpinn.testkit.MethodContract;

/** The network has a run file's defaults, except that it is small enough to solve every case within a minute. */
class NetworkMethodContractTest extends MethodContract<RunOptions> {
    /** The small network reaches this accuracy in some tens of steps. */
    private static final double ACCURACY = 1e-3;

    private static final int WIDTH = 16;
    private static final int DEPTH = 3;
    private static final int POINTS = 64;

    NetworkMethodContractTest() {
        super(
                new NetworkMethod(),
                new RunOptions(usual(new ChordType()), trial(), training(), usual(new CpuBackendType())));
    }

    @Override
    protected double accuracy(MethodCase which) {
        return ACCURACY;
    }

    private static TrialOptions trial() {
        return new TrialOptions(
                List.of(
                        usual(new BoundaryPowersType()),
                        usual(new CornersType()),
                        usual(new InitialLayerType()),
                        usual(new DataType())),
                new NetworkOptions(WIDTH, DEPTH, usual(new BundledActivation.Tanh())),
                /* scaling= */ true,
                /* symmetry= */ true,
                /* split= */ null,
                /* background= */ null);
    }

    private static TrainingOptions training() {
        return new TrainingOptions(
                usual(new GaussNewtonType()),
                /* steps= */ null,
                POINTS,
                /* estimates= */ 2,
                usual(new BundledSampler.Mixed()),
                usual(new BundledWeights.NearBoundary()),
                /* margin= */ 0,
                /* tolerance= */ null,
                /* windows= */ null,
                /* stages= */ null,
                /* correction= */ null,
                usual(new ChordType()),
                /* listeners= */ null);
    }

    private static <T extends Extension<?>> Choice<T> usual(T type) {
        Extension<?> extension = type;
        return new Choice<>(type, defaults(extension));
    }
}
