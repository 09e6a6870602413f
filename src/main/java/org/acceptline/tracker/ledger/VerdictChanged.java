package org.acceptline.tracker.ledger;

import java.time.Instant;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Verdict;
import org.acceptline.system.web.Actor;

/** Observed inside the transaction that makes the change. */
public record VerdictChanged(Demonstration test, Outcome before, Verdict verdict, Actor actor, Instant at) {}
