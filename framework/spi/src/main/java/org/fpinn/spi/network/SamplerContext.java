package org.fpinn.spi.network;

import java.util.List;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a sampler is told of one network's problem.
 *
 * @param problem the problem; in a system, the first field's
 * @param start the time at which the network's interval begins: 0, unless the time is cut into windows
 * @param margin the least distance of a point from the boundary that the user asks for, in radii of the domain
 * @param axes if the network uses a symmetry, the axes along which the solution varies besides the radius; otherwise null
 * @param stretch the factor by which the network magnifies offsets from the centre, measured in radii
 * @param reach how many of the data's own length scales the network should follow along those axes
 * @param rate the rate at which the slowest mode of the solution settles, or 0 if that was not measured
 * @param wavenumber about how many radians the data oscillate by over one radius of the domain
 * @param seed the run's seed
 */
@Experimental
public record SamplerContext(
        Problem problem,
        double start,
        double margin,
        @Nullable List<double[]> axes,
        double stretch,
        double reach,
        double rate,
        double wavenumber,
        long seed) {}
