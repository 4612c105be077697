/** The bundled activations, samplers, loss weights and preset, which use the same extension points as anyone else's. */
@NullMarked
package org.fpinn.internal.plugins.network.extensions;

import org.jspecify.annotations.NullMarked;
