package org.fpinn.internal.runtime.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fpinn.internal.core.problem.Choice;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Space;
import org.fpinn.internal.core.problem.TrainingOptions;
import org.fpinn.internal.core.problem.TrialOptions;
import org.fpinn.internal.runtime.bind.Binder;
import org.fpinn.internal.runtime.bind.ReadingContext;
import org.fpinn.internal.runtime.bind.Selection;
import org.fpinn.internal.runtime.document.Defaults;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.Extension;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.OptimizerType;
import org.fpinn.spi.SchemeType;
import org.jspecify.annotations.Nullable;

/** Reads the keys that say how a problem is solved, and writes them back once planning has resolved them. */
final class SettingsReader {
    private final ReadingContext context;
    private final Binder binder;

    SettingsReader(ReadingContext context, int dimension) {
        this.context = context;
        this.binder = context.binder(context.parameters(), dimension);
    }

    Settings read(long seed, @Nullable Double accuracy) {
        Entry root = context.root();
        Entry trial = root.get("trial");
        Entry training = root.get("training");
        TrialOptions given = section(TrialOptions.class, trial, "features");
        TrialOptions trialOptions = context.attachments().format() > 1 || given.background() != null
                ? given
                : new TrialOptions(
                        given.space(), given.network(), given.scaling(), given.symmetry(), given.split(), false);
        TrainingOptions trainingOptions = section(TrainingOptions.class, training, "optimizer");
        Entry audit = new Entry(
                "scheme", YamlNode.of(Defaults.AUDIT_SCHEME, root.node().origin()));
        return new Settings(
                seed,
                accuracy,
                this.<SchemeType<?>>choice(ExtensionPoint.SCHEME, root.get("scheme")),
                this.<SchemeType<?>>choice(ExtensionPoint.SCHEME, audit),
                trial.get("features").items().stream()
                        .map(entry -> this.<FeaturesType<?>>choice(ExtensionPoint.FEATURES, entry))
                        .toList(),
                trialOptions,
                this.<OptimizerType<?>>choice(ExtensionPoint.OPTIMIZER, training.get("optimizer")),
                trainingOptions,
                this.<BackendType<?>>choice(ExtensionPoint.BACKEND, root.get("backend")),
                0);
    }

    private <R> R section(Class<R> type, Entry entry, String otherKey) {
        R options = binder.record(type, entry, List.of(otherKey));
        ReadingContext.requireFixed(entry, binder);
        return options;
    }

    @SuppressWarnings("unchecked") // The registry files each extension under the point whose interface it implements.
    private <T extends Extension<?>> Choice<T> choice(ExtensionPoint point, Entry entry) {
        Selection selection = context.selector().select(point, entry);
        Record options = selection.options(selection.type().extension(), binder);
        ReadingContext.requireFixed(entry, binder);
        return new Choice<>((T) selection.type().extension(), options);
    }

    Map<String, Object> write(Settings settings) {
        Map<String, Object> trial = new LinkedHashMap<>();
        trial.put("features", settings.features().stream().map(this::write).toList());
        trial.putAll(context.writer().record(settings.trial(), binder.sources()));
        Map<String, Object> training = new LinkedHashMap<>();
        training.put("optimizer", write(settings.optimizer()));
        training.putAll(context.writer().record(settings.training(), binder.sources()));

        Map<String, Object> keys = new LinkedHashMap<>();
        if (settings.trial().space() == Space.SPLINES) {
            trial.keySet().retainAll(Set.of("space"));
            training.keySet().retainAll(NetworkKeys.SHARED);
            keys.put("trial", trial);
            keys.put("training", training);
            return keys;
        }
        keys.put("scheme", write(settings.scheme()));
        keys.put("trial", trial);
        keys.put("training", training);
        keys.put("backend", write(settings.backend()));
        return keys;
    }

    private Map<String, Object> write(Choice<?> choice) {
        Map<String, Object> keys = new LinkedHashMap<>();
        keys.put("type", choice.type().name());
        keys.putAll(context.writer().record(choice.options(), binder.sources()));
        return keys;
    }
}
