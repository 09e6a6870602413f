package org.acceptline.demonstration;

import java.time.Instant;
import org.acceptline.decision.Outcome;
import org.acceptline.decision.Verdict;
import org.acceptline.web.Actor;

/** Observed inside the transaction that makes the change. */
public record VerdictChanged(Demonstration test, Outcome before, Verdict verdict, Actor actor, Instant at) {}
