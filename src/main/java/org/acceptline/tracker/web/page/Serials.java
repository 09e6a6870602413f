package org.acceptline.tracker.web.page;

import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateExtension;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps serials on one line, where a browser would break them at a hyphen. */
public final class Serials {
    /** A longer one may not fit a phone's line. */
    private static final int LONGEST_WHOLE = 24;

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\d]++(?:-[\\p{L}\\d]++)*+");
    private static final HtmlEscaper HTML = new HtmlEscaper(List.of());

    private Serials() {}

    /** The text as HTML. A serial is taken to be any hyphenated word with a digit. */
    @TemplateExtension
    static RawString unbroken(String text) {
        StringBuilder html = new StringBuilder();
        int copied = 0;
        for (Matcher words = WORD.matcher(text); words.find(); ) {
            String word = words.group();
            if (word.contains("-")
                    && word.length() <= LONGEST_WHOLE
                    && word.chars().anyMatch(Character::isDigit)) {
                html.append(HTML.map(text.substring(copied, words.start()), null))
                        .append("<span class=\"whole\">")
                        .append(word)
                        .append("</span>");
                copied = words.end();
            }
        }
        return new RawString(html.append(HTML.map(text.substring(copied), null)).toString());
    }
}
