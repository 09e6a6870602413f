package org.acceptline.formats.tables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.acceptline.core.text.Hours;
import org.jspecify.annotations.Nullable;

/** How a workbook shows a number. Dates and durations become ISO text. */
record CellFormat(boolean date, boolean time, boolean percent, int leastDigits) {
    static final CellFormat PLAIN = new CellFormat(false, false, false, 0);

    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[(?![hms]+])[^]]*]|general|standard|am/pm");
    private static final MathContext SHOWN_DIGITS = new MathContext(15);
    private static final double LAST_DAY = 2_958_465;

    /** Built-in formats are named by number alone. */
    static CellFormat of(int id, @Nullable String code) {
        String letters = LITERALS.matcher(code == null ? "" : code.toLowerCase(Locale.ROOT))
                .replaceAll("");
        boolean builtInDate = (id >= 14 && id <= 17) || (id >= 27 && id <= 31) || (id >= 50 && id <= 58) || id == 22;
        boolean builtInTime = (id >= 18 && id <= 22) || (id >= 45 && id <= 47) || id == 32 || id == 33;
        return new CellFormat(
                builtInDate || letters.contains("d") || letters.contains("y"),
                builtInTime || letters.contains("h") || letters.contains("s") || letters.contains("[m"),
                id == 9 || id == 10 || letters.contains("%"),
                // A format of zeros is how a serial keeps its leading ones.
                code != null && code.matches("0{2,40}") ? code.length() : 0);
    }

    boolean isNumber() {
        return !date && !time;
    }

    String text(BigDecimal number, boolean from1904) {
        if (number.scale() > 400 || number.scale() < -400) {
            return number.toString();
        }
        double days = isNumber() ? -1 : number.doubleValue();
        if (days < 0 || days > LAST_DAY) {
            BigDecimal shown = number.scale() > 0 ? number.round(SHOWN_DIGITS) : number;
            String plain =
                    Hours.plain(percent ? shown.movePointRight(2) : shown).toPlainString();
            return percent
                    ? plain + "%"
                    : leastDigits > plain.length() && plain.matches("\\d+")
                            ? "0".repeat(leastDigits - plain.length()) + plain
                            : plain;
        }
        long seconds = Math.round(days * 86_400);
        if (!date) {
            return clock(seconds);
        }
        LocalDateTime moment = (from1904 ? LocalDate.of(1904, 1, 1) : DateTexts.SPREADSHEET_DAY_ZERO)
                .atStartOfDay()
                .plusSeconds(seconds);
        return !time && seconds % 86_400 == 0 ? moment.toLocalDate().toString() : moment.toString();
    }

    /** From a date, a time or a duration that is stored as ISO 8601 text. */
    String text(String iso) {
        try {
            if (iso.startsWith("P")) {
                return clock(Duration.parse(iso).plusMillis(500).toSeconds());
            }
            if (iso.matches("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z?")) {
                // A spreadsheet has no zones, and shows the figures of a time marked Z as they stand.
                Duration since = Duration.between(
                        DateTexts.SPREADSHEET_DAY_ZERO.atStartOfDay(), LocalDateTime.parse(iso.replace("Z", "")));
                return new CellFormat(date || since.toDays() > 366 * 20, time, false, 0)
                        .orClock()
                        .text(BigDecimal.valueOf(since.toMillis() / 86_400_000.0), false);
            }
            return iso.replaceFirst("^T", "");
        } catch (DateTimeException | ArithmeticException unreadable) {
            return iso;
        }
    }

    private CellFormat orClock() {
        return isNumber() ? new CellFormat(false, true, false, 0) : this;
    }

    private static String clock(long seconds) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
