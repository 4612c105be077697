package org.fpinn.spi;

import java.util.List;

/**
 * Turns a node of a {@link Batch.Line} into one of the {@link Batch.Entries}. A node of a tangent line gives a pair:
 * the inputs with the rates of the factors, and then the rates of the inputs with the factors.
 *
 * @param pointNumbers how many numbers describe a row's point
 * @param lineNumbers how many describe a line
 * @param nodeNumbers how many describe a node, beside its distance and its weight
 * @param inputs the network's node inputs
 * @param factors times the node's weight, the entry's weights on the outputs
 * @param rayScales the entry's multiples of slot 0 and of the line's slot; empty without ray inputs
 */
@Experimental
public record LineProgram(
        int pointNumbers,
        int lineNumbers,
        int nodeNumbers,
        List<Symbol> inputs,
        List<Symbol> factors,
        List<Symbol> rayScales) {}
