package org.acceptline.analysis.drift;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.detection.Detector;
import org.acceptline.core.detection.Episode;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Ledger;
import org.jspecify.annotations.Nullable;

/** The row of a {@link Detection}. */
@Entity
@IdClass(DriftDetection.Key.class)
class DriftDetection extends PanacheEntityBase {
    private static final Pattern VOIDED_FAILURE = Pattern.compile(" as failure #(\\d{1,18}), which was then voided");

    record Key(long checkId, int number) implements Serializable {}

    @Id
    long checkId;

    @Id
    int number;

    Instant at;
    double statistic;
    double threshold;
    String state = Detection.PROPOSED;

    @Nullable
    String answeredBy;

    @Nullable
    Instant answeredAt;

    @Nullable
    String reason;

    @Nullable
    Long entryId;

    @Nullable
    Instant withinSince;

    @Nullable
    Instant lastSeenAt;

    @Nullable
    Instant endedAt;

    @Nullable
    Long repeatsCheck;

    @Nullable
    Integer repeatsNumber;

    @Nullable
    String earlierAnswers;

    protected DriftDetection() {}

    DriftDetection(long checkId, Detector.Check check) {
        this.checkId = checkId;
        number = check.number();
        at = check.at();
        statistic = check.statistic();
        threshold = check.threshold();
    }

    /** Confirmed as an entry, or else dismissed for a reason. */
    DriftDetection answer(Ledger ledger, @Nullable Long entry, @Nullable String why) {
        state = entry == null ? Detection.DISMISSED : Detection.CONFIRMED;
        answeredBy = ledger.actor().username();
        answeredAt = ledger.now();
        entryId = entry;
        reason = why;
        return this;
    }

    Episode episode() {
        return new Episode(withinSince, at, requireNonNullElse(lastSeenAt, at), endedAt);
    }

    void span(List<Detector.Check> checks) {
        Episode episode = Episode.around(checks, number);
        withinSince = episode.since();
        lastSeenAt = episode.until();
        endedAt = episode.endedAt();
    }

    /** The one that is answered for its episode, which may be itself. */
    DriftDetection first() {
        return repeatsCheck == null
                ? this
                : DriftDetection.<DriftDetection>findById(new Key(repeatsCheck, requireNonNull(repeatsNumber)))
                        .first();
    }

    void repeat(Ledger ledger, DriftDetection first) {
        answer(ledger, null, "Drift check " + first.checkId + " has already proposed a failure for this drift.");
        repeatsCheck = first.checkId;
        repeatsNumber = first.number;
    }

    /** Makes it a proposal again, and keeps what was said of it. */
    void reopen(Ledger ledger) {
        earlierAnswers = (earlierAnswers == null ? "" : earlierAnswers + " ")
                + (repeatsCheck != null
                        ? reason
                        : (entryId != null ? "Confirmed" : "Dismissed") + " by " + answeredBy + " on "
                                + Words.time(requireNonNull(answeredAt), ledger.zone())
                                + (entryId != null
                                        ? " as failure #" + entryId + ", which was then voided."
                                        : ": “" + reason + "”."))
                + " Proposed again by " + ledger.actor().username() + " on " + Words.time(ledger.now(), ledger.zone())
                + ".";
        state = Detection.PROPOSED;
        answeredBy = null;
        answeredAt = null;
        reason = null;
        entryId = null;
        repeatsCheck = null;
        repeatsNumber = null;
    }

    /** Those that it was ever logged as. One that was voided can be restored. */
    Stream<Long> failures() {
        return Stream.concat(
                Stream.ofNullable(entryId),
                VOIDED_FAILURE
                        .matcher(requireNonNullElse(earlierAnswers, ""))
                        .results()
                        .map(found -> Long.valueOf(found.group(1))));
    }
}
