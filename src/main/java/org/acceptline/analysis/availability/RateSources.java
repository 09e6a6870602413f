package org.acceptline.analysis.availability;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.IssuedReport;
import org.acceptline.analysis.prediction.PredictionReports;
import org.acceptline.analysis.prediction.Predictions;
import org.acceptline.core.decision.Decision;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.markov.Rates;
import org.acceptline.core.statistics.Assessment;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.jspecify.annotations.Nullable;

/** Finds the rates that a study takes from tests and predictions, and says where each came from. */
@ApplicationScoped
class RateSources {
    enum From {
        TYPED,
        TEST,
        TEST_LOWER_BOUND,
        PREDICTION;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private static final int MOST_OFFERED = 500;

    @Inject
    Demonstrations tests;

    @Inject
    Predictions predictions;

    @Inject
    Clock clock;

    private record Found(double perHour, String source) {}

    /** A test, and what it shows so far. */
    private record Assessed(Demonstration test, Assessment shown) {}

    Study.Rate failure(Study.Rate asked) {
        return completed(
                "failure",
                asked,
                switch (from(asked)) {
                    case TYPED -> typed(asked);
                    case TEST -> {
                        Assessed test = assess(asked);
                        yield taken(
                                test,
                                test.shown().bounds().observed(),
                                "observed MTBF",
                                "It has no failure in that time, so take its lower bound.");
                    }
                    case TEST_LOWER_BOUND -> {
                        Assessed test = assess(asked);
                        yield taken(
                                test,
                                test.shown().bounds().lower(),
                                "lower bound on the MTBF at "
                                        + Words.percent(confidence(asked).confidence()) + " confidence",
                                "Log some hours first.");
                    }
                    case PREDICTION -> taken(PredictionReports.withId(Texts.present("id", asked.id())));
                });
    }

    Study.Rate repair(Study.Rate asked) {
        return completed(
                "repair",
                asked,
                switch (from(asked)) {
                    case TYPED -> typed(asked);
                    case TEST -> {
                        Assessed test = assess(asked);
                        long repairs = test.shown().failures().repairs();
                        yield taken(
                                test,
                                test.shown().meanRepairHours(),
                                "mean repair time" + (repairs == 0 ? "" : " from " + Words.count(repairs, "repair")),
                                "Add repair times to its failures first.");
                    }
                    default -> throw Refusal.invalid("from", "A repair rate is typed, or taken from a test.");
                });
    }

    /** The choices for a form, each as "from:id". */
    List<Option> offered(boolean forRepair) {
        List<Option> options = new ArrayList<>(List.of(new Option(From.TYPED.toString(), "Typed here")));
        for (Demonstration test : Demonstration.<Demonstration>find("verdict.totalMillis > 0 order by changedAt desc")
                .page(0, MOST_OFFERED)
                .list()) {
            if (!test.settings().measure().isHours()) {
                continue;
            }
            String name = "Test " + test.id() + ", " + test.settings().name();
            options.add(new Option(
                    From.TEST + ":" + test.id(), name + (forRepair ? ": logged repair times" : ": observed MTBF")));
            if (!forRepair) {
                options.add(new Option(From.TEST_LOWER_BOUND + ":" + test.id(), name + ": lower bound"));
            }
        }
        for (Predictions.Listed prediction : forRepair ? List.<Predictions.Listed>of() : predictions.all()) {
            IssuedReport report = prediction.latestReport();
            if (report != null) {
                options.add(new Option(
                        From.PREDICTION + ":" + report.id(),
                        "Prediction " + prediction.id() + ", " + prediction.equipment() + ": " + report.title() + ", "
                                + report.mtbfText()));
            }
        }
        return options;
    }

    static boolean isBlank(Study.@Nullable Rate rate) {
        return rate == null || (rate.id() == null && rate.meanHours() == null && rate.perHour() == null);
    }

    /** The best that a test has to give, as a form's choices for its failures and its repairs. */
    List<String> choicesFor(Demonstration test) {
        Assessment assessed = tests.assess(test, tests.verdict(test, test.units()), Assessment.Asked.USUAL);
        return List.of(
                (assessed.bounds().observed() == null ? From.TEST_LOWER_BOUND : From.TEST) + ":" + test.id(),
                assessed.meanRepairHours() == null ? From.TYPED.toString() : From.TEST + ":" + test.id());
    }

    private static From from(Study.Rate asked) {
        return asked.from() == null ? From.TYPED : Texts.oneOf("from", asked.from(), From.class);
    }

    private static Found typed(Study.Rate asked) {
        Double mean = asked.meanHours();
        Double rate = asked.perHour();
        if (mean != null && !(mean >= 1e-9 && mean <= 1e30)) {
            throw Refusal.invalid("meanHours", "This must be more than zero.");
        }
        if (mean == null ? rate == null : rate != null && rate != 1 / mean) {
            throw Refusal.invalid("meanHours", "Give either a mean time or a rate.");
        }
        return new Found(
                mean == null ? Rates.perHour("perHour", rate) : 1 / mean,
                mean == null ? "Typed" : "Typed as a mean of " + Words.figure(mean) + " h");
    }

    private Assessed assess(Study.Rate asked) {
        Demonstration test = Demonstration.withId(Texts.present("id", asked.id()));
        if (!test.settings().measure().isHours()) {
            throw Refusal.invalid(
                    "from",
                    "Test " + test.id() + " counts " + test.settings().measure().word()
                            + ", so it gives no rate in hours.");
        }
        return new Assessed(test, tests.assess(test, tests.verdict(test, test.units()), confidence(asked)));
    }

    private Found taken(Assessed assessed, @Nullable Double hours, String what, String remedy) {
        Demonstration test = assessed.test();
        String figure = what + " " + assessed.shown().period();
        if (hours == null || hours <= 0) {
            throw Refusal.invalid("from", "Test " + test.id() + " gives no " + figure + ". " + remedy);
        }
        return new Found(
                1 / hours,
                "From test " + test.id() + ", " + test.settings().name() + ", as it stood on "
                        + Words.date(clock.instant(), test.settings().zone()) + ": " + figure + ", "
                        + Hours.roughText(hours)
                        + laterFailures(assessed.shown().verdict()));
    }

    private Found taken(IssuedReport report) {
        Double mtbf = report.lowMtbfHours();
        if (mtbf == null) {
            throw Refusal.invalid("from", "Nothing in this report can fail, so it gives no MTBF.");
        }
        return new Found(
                1 / mtbf,
                "From prediction " + report.predictionId() + ", " + predictions.equipmentOf(report) + ", "
                        + report.title().toLowerCase(Locale.ROOT) + ": parts-count MTBF " + report.mtbfText()
                        + (mtbf.equals(report.highMtbfHours()) ? "" : ", at its low end"));
    }

    private static String laterFailures(Verdict verdict) {
        Decision decision = verdict.decision();
        int later = decision == null ? 0 : verdict.failures() - decision.failures();
        return later == 0
                ? ""
                : ". That leaves out " + Words.count(later, "later failure") + ": the whole log has "
                        + verdict.failures() + " in " + verdict.totalText();
    }

    private static Assessment.Asked confidence(Study.Rate asked) {
        Double level = asked.confidence();
        return Assessment.Asked.of(level == null ? null : BigDecimal.valueOf(Double.isFinite(level) ? level : 0), null);
    }

    /** Keeps the fields that its source reads, and names the others. Those that saving fills in may come back as they were. */
    private static Study.Rate completed(String field, Study.Rate asked, Found found) {
        From from = from(asked);
        boolean typed = from == From.TYPED;
        boolean bound = from == From.TEST_LOWER_BOUND;
        Double rate = asked.perHour();
        String source = asked.source();
        List<String> unused = Stream.of(
                        typed && asked.id() != null ? "id" : null,
                        !bound && asked.confidence() != null ? "confidence" : null,
                        !typed && asked.meanHours() != null ? "meanHours" : null,
                        rate != null && rate != found.perHour() ? "perHour" : null,
                        source != null && !source.matches("(?s)Typed( as .*)?|From (test|the|prediction) .*")
                                ? "source"
                                : null)
                .filter(Objects::nonNull)
                .map(name -> field + "." + name)
                .toList();
        return new Study.Rate(
                from.toString(),
                typed ? null : asked.id(),
                bound ? asked.confidence() : null,
                typed ? asked.meanHours() : null,
                found.perHour(),
                found.source(),
                unused.isEmpty()
                        ? null
                        : List.of("Not used, since " + field + ".from is " + from + ": " + Words.list(unused) + "."));
    }
}
