package org.fpinn.internal.plugins.tornadovm;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;

/** {@code backend: tornadovm}. */
public final class TornadoVmType implements BackendType<TornadoVmType.Options> {
    /** The keys of this backend. */
    public record Options(
            @Option(
                    help = "The device's id as fpinn devices lists it, such as \"0:1\". By default, the first GPU with"
                            + " double precision, or else the first device with it.")
            @Nullable
            String device,

            @Option(
                    help = "The megabytes of device memory to use; larger work goes in chunks. By default 1024, or less"
                            + " on a small device or Java heap.",
                    atLeast = 1,
                    atMost = 2000)
            @Nullable
            Integer memory,

            @Option(
                    help =
                            "The stencil nodes in a batch that cost the device hardly more than fewer. Where that is well above the default batch, the default points and lines are doubled. By default 1024 for each compute unit of a GPU, and 0 on other devices.",
                    atLeast = 0,
                    atMost = 1e9)
            @Nullable
            Integer nodes) {}

    private final Function<Options, Processor> processors;

    /** Creates the extension. */
    public TornadoVmType() {
        this(TornadoVmType::open);
    }

    TornadoVmType(Function<Options, Processor> processors) {
        this.processors = processors;
    }

    private static Processor open(Options options) {
        DeviceInfo device = DeviceInfo.choose(Sdk.devices(), options.device());
        return new TornadoProcessor(
                device, device.capacity(options.memory(), Runtime.getRuntime().maxMemory()));
    }

    @Override
    public String name() {
        return "tornadovm";
    }

    @Override
    public String description() {
        return "Runs the hot loops on a GPU or another OpenCL device, in double precision, through TornadoVM.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Options resolve(Options options) {
        try {
            return options.nodes() != null
                    ? options
                    : new Options(
                            options.device(),
                            options.memory(),
                            DeviceInfo.choose(Sdk.devices(), options.device()).suitedNodes());
        } catch (InvalidOptionException reportedAtTheStart) {
            return options;
        }
    }

    @Override
    public int suitedNodes(Options options) {
        return Objects.requireNonNullElse(options.nodes(), 0);
    }

    @Override
    public Backend create(Options options, NetworkShape shape, int threads) {
        return create(options, shape, Activation.TANH, threads);
    }

    @Override
    public Backend create(Options options, NetworkShape shape, Activation activation, int threads) {
        DeviceActivation onDevice = DeviceActivation.of(activation);
        try {
            return checked(processors.apply(options), shape, onDevice);
        } catch (InvalidOptionException e) {
            throw e.key().equals("backend")
                    ? (InvalidOptionException)
                            new InvalidOptionException("", String.valueOf(e.getMessage())).initCause(e)
                    : e;
        } catch (IllegalStateException | LinkageError e) {
            throw (InvalidOptionException) new InvalidOptionException(
                            "",
                            "TornadoVM could not start the kernels: "
                                    + TornadoObject.rootCause(e)
                                            .lines()
                                            .findFirst()
                                            .orElse("") + ". Install " + Sdk.VERSION
                                    + " and update the device's driver, or use the cpu backend")
                    .initCause(e);
        }
    }

    private static Backend checked(Processor processor, NetworkShape shape, DeviceActivation activation) {
        try {
            SelfCheck.require(processor, activation);
            return new DeviceBackend(shape, activation, processor);
        } catch (RuntimeException e) {
            processor.close();
            throw e;
        }
    }

    @Override
    public List<String> devices() {
        return Sdk.devices().stream().map(DeviceInfo::line).toList();
    }
}
