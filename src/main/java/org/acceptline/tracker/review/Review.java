package org.acceptline.tracker.review;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Formats;
import org.jspecify.annotations.Nullable;

/**
 * What is known and done about a failure or a problem, and the rules for changing that.
 *
 * @param fixedAt since when the fix is in place; null while it is only planned
 * @param verification how the fix was shown to work, which closes the review
 * @param noFixReason why there is no fix, which also closes it
 */
public record Review(
        @Nullable String owner,
        @Nullable LocalDate due,
        @Nullable String cause,
        @Nullable String fix,
        @Nullable Instant fixedAt,
        @Nullable String verification,
        @Nullable String noFixReason) {
    static final Review NONE = new Review(null, null, null, null, null, null, null);

    static final String CLEARED = "(cleared)";

    /** All that an open review says, as it was typed. */
    public record Input(
            @Nullable String owner,
            @Nullable String due,
            @Nullable String cause,
            @Nullable String fix,
            @Nullable Instant fixedAt) {}

    static Review of(Input input, Instant now) {
        String cause = Texts.optionalParagraph("cause", input.cause());
        String fix = Texts.optionalParagraph("fix", input.fix());
        Instant fixedAt = input.fixedAt();
        if (fixedAt != null) {
            Times.past("fixedAt", fixedAt, now);
            if (cause == null) {
                throw Refusal.invalid("cause", "A fix that is in place needs the cause that it removes.");
            }
            if (fix == null) {
                throw Refusal.invalid("fix", "Say what the fix is, or clear the time since when it is in place.");
            }
        }
        return new Review(
                Texts.optionalName("owner", input.owner()),
                date("due", input.due()),
                cause,
                fix,
                fixedAt == null ? null : fixedAt.truncatedTo(ChronoUnit.MILLIS),
                null,
                null);
    }

    private static @Nullable LocalDate date(String field, @Nullable String typed) {
        String text = Texts.optionalName(field, typed);
        if (text == null) {
            return null;
        }
        Refusal notADate = Refusal.invalid(field, Texts.quote(text) + " is not a date like 2026-03-31.");
        if (!text.matches("[12]\\d{3}-.*")) {
            throw notADate;
        }
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw notADate;
        }
    }

    /** Until a review says something, the failure's own findings are its starting text. */
    public Review orFindingsOf(Failure failure) {
        return equals(NONE)
                ? new Review(null, null, failure.cause(), failure.correctiveAction(), null, null, null)
                : this;
    }

    /** A fix after which the failure has recurred is no fix, whatever was verified. */
    ReviewStage stage(boolean recurred) {
        if (noFixReason != null) {
            return ReviewStage.CLOSED;
        }
        if (fixedAt != null && !recurred) {
            return verification == null ? ReviewStage.FIX_IN_PLACE : ReviewStage.CLOSED;
        }
        return cause == null ? ReviewStage.REPORTED : ReviewStage.ANALYSED;
    }

    public boolean wasFixedBefore(Instant failure) {
        return fixedAt != null && failure.isAfter(fixedAt);
    }

    Review closed(@Nullable String verifiedHow, @Nullable String whyNoFix, boolean recurred) {
        String verified = Texts.optionalParagraph("verification", verifiedHow);
        String reason = Texts.optionalParagraph("noFixReason", whyNoFix);
        if (verified != null && reason != null) {
            throw Refusal.invalid(
                    "noFixReason", "Close it on a verified fix or on a reason for none, but not on both.");
        }
        if (reason != null) {
            if (fixedAt != null) {
                throw Refusal.conflict(
                        "noFixReason",
                        "A fix is in place. Say how it was verified, or first clear the time since when it is.");
            }
        } else if (verified == null) {
            throw Refusal.invalid(
                    fixedAt == null ? "noFixReason" : "verification",
                    "Say how the fix was verified, or why there is none.");
        } else if (fixedAt == null) {
            throw Refusal.conflict("verification", "No fix is in place yet. Save the fix and its time first.");
        } else if (recurred) {
            throw Refusal.conflict(
                    "verification", "It has recurred since this fix. Save the next fix and its time first.");
        }
        return new Review(owner, due, cause, fix, fixedAt, verified, reason);
    }

    Review reopened() {
        return new Review(owner, due, cause, fix, fixedAt, null, null);
    }

    List<LabelledValue> facts(ZoneId zone) {
        return Stream.concat(
                        LabelledValue.listOf("Owner", owner, "Due", due == null ? null : Formats.text(due)).stream(),
                        findings(zone).stream())
                .toList();
    }

    /** What it says of the failure, and not of who is to deal with it. */
    List<LabelledValue> findings(ZoneId zone) {
        return LabelledValue.listOf(
                "Cause",
                cause,
                "Fix",
                fix,
                "In place since",
                fixedAt == null ? null : Words.time(fixedAt, zone),
                "Verified",
                verification,
                "Why there is no fix",
                noFixReason);
    }

    /** What it says that an earlier one did not. */
    List<LabelledValue> changesSince(Review earlier, ZoneId zone) {
        List<LabelledValue> before = earlier.facts(zone);
        List<LabelledValue> after = facts(zone);
        return Stream.concat(
                        after.stream().filter(fact -> !before.contains(fact)),
                        before.stream()
                                .map(LabelledValue::label)
                                .filter(label -> after.stream()
                                        .noneMatch(fact -> fact.label().equals(label)))
                                .map(label -> new LabelledValue(label, CLEARED)))
                .toList();
    }
}
