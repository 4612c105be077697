package org.fpinn.internal.core.solver;

import java.util.Optional;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Space;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.spi.Domain;

/** The trial spaces, and the rule that picks one: splines wherever they serve, unless the network is asked for. */
public record SpaceChoice(TrialSpace network, TrialSpace splines) {
    /**
     * The settings with their space named.
     *
     * @param obstacle why that is not splines, where they were asked for or might be expected
     */
    public record Chosen(Settings settings, Optional<String> obstacle) {}

    public Chosen choose(Task task, Settings settings) {
        Space asked = settings.trial().space();
        Domain domain = task.problem().domain();
        // On a ball in space, the network has spectral rules and symmetry, and is the faster.
        if (asked == Space.NETWORK || (asked == null && domain.dimension() > (domain.isBall() ? 2 : 3))) {
            return new Chosen(settings.with(Space.NETWORK), Optional.empty());
        }
        Optional<String> obstacle = splines.obstacle(task, settings);
        return new Chosen(settings.with(obstacle.isEmpty() ? Space.SPLINES : Space.NETWORK), obstacle);
    }

    /** {@return the space that resolved settings name} */
    public TrialSpace of(Settings settings) {
        return settings.trial().space() == Space.SPLINES ? splines : network;
    }
}
