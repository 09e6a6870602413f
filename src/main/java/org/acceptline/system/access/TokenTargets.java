package org.acceptline.system.access;

import java.util.List;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Option;

/** The tests that a token can be limited to. The tracker says which they are. */
public interface TokenTargets {
    /** False also if there is no such test. */
    boolean isSeenBy(Actor actor, long testId);

    /** The tests that are open for logging, by id and name. */
    List<Option> open();
}
