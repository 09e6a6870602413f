package org.acceptline.core.criteria;

/** What an instant of a unit's time counts as. */
enum UnitState {
    RUNNING,
    EXCUSED,
    DOWN,
    /** Down, and no fact says why. */
    UNEXPLAINED,
    /** On test, and later than all that is known of it. */
    UNKNOWN,
    /** Not yet started, or off test. */
    ABSENT;

    boolean isDown() {
        return this == DOWN || this == UNEXPLAINED;
    }
}
