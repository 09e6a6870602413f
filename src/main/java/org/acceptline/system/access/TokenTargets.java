package org.acceptline.system.access;

import java.util.List;
import org.acceptline.system.web.Option;

/** The tests that a token can be limited to. The tracker says which they are. */
public interface TokenTargets {
    boolean exists(long testId);

    /** The tests that are open for logging, by id and name. */
    List<Option> open();
}
