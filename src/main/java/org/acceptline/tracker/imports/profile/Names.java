package org.acceptline.tracker.imports.profile;

import java.util.Locale;
import org.acceptline.formats.tables.DateTexts;

/** Judges whether a header, or a column's cells, could be the names of units. */
public final class Names {
    private Names() {}

    /** Such as "SN-1", "1042", "B" or "Unit C", but not "Week 3" or "Sheet1". */
    public static boolean looksLikeSerial(String name) {
        String plain = Vocabulary.plain(name);
        return (plain.matches(".*\\d.*") || plain.matches("(.* )?[a-z]"))
                && !plain.matches(
                        "(column|sheet|tabelle|feuil|hoja|foglio|week|wk|w|kw|cw|woche|semaine|semana|sem|settimana|month|day|phase|stage|period|q|fy|part|page|copy|rev|v|シート) ?(\\d+|[a-z]{1,2}\\b).*|.*\\b(19|20)\\d\\d\\b.*|.*\\d[月週].*")
                && !DateTexts.looksLikeDate("1 " + name);
    }

    /** Names, and not row numbers, counts, marks, states, notes or measurements. */
    public static boolean couldNameUnits(Header header, Values values) {
        boolean names = header.mentions("of identity") || (header.mentions("of a thing") && !header.is("unsure unit"));
        if (header.mentions("of a person", "of failure", "of state", "of time")
                || header.is("count", "shift")
                || numbersRows(header, values)
                || (header.mentions("harmless", "of count") && !header.mentions("of identity"))) {
            return false;
        }
        if (values.areNumbers() && values.areWhole()) {
            return !values.hasGaps()
                    && (names || !values.areRowNumbers() || !values.startAtOne())
                    && (names || header.essence().equals("id") || (values.hasRepeats() && !values.areFlags()));
        }
        return (values.areText() || (names && values.areNumbers()))
                && (names || !values.hasGaps())
                && (names || (!values.areSentences() && !values.areFlags()))
                && (names || values.failureNote() == null)
                && !values.has("failure", "idle", "down", "run", "passed", "survived");
    }

    /** Under a vague header, numbers that do not go up by one may be counts or units. */
    public static boolean numbersRows(Header header, Values values) {
        boolean vague = header.essence().matches("|no|nr|num|number|i|pos");
        return header.is("numbering")
                && !header.addsUnitOfTime()
                && !(values.areFlags() && values.varies())
                && !(header.mentions("of failure") && values.hasGaps())
                && !values.areDates()
                && !(values.areText() && values.hasRepeats() && !header.mentions("harmless"))
                && (!vague || values.areRowNumbers());
    }

    /** What is left of a serial without its punctuation, its leading zeros, and the letters that look like digits. */
    public static String skeletonOf(String serial) {
        return Vocabulary.plain(serial.toLowerCase(Locale.ROOT))
                .replaceAll("(?<=\\d)o|(?<!\\p{L})o(?=\\d)", "0")
                .replaceAll("(?<=\\d)[il]|(?<!\\p{L})[il](?=\\d)", "1")
                .replaceAll("(?<!\\d)0+(?=\\d)", "")
                .replaceAll("(?<=\\D) | (?=\\D)", "");
    }

    /** With one kind of hyphen and of space, since the others look the same. */
    public static String asItLooks(String serial) {
        return serial.replaceAll("[\\p{Pd}\\u2212]", "-")
                .replaceAll("\\h+", " ")
                .replaceAll("\\p{Cf}", "");
    }
}
