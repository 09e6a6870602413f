package org.acceptline.tracker.demonstration.page;

import java.util.List;
import java.util.Locale;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.jspecify.annotations.Nullable;

/** One page of a test's log, newest first. {@code older} is where the next page starts. */
public record LogView(
        Filter filter, List<Row> rows, @Nullable Long older, boolean newest) {
    static final int PAGE_SIZE = 20;

    public enum Filter {
        ALL("Everything"),
        FAILURES("Failures"),
        RUNS("Hours"),
        CORRECTIONS("Corrections");

        private final String label;

        Filter(String label) {
            this.label = label;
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
        public boolean isFailure() {
            return line.kind() == Kind.FAILURE;
        }
    }

    public List<Filter> filters() {
        return List.of(Filter.values());
    }
}
