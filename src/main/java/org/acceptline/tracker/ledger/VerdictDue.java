package org.acceptline.tracker.ledger;

import java.time.Instant;
import org.acceptline.core.decision.Verdict;

/** Running units have passed the point of a decision that the log does not show yet. Observed inside a transaction, once. */
public record VerdictDue(Demonstration test, Verdict verdict, Instant at) {}
