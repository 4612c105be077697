package org.fpinn.spi;

/** The formula language of run files. A plugin gets this service through a constructor marked {@code @Inject}. */
@Experimental
public interface Formulas {
    /**
     * {@return the function that a formula states}
     *
     * @param text a formula of the coordinates and the time
     * @param dimension the number of coordinates
     * @throws InvalidOptionException with the place of the fault, if the text is no such formula
     */
    Field parse(String text, int dimension);
}
