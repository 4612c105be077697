package org.fpinn.internal.runtime.report;

import java.util.function.Supplier;
import org.fpinn.internal.runtime.plot.Drawing;

/**
 * A plot that is yet to be drawn.
 *
 * @param name its files' name, without the extension; never a user's text
 * @param caption plain text
 */
record Figure(String name, String caption, Supplier<Drawing> drawing) {}
