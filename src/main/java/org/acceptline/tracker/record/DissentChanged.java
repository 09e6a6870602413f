package org.acceptline.tracker.record;

import org.acceptline.core.decision.Verdict;
import org.acceptline.tracker.ledger.Demonstration;

/** A witness has dissented from a test's record, or has countersigned one that they dissented from. Observed inside the transaction. */
public record DissentChanged(Demonstration test, Verdict verdict, WitnessStatement statement) {}
