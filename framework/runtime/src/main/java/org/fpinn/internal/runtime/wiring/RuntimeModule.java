package org.fpinn.internal.runtime.wiring;

import com.google.inject.AbstractModule;
import jakarta.inject.Singleton;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.report.Reports;

/** Binds the runtime's services over one set of plugins.  */
final class RuntimeModule extends AbstractModule {
    private final Registry registry;

    RuntimeModule(Registry registry) {
        this.registry = registry;
    }

    @Override
    protected void configure() {
        binder().requireExplicitBindings();
        bind(Registry.class).toInstance(registry);

        bind(RunLoader.class).in(Singleton.class);
        bind(Reports.class).in(Singleton.class);
        bind(Services.class);
    }
}
