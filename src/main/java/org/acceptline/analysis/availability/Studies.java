package org.acceptline.analysis.availability;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.function.UnaryOperator;
import org.acceptline.analysis.prediction.PredictionReports;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Saves and opens studies. A study is solved before it is saved, so a stored one always opens. Callers bring the transaction. */
@ApplicationScoped
public class Studies {
    public record Listed(long id, String name, String model, double limit) {
        public String modelTitle() {
            return Texts.oneOf("model", model, Study.Kind.class).title();
        }

        public String limitText() {
            return Words.nines(limit);
        }
    }

    @Inject
    RateSources sources;

    List<Listed> all() {
        return AvailabilityStudy.find("select id, name, model, availability from AvailabilityStudy order by id desc")
                .project(Listed.class)
                .list();
    }

    public long create(Study asked) {
        AvailabilityStudy row = new AvailabilityStudy();
        row.adopt(solve(asked));
        row.persist();
        return row.id();
    }

    long replace(long id, @Nullable Long seenRevision, Study asked) {
        toChange(id, seenRevision).adopt(solve(asked));
        return id;
    }

    StudyView view(long id) {
        AvailabilityStudy row = AvailabilityStudy.withId(id, LockModeType.NONE);
        Study study = row.study();
        return new StudyView(id, row.revision(), new Results(study, blocksFor(study)));
    }

    void remove(long id, @Nullable Long seenRevision) {
        toChange(id, seenRevision).delete();
    }

    private static AvailabilityStudy toChange(long id, @Nullable Long seenRevision) {
        AvailabilityStudy row = AvailabilityStudy.withId(id, LockModeType.PESSIMISTIC_WRITE);
        if (seenRevision != null && seenRevision != row.revision()) {
            throw Refusal.conflict(
                    "revision",
                    "Someone has changed this study since you loaded it. Look at it again before you change it.");
        }
        return row;
    }

    /** The prediction that a study takes its failure rate from, if that has redundancy or repair times. */
    private static @Nullable Snapshot blocksFor(Study study) {
        Long reportId = study.reportId();
        Snapshot snapshot = reportId == null ? null : PredictionReports.snapshotOf(reportId);
        return snapshot != null && PredictedBlocks.hasBlocks(snapshot) ? snapshot : null;
    }

    private Results solve(Study asked) {
        Study.Kind kind = asked.kind();
        boolean own = kind == Study.Kind.TRANSITIONS;
        String name = Texts.name("name", asked.name());
        Study.Rate failure = onlyIf(!own, "failure", asked.failure(), sources::failure);
        Snapshot predicted = own ? null : blocksFor(asked);
        Boolean usesBlocks =
                predicted == null ? asked.usesBlocks() : requireNonNullElse(asked.usesBlocks(), Boolean.TRUE);
        boolean needsNoRepair = kind == Study.Kind.SINGLE_UNIT
                && predicted != null
                && Boolean.TRUE.equals(usesBlocks)
                && RateSources.isBlank(asked.repair())
                && PredictedBlocks.hasEveryRepairTime(predicted);
        return new Results(
                new Study(
                        name,
                        kind.toString(),
                        requireNonNullElse(asked.horizonHours(), 720.0),
                        failure,
                        needsNoRepair ? null : onlyIf(!own, "repair", asked.repair(), sources::repair),
                        onlyIf(kind == Study.Kind.K_OUT_OF_N, "group", asked.group(), UnaryOperator.identity()),
                        onlyIf(
                                kind == Study.Kind.MONITORED_STANDBY,
                                "standby",
                                asked.standby(),
                                UnaryOperator.identity()),
                        onlyIf(own, "table", asked.table(), UnaryOperator.identity()),
                        usesBlocks),
                predicted);
    }

    private static <T> @Nullable T onlyIf(boolean needed, String field, @Nullable T part, UnaryOperator<T> completion) {
        if (!needed && part != null) {
            throw Refusal.invalid(field, "This model has no use for this.");
        }
        return needed ? Refusal.under(field, () -> completion.apply(Texts.present("", part))) : null;
    }
}
