package org.acceptline.tracker.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.FailureBuilder;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.support.Refusals;
import org.acceptline.tracker.ledger.Demonstration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewTest {
    private static final Instant NOW = Instant.parse("2026-03-10T12:00:00Z");
    private static final Instant FIXED = Instant.parse("2026-03-05T08:00:00Z");
    private static final Review IN_PLACE = review("Cold joint", "Reflow", FIXED);

    private static Review review(String cause, String fix, Instant fixedAt) {
        return Review.of(new Review.Input("Ada", "2026-03-09", cause, fix, fixedAt), NOW);
    }

    @Test
    void theStageFollowsFromWhatIsSaid() {
        assertThat(Stream.of(
                                Review.NONE,
                                review(null, null, null),
                                review("Cold joint", "Reflow", null),
                                IN_PLACE,
                                IN_PLACE.closed("500 h clean", null, false),
                                Review.NONE.closed(null, "Obsolete", false))
                        .map(review -> review.stage(false).toString()))
                .containsExactly("reported", "reported", "analysed", "fix-in-place", "closed", "closed");
    }

    @Test
    void aRecurrenceUndoesEvenAVerifiedFix() {
        assertThat(IN_PLACE.closed("500 h clean", null, false).stage(true)).isEqualTo(ReviewStage.ANALYSED);
        assertThat(IN_PLACE.wasFixedBefore(FIXED)).isFalse();
        assertThat(IN_PLACE.wasFixedBefore(FIXED.plusMillis(1))).isTrue();
    }

    @Test
    void itClosesOnlyOnAVerifiedFixOrAReasonForNone() {
        assertThat(Stream.<Executable>of(
                                () -> IN_PLACE.closed(" ", null, false),
                                () -> IN_PLACE.closed("Clean", null, true),
                                () -> Review.NONE.closed("Clean", null, false),
                                () -> IN_PLACE.closed(null, "Obsolete", false),
                                () -> IN_PLACE.closed("Clean", "Obsolete", false),
                                () -> Review.NONE.closed(null, null, false))
                        .map(closing -> Refusals.problemOf(closing).field()))
                .containsExactly(
                        "verification", "verification", "verification", "noFixReason", "noFixReason", "noFixReason");
    }

    @Test
    void aFixInPlaceNeedsItsCauseItsTextAndATimeThatIsPast() {
        assertThat(Refusals.problemOf(() -> review(null, "Reflow", FIXED)).field())
                .isEqualTo("cause");
        assertThat(Refusals.problemOf(() -> review("Cold joint", "", FIXED)).field())
                .isEqualTo("fix");
        assertThat(Refusals.problemOf(() -> review("Cold joint", "Reflow", NOW.plusSeconds(3600)))
                        .field())
                .isEqualTo("fixedAt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"03/04/2026", "2026-02-30", "+999999999-01-01", "0026-03-01", "soon"})
    void aDueDateIsNeverGuessedAt(String due) {
        assertThat(Refusals.problemOf(() -> Review.of(new Review.Input(null, due, null, null, null), NOW))
                        .field())
                .isEqualTo("due");
    }

    @Test
    void itIsOverdueFromTheDayAfterInItsOwnZone() {
        Instant evening = Instant.parse("2026-03-09T20:00:00Z");
        assertThat(stateAt(IN_PLACE, evening, "UTC").label()).isEqualTo("Fix in place");
        assertThat(stateAt(IN_PLACE, evening, "Asia/Tokyo").summary())
                .isEqualTo("Fix in place, overdue; with Ada; due 9 Mar 2026");
        assertThat(stateAt(IN_PLACE.closed("Clean", null, false), evening, "Asia/Tokyo")
                        .label())
                .isEqualTo("Closed");
    }

    private static ReviewState stateAt(Review review, Instant now, String zone) {
        return new ReviewState(1, review, null, 1, false, now.atZone(ZoneId.of(zone)));
    }

    @Test
    void theHistoryShowsWhatWasSetAndWhatWasCleared() {
        assertThat(review("Cracked pad", "Reflow", null).changesSince(IN_PLACE, ZoneOffset.UTC))
                .containsExactly(
                        new LabelledValue("Cause", "Cracked pad"), new LabelledValue("In place since", "(cleared)"));
    }

    @Test
    void theOpenFailuresAreFactsWithACountOfThoseLeftOut() {
        Failure entry = FailureBuilder.builder()
                .unitId(2)
                .at(FIXED)
                .classification(Classification.INDEPENDENT)
                .description("No\noutput")
                .part("Fuse")
                .build();
        LoggedFailure failure =
                new LoggedFailure(null, new Line(7, 7, 1, Kind.FAILURE, "{}", "ada", NOW, null, ""), entry, "SN-1");
        TestReviews reviews = new TestReviews() {
            @Override
            public OpenFailures open(Demonstration test, int most) {
                return new OpenFailures(3, List.of(new Reviewed(failure, stateAt(Review.NONE, NOW, "UTC"))));
            }
        };
        assertThat(reviews.openFacts(null, 1))
                .containsExactly(
                        new LabelledValue("#7 on SN-1", "Reported. No output · Fuse"),
                        new LabelledValue("And", "2 more open failures"));
    }
}
