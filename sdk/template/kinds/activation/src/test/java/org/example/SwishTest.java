package org.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fpinn.testkit.ActivationContract;
import org.junit.jupiter.api.Test;

/** The inherited tests check the options, the service file, both derivatives, and large arguments. */
class SwishTest extends ActivationContract {
    private static final Swish.Options OPTIONS = new Swish.Options(1.5);

    SwishTest() {
        super(new Swish(), OPTIONS);
    }

    /** The logistic function of log 3 is 3/4. */
    @Test
    void takesAKnownValue() {
        double z = Math.log(3) / OPTIONS.beta();
        assertThat(new Swish().create(OPTIONS).value(z)).isCloseTo(0.75 * z, within(1e-15));
    }
}
