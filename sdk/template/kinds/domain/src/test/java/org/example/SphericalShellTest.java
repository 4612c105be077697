package org.example;

import org.fpinn.testkit.DomainContract;

/** The inherited tests check that the samples, the rays, the distance and the boundary function describe one set. */
class SphericalShellTest extends DomainContract {
    SphericalShellTest() {
        super(new SphericalShell(), new SphericalShell.Options(3, 0.8, 2));
    }
}
