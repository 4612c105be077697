/** The bundled activations, samplers, loss weights and preset. They use the same extension points as other plugins. */
@NullMarked
package org.fpinn.internal.plugins.network.extensions;

import org.jspecify.annotations.NullMarked;
