package org.acceptline.analysis.prediction.bill;

import java.util.List;
import java.util.regex.Pattern;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;

/** Reads the marks in a bill's cells: yes, no, and not fitted. */
final class BillMarks {
    private static final Pattern NOT_FITTED = Pattern.compile(
            "(?iu)(?<![\\p{L}\\d])(DN[PFIM]|NO[ _]?POP|NO[ _]?FIT|NO[ _]?STUFF|do not (populate|fit|place|install|mount|stuff)"
                    + "|not (fitted|populated|placed|installed|mounted)|unfitted|nicht bestück(t|en)|non monté)(?![\\p{L}\\d])|未実装|^N[./][FB]\\.?$");
    /** Words that make a remark about being fitted a condition, or a piece of history. */
    private static final Pattern QUALIFIED = Pattern.compile(
            "(?i)\\b(was|were|now|formerly|previously|no longer|if|unless|when|except|replaces?|instead|mixed values)\\b");

    private static final Pattern COMMON_DESIGNATOR = Pattern.compile("[RCLDQUJ][1-9]\\d{0,2}");
    private static final Pattern YES = Pattern.compile("(?iu)yes|y|true|1|x|ja|oui|s[ií]|fit|fitted|populated?|✓");
    private static final Pattern NO = Pattern.compile("(?iu)no|n|false|0|nein|non");

    private BillMarks() {}

    static boolean isYes(String cell) {
        return YES.matcher(cell).matches();
    }

    static boolean isNo(String cell) {
        return NO.matcher(cell).matches();
    }

    /** Not assembled, not used and the like, in a column that says what is fitted. */
    static boolean isShortForNotFitted(String cell) {
        return cell.matches("N[./]?[ACFIMPU]\\.?|(?i:not (used|assembled)|unused)");
    }

    static boolean saysNotFitted(String cell) {
        return cell.length() >= 3 && NOT_FITTED.matcher(cell).find();
    }

    /** Refuses a mark that may not be about all of the parts with these designators. */
    static void requireWholeLine(String reference, String mark) {
        List<String> own = List.of(reference.split("[,;\\s]+", -1));
        List<String> words = List.of(mark.split("[^\\w]+", -1));
        boolean namesAnother = Designators.count(reference) > 0
                && words.stream()
                        .anyMatch(word -> COMMON_DESIGNATOR.matcher(word).matches() && !own.contains(word));
        if (namesAnother || QUALIFIED.matcher(mark).find()) {
            throw Refusal.invalid(
                    "",
                    Texts.quote(mark)
                            + " does not say plainly whether this line is fitted. Write DNP alone, reword it, or set its column to be ignored.");
        }
        long marked = words.stream()
                .filter(word -> Designators.count(word) > 0 && own.contains(word))
                .count();
        if (marked > 0
                && own.stream().filter(word -> Designators.count(word) > 0).count()
                        > (mark.equals(reference) ? 1 : marked)) {
            throw Refusal.invalid(
                    "",
                    Texts.quote(mark)
                            + " may be about only some of this line's parts. Give those a line of their own.");
        }
    }
}
