package org.acceptline.analysis.availability;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.markov.Model;
import org.acceptline.core.markov.MonitoredStandby;
import org.acceptline.core.markov.Rates;
import org.acceptline.core.markov.Transitions;
import org.acceptline.core.text.Words;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a study asks. It is also the stored format: add to it, never rename. Each model reads only its own fields. */
public record Study(
        @Nullable String name,
        @Nullable String model,
        @Nullable Double horizonHours,
        @Nullable Rate failure,
        @Nullable Rate repair,
        @Nullable Group group,
        @Nullable Standby standby,
        @Nullable Own table,

        @Schema(
                description =
                        "Whether the blocks of the failure rate's prediction are used. Unless this is false, they are")
        @Nullable
        Boolean usesBlocks) {

    public enum Kind {
        SINGLE_UNIT("A single unit"),
        K_OUT_OF_N("k out of n, with repair crews"),
        MONITORED_STANDBY("Kerr's monitored standby"),
        TRANSITIONS("Your own table of transitions");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * A rate, typed as a rate or a mean time, or taken from the test or report with that id. Saving fills in
     * {@code perHour} and {@code source}.
     */
    public record Rate(
            @Schema(description = "typed, test, test-lower-bound or prediction") @Nullable
            String from,

            @Nullable Long id,

            @Schema(description = "Of test-lower-bound alone") @Nullable
            Double confidence,

            @Nullable Double meanHours,
            @Nullable Double perHour,
            @Nullable String source,

            @Schema(description = "Filled in by saving: what was given with it and is not used")
            @JsonInclude(JsonInclude.Include.NON_EMPTY)
            @Nullable
            List<String> unused) {
        public Rate(
                @Nullable String from,
                @Nullable Long id,
                @Nullable Double confidence,
                @Nullable Double meanHours,
                @Nullable Double perHour,
                @Nullable String source) {
            this(from, id, confidence, meanHours, perHour, source, null);
        }

        public static Rate typed(double perHour) {
            return new Rate(null, null, null, null, perHour, null);
        }
    }

    public record Group(
            @Nullable Long units,
            @Nullable Long needed,
            @Nullable Long crews) {
        Model model(double failureRate, double repairRate) {
            int all = count("group.units", units, Transitions.MOST_STATES - 1, "");
            return Model.kOutOfN(
                    count("group.needed", needed, all, ", the number of units"),
                    all,
                    count("group.crews", crews, Transitions.MOST_STATES, ""),
                    failureRate,
                    repairRate);
        }

        private static int count(String field, @Nullable Long value, int most, String why) {
            long given = Texts.present(field, value);
            if (given < 1 || given > most) {
                throw Refusal.invalid(field, "This must be from 1 to " + Words.figure(most) + why + ".");
            }
            return (int) given;
        }
    }

    /** Kerr's elements besides the main units. With an automatic detector, the mode switch is the manual one. */
    public record Standby(
            MonitoredStandby.Element.@Nullable Input monitor,
            MonitoredStandby.Switch.@Nullable Input unitSwitch,
            MonitoredStandby.Switch.@Nullable Input modeSwitch,
            MonitoredStandby.Switch.@Nullable Input automatic,
            @Nullable Double recoveryRate,
            @Nullable Boolean asPrinted) {
        MonitoredStandby around(MonitoredStandby.Element main) {
            return new MonitoredStandby(
                    main,
                    MonitoredStandby.Element.of("monitor", monitor),
                    MonitoredStandby.Switch.of("unitSwitch", unitSwitch),
                    MonitoredStandby.Switch.of("modeSwitch", modeSwitch),
                    Rates.perHour("recoveryRate", requireNonNullElse(recoveryRate, 0.0)));
        }
    }

    public record Own(
            @Nullable List<Transitions.Transition> transitions,
            @Nullable Object start,
            @Nullable List<Object> up,

            @Schema(description = "What its file held besides") @Nullable
            List<String> unused) {
        Model model() {
            return Transitions.model(transitions, start, up);
        }

        Own noting(List<String> notes) {
            List<String> all = Stream.concat(Stream.ofNullable(unused).flatMap(List::stream), notes.stream())
                    .toList();
            return new Own(transitions, start, up, all.isEmpty() ? null : all);
        }
    }

    Kind kind() {
        return Texts.oneOf("model", model, Kind.class);
    }

    /** The report that its failure rate is from; null if it is from none. */
    @Nullable
    Long reportId() {
        return failure != null && RateSources.From.PREDICTION.toString().equalsIgnoreCase(failure.from())
                ? failure.id()
                : null;
    }

    Study with(Own other) {
        return new Study(name, model, horizonHours, failure, repair, group, standby, other, usesBlocks);
    }

    /** The main element of every model but a user's own. */
    MonitoredStandby.Element unit() {
        return new MonitoredStandby.Element(
                Rates.perHour(
                        "failure.perHour", Texts.present("failure", failure).perHour()),
                Rates.perHour("repair.perHour", Texts.present("repair", repair).perHour()));
    }
}
