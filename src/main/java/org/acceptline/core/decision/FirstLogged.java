package org.acceptline.core.decision;

import java.util.List;

/**
 * How a test would stand had nothing in its log been corrected, where that is worse than it stands. The component names
 * are stored.
 *
 * @param warnings what it would then warn of, and now does not
 * @param changes those that make the difference, a sentence each
 * @param onlyExcused whether failures that a manager has excused are all the difference
 * @param text all of it, as pages and records say it
 */
public record FirstLogged(
        Outcome verdict,
        long operatingMillis,
        long totalMillis,
        int failures,
        List<Warning> warnings,
        List<String> changes,
        boolean onlyExcused,
        String text) {}
