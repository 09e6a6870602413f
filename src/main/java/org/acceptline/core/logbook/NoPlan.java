package org.acceptline.core.logbook;

import org.acceptline.core.decision.Plan;
import org.jspecify.annotations.Nullable;

/** Has Jackson leave out the plan of a test that has none. It asks this whether it equals the value. */
final class NoPlan {

    @Override
    public boolean equals(@Nullable Object value) {
        return Plan.NONE.equals(value);
    }

    @Override
    public int hashCode() {
        return Plan.NONE.hashCode();
    }
}
