package org.acceptline.tracker.imports;

import static java.util.Objects.requireNonNull;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Optional;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.ledger.log.LogStore;

/** The answers that one of a test's imports was read with. They serve for the same questions about the same headers. */
@Entity
@SuppressWarnings("UnusedVariable") // read by queries
public class AnsweredSheet extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private long demonstrationId;
    private long importId;
    private String headers;
    private String options;

    protected AnsweredSheet() {}

    private AnsweredSheet(long testId, long importId, List<String> headers, ImportOptions options) {
        demonstrationId = testId;
        this.importId = importId;
        this.headers = ImportMapping.fingerprint(headers);
        this.options = ImportMapping.stored(options);
    }

    static void remember(long testId, Report report, ImportOptions given) {
        Long importId = requireNonNull(report.effect()).importId();
        if (importId != null && !given.lasting().values().isEmpty()) {
            new AnsweredSheet(testId, importId, report.tables().get(0).headers(), report.withLayout(given)).persist();
        }
    }

    /** The latest for these headers. An import that was undone may have been answered wrongly. */
    static Optional<AnsweredSheet> find(long testId, List<String> headers, LogStore logs) {
        return AnsweredSheet.<AnsweredSheet>list(
                        "demonstrationId = ?1 and headers = ?2 order by id desc",
                        testId,
                        ImportMapping.fingerprint(headers))
                .stream()
                .filter(one -> !logs.latest(testId, one.importId).voided())
                .findFirst();
    }

    long importId() {
        return importId;
    }

    ImportOptions options() {
        return ImportMapping.read(options);
    }
}
