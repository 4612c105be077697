package org.fpinn.internal.plugins.network.trial;

import java.util.List;
import org.fpinn.numerics.geometry.SamplePoint;

/** What the windows before it give to a window in time. */
@FunctionalInterface
public interface Past {
    /** The past of a problem that starts at time 0. */
    Past NONE = points -> new double[points.size()];

    /** {@return for a point at the window's start, u there, and for any other the past's share of the derivative in time} */
    double[] at(List<SamplePoint> points);
}
