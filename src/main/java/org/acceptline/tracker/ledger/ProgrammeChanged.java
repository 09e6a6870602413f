package org.acceptline.tracker.ledger;

import java.time.Instant;
import org.acceptline.system.web.Actor;
import org.jspecify.annotations.Nullable;

/** A test has left a programme, or with a null {@code from} got its first. Observed inside the transaction that moves it. */
public record ProgrammeChanged(Demonstration test, @Nullable String from, Actor actor, Instant at) {}
