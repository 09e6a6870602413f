package org.acceptline.core.criteria;

import java.time.ZoneId;
import org.acceptline.core.text.Hours;

/** All down time. */
record TotalDowntime(long most) implements Criterion {

    @Override
    public boolean countsTime() {
        return true;
    }

    @Override
    public boolean canBeMet(Tally seen, Rest rest) {
        return seen.down <= most;
    }

    @Override
    public Double achieved(Tally seen) {
        return Hours.toDouble(seen.down);
    }

    @Override
    public String limit() {
        return most == 0 ? "no down time" : "at most " + Hours.exactText(most) + " of down time in all";
    }

    @Override
    public String progress(Tally seen, ZoneId zone) {
        return "downtime " + against(seen.down, most);
    }

    /** "9.5 h of 16 h", never rounded onto the limit from above. */
    static String against(long millis, long most) {
        return (millis > most ? Hours.remainingText(millis) : Hours.text(millis)) + " of " + Hours.exactText(most);
    }

    @Override
    public String left(Tally seen, Rest rest) {
        return Hours.text(most - seen.down) + " left";
    }
}
