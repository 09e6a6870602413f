package org.acceptline.formats.chart;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Words;

/** The exposure of all units together, as a bar for each period. */
public final class HoursChart {
    private static final int HEIGHT = 130;

    /** So many days in UTC, from a date. */
    public record Period(LocalDate start, int days, long millis) {}

    private HoursChart() {}

    /** At both widths, for a page. Needs at least one period; they are in order, and of one length. */
    public static String of(List<Period> periods, Measure measure) {
        return Fit.both(fit -> of(periods, measure, fit));
    }

    static String of(List<Period> periods, Measure measure, Fit fit) {
        LocalDate first = periods.get(0).start();
        int days = periods.get(0).days();
        LocalDate end = periods.get(periods.size() - 1).start().plusDays(days);
        long most = periods.stream().mapToLong(Period::millis).max().orElseThrow();
        String caption = "All units, up to " + measure.roughText(measure.toDouble(most))
                + (days == 1 ? " a day" : " in " + Words.count(days, "day"));
        Svg svg = fit.picture(HEIGHT, caption);
        Plot.Scale across = new Plot.Scale((double) first.toEpochDay(), (double) end.toEpochDay(), 2, fit.width() - 12);
        Plot.Scale up = new Plot.Scale(0, (double) most, HEIGHT - 24, 24);
        svg.text(across.start(), 14, "start", caption, "fill", Svg.MUTED);
        for (Period period : periods) {
            double left = across.at((double) period.start().toEpochDay());
            double width = across.at((double) period.start().plusDays(days).toEpochDay()) - left;
            double top = up.at((double) period.millis());
            svg.named(
                    measure.text(period.millis()) + (days == 1 ? " on " : " from ") + text(period.start()),
                    () -> svg.rect(left, top, width - 1, up.start() - top, "fill", Svg.BLUE, "fill-opacity", "0.6"));
        }
        svg.line(across.start(), up.start(), across.end(), up.start(), Svg.MUTED);
        svg.text(across.start(), HEIGHT - 7, "start", text(first), "fill", Svg.MUTED);
        svg.text(across.end(), HEIGHT - 7, "end", text(end.minusDays(1)), "fill", Svg.MUTED);
        return svg.finish();
    }

    private static String text(LocalDate date) {
        return Words.date(date.atStartOfDay(ZoneOffset.UTC).toInstant(), ZoneOffset.UTC);
    }
}
