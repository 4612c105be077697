package org.fpinn.spi;

import java.io.IOException;
import java.nio.file.Path;

/** The fpinn that is running. A plugin gets this service through a constructor marked {@code @Inject}. */
@Experimental
public interface Installation {
    /** {@return whether it has a launcher} A program that uses fpinn as a library has none, and cannot be copied. */
    boolean hasLauncher();

    /**
     * Copies it to a folder, with the launcher as {@code bin/fpinn} and any outside plugins under {@code outside}.
     *
     * @param folder a new folder
     * @throws IOException if a file cannot be copied
     */
    void copyTo(Path folder) throws IOException;
}
