package org.acceptline.tracker.imports.profile;

import java.util.Locale;
import org.acceptline.formats.tables.DateTexts;

/** Judges whether a text could be the name of a unit, and whether two are alike. */
public final class Names {
    private Names() {}

    /** Such as "SN-1", "1042", "B" or "Unit C", but not "Week 3" or "Sheet1". */
    public static boolean looksLikeSerial(String name) {
        String plain = Vocabulary.plain(name);
        return name.matches("\\p{Lu}-\\d{1,3}\\b.*")
                || ((plain.matches(".*\\d.*") || plain.matches("(.* )?[a-z]"))
                        && !plain.matches(
                                "(column|sheet|tabelle|feuil|hoja|foglio|week|wk|w|kw|cw|woche|semaine|semana|sem|settimana|month|day|phase|stage|period|q|fy|part|page|copy|rev|v|シート) ?(\\d+|[a-z]{1,2}\\b).*|.*\\b(19|20)\\d\\d\\b.*|.*\\d[月週].*")
                        && !DateTexts.looksLikeDate("1 " + name));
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
