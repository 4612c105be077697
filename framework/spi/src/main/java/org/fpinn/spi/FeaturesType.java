package org.fpinn.spi;

/**
 * Makes trial features, for the key {@code trial.features}.
 *
 * @param <O> the options
 */
public non-sealed interface FeaturesType<O extends Record> extends Extension<O> {
    /**
     * {@return whether the features have anything to add to this problem}
     *
     * @param context the problem
     */
    default boolean appliesTo(FeatureContext context) {
        return true;
    }

    /**
     * {@return the options with those left open chosen for this problem} The run folder records them. An inverse
     * problem resolves them once, so they should not hold the order itself.
     *
     * @param options the validated options
     * @param context the problem
     */
    default O resolve(O options, FeatureContext context) {
        return options;
    }

    /**
     * {@return the features} Their number must depend on the resolved options and the domain alone. Stored models are
     * evaluated through this method, so its result for given arguments must never change.
     *
     * @param options the resolved options
     * @param context the problem
     */
    Features create(O options, FeatureContext context);

    /**
     * {@return whether these features bring in the data themselves} The solver then leaves them out where the data
     * vary along few axes, and otherwise lets the network lean on them and not on the coordinates.
     */
    @Experimental
    default boolean carriesData() {
        return false;
    }
}
