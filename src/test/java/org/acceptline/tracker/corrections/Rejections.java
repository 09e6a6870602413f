package org.acceptline.tracker.corrections;

import org.acceptline.support.Lab;
import org.acceptline.support.Rig;

/** A test of one unit, which failed every 10 h: a Reject at 80 h, with no warning. */
final class Rejections {
    static final String REJECTED = "Rejected on 4 Jan 2024 at 80 h; changed by ";
    static final String CAP_301 = "{'reason':'Agreed with the buyer','settings':{'capHours':301}}";
    static final long RUN = 3;

    private Rejections() {}

    static Rig rejected(int hours) {
        return Lab.test(100, "'units':['A']").ran(hours, 10, 20, 30, 40, 50, 60, 70, 80);
    }
}
