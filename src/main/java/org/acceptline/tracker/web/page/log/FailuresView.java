package org.acceptline.tracker.web.page.log;

import java.util.List;
import org.acceptline.core.logbook.Failure;
import org.acceptline.tracker.web.page.TestHeader;
import org.jspecify.annotations.Nullable;

/** The Failures tab. */
public record FailuresView(TestHeader header, LogView log) {
    /** The failure is null if its entry is void, or cannot be read. */
    public record Row(LogView.Row entry, @Nullable Failure failure) {
        public boolean isUnclassified() {
            return failure != null && failure.awaitsClassifying();
        }
    }

    public List<Row> rows() {
        return log.rows().stream()
                .map(row -> new Row(
                        row, row.line().readableEntry().map(Failure.class::cast).orElse(null)))
                .toList();
    }
}
