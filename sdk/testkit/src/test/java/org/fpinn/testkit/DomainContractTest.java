package org.fpinn.testkit;

import java.util.List;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Domain;
import org.fpinn.spi.DomainType;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;
import org.junit.jupiter.api.Test;

class DomainContractTest {
    private static final RoundDomain SHELL = new RoundDomain(new double[] {5, -3, 1}, 2, 0.9);

    private enum Fault {
        NONE,
        STRAY_SAMPLES,
        UNIFORM_RADIUS,
        HOME_ONLY,
        LONG_DISTANCE,
        SQUARED_BOUNDARY,
        DOUBLED_GRADIENT,
        CLAIMS_A_BALL,
        CLAIMS_A_BOX
    }

    private record Faulty(Fault fault, double[] center, double radius) implements Domain {
        @Override
        public boolean isBall() {
            return fault == Fault.CLAIMS_A_BALL;
        }

        @Override
        public boolean isBox() {
            return fault == Fault.CLAIMS_A_BOX;
        }

        @Override
        public void sample(RandomGenerator random, double[] x) {
            SHELL.sample(random, x);
            if (fault == Fault.STRAY_SAMPLES || fault == Fault.UNIFORM_RADIUS) {
                double r = random.nextDouble(SHELL.hole(), fault == Fault.STRAY_SAMPLES ? 2.1 : 2);
                System.arraycopy(PlainVectors.along(center, r, PlainVectors.direction(3, random)), 0, x, 0, 3);
            }
        }

        @Override
        public double distance(Position x) {
            return fault == Fault.LONG_DISTANCE ? radius - Math.sqrt(x.squaredRadius()) : SHELL.distance(x);
        }

        @Override
        public void intersect(Ray ray, Intervals intervals) {
            SHELL.intersect(ray, intervals);
            if (fault == Fault.HOME_ONLY) {
                double start = intervals.start(intervals.home());
                double end = intervals.end(intervals.home());
                intervals.clear();
                intervals.add(start, end);
            }
        }

        @Override
        public double boundary(Position x) {
            double b = SHELL.boundary(x);
            return fault == Fault.SQUARED_BOUNDARY ? b * Math.abs(b) : b;
        }

        @Override
        public void boundaryGradient(Position x, double[] gradient) {
            SHELL.boundaryGradient(x, gradient);
            gradient[1] *= fault == Fault.DOUBLED_GRADIENT ? 2 : 1;
        }
    }

    private static DomainContract contract(Domain domain) {
        class Type extends Named implements DomainType<Named.None> {
            @Override
            public Domain create(None options) {
                return domain;
            }
        }
        return new DomainContract(new Type(), new Named.None()) {};
    }

    private static DomainContract contract(Fault fault) {
        return contract(new Faulty(fault, SHELL.center(), SHELL.radius()));
    }

    @Test
    void soundDomainsPass() {
        for (var contract :
                List.of(contract(Fault.NONE), contract(RoundDomain.unitBall(1)), contract(RoundDomain.unitBall(200)))) {
            contract.samplesLieInside();
            contract.samplesAreUniformByVolume();
            contract.rayIntervalsAgreeWithMembership();
            contract.distanceBoundsEveryExit();
            contract.boundaryFunctionVanishesLinearly();
            contract.gradientMatchesDifferences();
            contract.claimsAreTrue();
            contract.claimOfABoxIsTrue();
        }
    }

    @Test
    void eachFaultIsCaught() {
        Named.assertCaught(contract(Fault.STRAY_SAMPLES)::samplesLieInside, "is inside");
        Named.assertCaught(contract(Fault.UNIFORM_RADIUS)::samplesAreUniformByVolume, "uniformity");
        Named.assertCaught(contract(Fault.HOME_ONLY)::rayIntervalsAgreeWithMembership, "an interval holds");
        Named.assertCaught(contract(Fault.LONG_DISTANCE)::distanceBoundsEveryExit, "the distance from");
        Named.assertCaught(contract(Fault.SQUARED_BOUNDARY)::boundaryFunctionVanishesLinearly, "the power");
        Named.assertCaught(contract(Fault.DOUBLED_GRADIENT)::gradientMatchesDifferences, "a slope of b");
        Named.assertCaught(contract(Fault.CLAIMS_A_BALL)::claimsAreTrue, "claims to be a ball");
        Named.assertCaught(contract(Fault.CLAIMS_A_BOX)::claimOfABoxIsTrue, "claims to be a box");
    }
}
