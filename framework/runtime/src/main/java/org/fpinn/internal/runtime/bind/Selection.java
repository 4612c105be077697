package org.fpinn.internal.runtime.bind;

import java.util.List;
import java.util.function.Supplier;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.Registered;
import org.fpinn.spi.Extension;
import org.fpinn.spi.InvalidOptionException;

/** An extension that a run file names, with the mapping that holds its options. */
public record Selection(Registered type, Entry entry) {
    public <O extends Record> O options(Extension<O> extension, Binder binder) {
        return binder.record(
                extension.options(),
                entry,
                type.point().equals(ExtensionPoint.OPERATOR) ? List.of("type", "coefficient", "of") : List.of("type"));
    }

    /** Calls the extension's factory, and says where in the file anything that goes wrong comes from. */
    public <T> T create(Supplier<T> factory) {
        T created;
        try {
            created = factory.get();
        } catch (InvalidOptionException e) {
            throw entry.locate(e);
        } catch (BadInputException e) {
            throw e.at(entry.place());
        } catch (RuntimeException | LinkageError e) {
            throw new IllegalStateException(entry.place() + ": " + type.label() + " failed: " + e, e);
        }
        if (created == null) {
            throw new BadInputException(entry.place() + ": " + type.label() + " returned null from create");
        }
        return created;
    }
}
