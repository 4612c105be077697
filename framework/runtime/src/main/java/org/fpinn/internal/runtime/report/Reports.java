package org.fpinn.internal.runtime.report;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.internal.runtime.sweep.SweepFolder;

/** Writes reports. The results are safe by then, so one that cannot be made is a warning with a cure. */
public final class Reports {
    private final RunLoader loader;

    @Inject
    public Reports(RunLoader loader) {
        this.loader = loader;
    }

    private interface Writing {
        List<String> omissions() throws IOException;
    }

    public void ofRun(Path folder, PrintWriter err, String cure) {
        attempt(() -> Report.write(StoredRun.open(folder, loader).ended(), folder), folder, err, cure);
    }

    public void ofSweep(SweepFolder sweep, PrintWriter err, String cure) {
        attempt(() -> SweepReport.write(sweep.path(), sweep.keys(), sweep.rows()), sweep.path(), err, cure);
    }

    private static void attempt(Writing writing, Path folder, PrintWriter err, String cure) {
        try {
            writing.omissions().forEach(omission -> err.println("warning: " + omission));
        } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError e) {
            String reason = switch (e) {
                case IOException failure -> Disk.reason(failure);
                case BadInputException refusal -> refusal.getMessage();
                default -> e.toString();
            };
            err.println("warning: " + folder.resolve(Report.PAGE) + " was not written: " + reason + ". " + cure);
        }
    }
}
