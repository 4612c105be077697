package org.fpinn.internal.runtime.wiring;

import com.google.inject.Guice;
import jakarta.inject.Inject;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.report.Reports;

/** What the Java API and the commands work with. */
public record Services(Registry registry, RunLoader loader, Reports reports) {
    @Inject
    public Services {}

    public static Services of(Registry registry) {
        return Guice.createInjector(new RuntimeModule(registry)).getInstance(Services.class);
    }
}
