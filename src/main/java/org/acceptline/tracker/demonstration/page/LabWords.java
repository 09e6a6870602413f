package org.acceptline.tracker.demonstration.page;

import io.quarkus.qute.TemplateExtension;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Explanation;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Plans and verdicts as a lab speaks of them. The API and stored records keep their own names and texts. */
public final class LabWords {
    private static final int MOST_HOURS = 36;
    private static final int MOST_DAYS = 90;
    private static final int MOST_MONTHS = 24;
    private static final int MOST_YEARS = 100;

    private LabWords() {}

    @TemplateExtension
    public static String title(Plan plan) {
        return plan.name().equals(Gimrada.NAME) ? "Presser's Table 2 (GIMRADA)" : plan.name();
    }

    /** What the required MTBF is to the plan, in a word. */
    @TemplateExtension
    public static String requirementWord(Plan plan) {
        return plan.requiredIs() == Plan.Anchor.UPPER ? "target" : "minimum";
    }

    @TemplateExtension
    public static String requirementSentence(Plan plan) {
        String ratio = Hours.plain(plan.discriminationRatio()).toPlainString();
        return plan.requiredIs() == Plan.Anchor.UPPER
                ? "The required MTBF is a target: equipment that has it should pass, and equipment with 1/" + ratio
                        + " of it should fail."
                : "The required MTBF is a minimum: equipment that only just has it should fail, and equipment with "
                        + ratio + " times as much should pass.";
    }

    /** The explanation's summary, less the hours to go, which pages give on a line of their own. */
    @TemplateExtension
    public static String headline(Explanation explanation) {
        return explanation.summary().replaceFirst(", [\\d,.]+ h from now\\.$", ".");
    }

    @TemplateExtension
    public static String inLabWords(String sentence) {
        return sentence.replace("The shortcut", "Ending early, at the cap or at critical time,");
    }

    @TemplateExtension
    public static @Nullable String toGo(Verdict verdict) {
        return toGo(verdict, 0);
    }

    /** With the calendar time that it takes at a pace, in unit-hours an hour. Null once the test is decided. */
    public static @Nullable String toGo(Verdict verdict, double pace) {
        Decision stop = verdict.nextStop();
        if (stop == null) {
            return null;
        }
        long millis = stop.millis() - verdict.totalMillis();
        return Hours.remainingText(millis).replace(" h", millis == Hours.MILLIS ? " unit-hour" : " unit-hours")
                + " to go" + (pace > 0 ? ", " + roughly(Hours.toDouble(millis) / pace) : "");
    }

    private static String roughly(double hours) {
        double days = hours / 24;
        double years = days / 365.25;
        if (hours < 1) {
            return "under an hour";
        } else if (hours < MOST_HOURS) {
            return about(hours, "hour");
        } else if (days < MOST_DAYS) {
            return about(days, "day");
        } else if (12 * years < MOST_MONTHS) {
            return about(12 * years, "month");
        }
        return years < MOST_YEARS ? about(years, "year") : "over a century";
    }

    private static String about(double amount, String noun) {
        return "about " + Words.count(Math.round(amount), noun);
    }
}
