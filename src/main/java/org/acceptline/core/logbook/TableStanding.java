package org.acceptline.core.logbook;

import static java.util.Comparator.comparingLong;

import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;
import org.acceptline.core.decision.Plan;
import org.acceptline.core.text.Words;

/** What can be said of where a plan's table comes from, and of whether anyone has checked it. */
public final class TableStanding {
    private static final Pattern HANDBOOK_NAME = Pattern.compile("[IVX]+-D");

    private TableStanding() {}

    /** The latest of these checks that holds for these settings. */
    private static Optional<Line> checkOf(TestSettings settings, Collection<Line> lines) {
        return lines.stream()
                .filter(line -> line.kind() == Kind.TABLE_CHECK
                        && line.as(Entry.TableCheck.class).holdsFor(settings))
                .max(comparingLong(Line::seq));
    }

    public static String text(TestSettings settings, Collection<Line> lines) {
        Plan plan = settings.plan();
        boolean handbook =
                HANDBOOK_NAME.matcher(plan.name()).matches() && plan.source().contains("781A");
        String source = handbook ? "A plan of MIL-HDBK-781A." : plan.source();
        return checkOf(settings, lines)
                .map(line -> {
                    Entry.TableCheck check = line.as(Entry.TableCheck.class);
                    return source + " On " + Words.date(line.recordedAt(), settings.zone()) + ", " + check.checkedBy()
                            + " confirmed the table against: " + check.against();
                })
                .orElse(source + (handbook ? " The table was not checked against the printed handbook." : ""));
    }
}
