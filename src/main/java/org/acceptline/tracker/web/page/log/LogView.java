package org.acceptline.tracker.web.page.log;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.jspecify.annotations.Nullable;

/** One page of a test's log, newest first. {@code older} is where the next page starts. */
public record LogView(
        Filter filter, List<Row> rows, @Nullable Long older, boolean newest) {
    static final int PAGE_SIZE = 20;

    public enum Filter {
        ALL("Everything", Kind.values()),
        FAILURES("Failures", Kind.FAILURE),
        RUNS("Hours", Kind.RUN, Kind.METER, Kind.PRESS, Kind.MEND),
        EVENTS("Outages, swaps and gaps", Kind.OUTAGE, Kind.SWAP, Kind.GAP, Kind.DISAGREEMENT, Kind.REPAIR),
        UNITS("Units", Kind.UNIT, Kind.MOVE),
        REQUESTS("Requests", Kind.REQUEST),
        CORRECTIONS("Corrections", Kind.values());

        private final String label;

        @SuppressWarnings("ImmutableEnumChecker") // Set.of
        private final Set<Kind> kinds;

        Filter(String label, Kind... kinds) {
            this.label = label;
            this.kinds = Set.of(kinds);
        }

        Set<Kind> kinds() {
            return kinds;
        }

        public String label() {
            return label;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An entry as a row. A void one shows what it last said. */
    public record Row(
            Line line,
            String summary,
            String detail,
            String when,
            @Nullable Long place,
            boolean counts) {
        /** Whether it can be one of a set that is moved, shifted or voided. */
        public boolean isSelectable() {
            return !line.voided() && (isFailure() || line.kind() == Kind.RUN);
        }

        public boolean isFailure() {
            return line.kind() == Kind.FAILURE;
        }
    }
}
