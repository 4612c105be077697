/**
 * The runner behind {@code fpinn sweep --master}. Its driver runs in Spark's JVMs and each case in a JVM of its own,
 * so Spark's libraries and fpinn's never meet.
 */
@NullMarked
package org.fpinn.internal.plugins.spark;

import org.jspecify.annotations.NullMarked;
