package org.acceptline.core.markov;

import java.util.List;

/** A part of a system that fails and is repaired, at constant rates. */
public sealed interface Repairable {
    String name();

    /** Its rates are per hour. */
    record Part(String name, double failureRate, double repairRate) implements Repairable {}

    record Copies(Repairable block, long count) {}

    /**
     * Down once more of its members are than it can spare.
     *
     * @param cold whether only one member runs at a time
     */
    record Group(String name, List<Copies> members, int spare, boolean cold) implements Repairable {}
}
