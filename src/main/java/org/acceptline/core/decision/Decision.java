package org.acceptline.core.decision;

/** The point at which a test ends: its accumulated time and counted failures there. */
public record Decision(Outcome outcome, Basis basis, long millis, int failures) {}
