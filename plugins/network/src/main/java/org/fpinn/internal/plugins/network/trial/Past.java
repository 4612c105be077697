package org.fpinn.internal.plugins.network.trial;

import java.util.List;
import org.fpinn.numerics.geometry.SamplePoint;

/** The contribution of all earlier time windows to the current window. */
@FunctionalInterface
public interface Past {
    /** The past of a problem that starts at time 0. */
    Past NONE = points -> new double[points.size()];

    /**
     * {@return one number for each point} At the window's start it is the value of u. At any later time it is the
     * earlier windows' contribution to the time derivative.
     */
    double[] at(List<SamplePoint> points);
}
