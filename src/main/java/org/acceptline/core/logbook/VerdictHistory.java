package org.acceptline.core.logbook;

import java.time.ZoneId;
import java.util.List;
import org.acceptline.core.decision.Reversal;

/** The changes of a verdict's word, oldest first. */
public record VerdictHistory(List<Item> items) {
    public record Item(Line line, Entry.VerdictChange change) {
        /** "NAME, who set the cap to 301 h: REASON". */
        public String byWhomAndHow() {
            return line.author() + ", who " + change.cause() + (change.reason() == null ? "" : ": " + change.reason());
        }

        private Reversal asReversal(ZoneId zone) {
            String sentence = change.from().pastText(zone) + "; changed by " + byWhomAndHow();
            return new Reversal(change.from().verdict(), sentence.matches("(?s).*[.!?]") ? sentence : sentence + ".");
        }
    }

    /** Lines that have been spoilt are left out, for the check of the log to report. */
    public static VerdictHistory of(List<Line> lines) {
        return new VerdictHistory(lines.stream()
                .flatMap(line ->
                        line.readableEntry().map(entry -> new Item(line, (Entry.VerdictChange) entry)).stream())
                .toList());
    }

    public List<Reversal> reversals(ZoneId zone) {
        return items.stream()
                .filter(item -> item.change().reversal())
                .map(item -> item.asReversal(zone))
                .toList();
    }
}
