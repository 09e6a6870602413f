package org.acceptline.core.plans;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.decision.Gimrada;
import org.acceptline.core.decision.Plan;

/** The plans that have a name. The handbook's formulas do not regenerate its own tables, so those are held as tables. */
public final class NamedPlans {
    /** Shown beside the plans' own source, which tests store and compare, and which so stays as it was released. */
    public static final String CORRECTION =
            "Plans I-D to VIII-D were transcribed for GJB 899A, a Chinese standard that draws on MIL-HDBK-781A,"
                    + " and were not checked against either in print. Two cells lie off their lines: I-D rejects 28 failures at 27.07, not 27.10,"
                    + " and II-D accepts 12 failures at 18.73, not 18.78.";

    private static final String TRANSCRIBED =
            ", from a third-party transcription that was not checked against the printed handbook.";
    private static final String CHECK = " Check it against your contract.";

    private static final Pattern OLDER_NAME = Pattern.compile("(?i)(?:(?:test )?plan )?([IVX]{1,5})[- ]?[A-D]?");

    public static final List<Plan> ALL = List.of(
            Gimrada.PLAN,
            sequential(
                    "I-D",
                    "1.5",
                    "6.95 8.17 9.38 10.60 11.80 13.03 14.25 15.46 16.69 17.90 19.11 20.33 21.54 22.76 23.98 25.19"
                            + " 26.41 27.62 28.84 30.06 31.27 32.49 33.70 34.92 36.13 37.35 38.57 39.78 41.00 42.22 43.43 "
                            + "44.65 45.86 47.08 48.30 49.50 49.50 49.50 49.50 49.50 49.50",
                    "0.34 1.56 2.78 3.99 5.20 6.42 7.64 8.86 10.07 11.29 12.50 13.72 14.94 16.15 17.37 18.58 "
                            + "19.80 21.02 22.23 23.45 24.66 25.88 27.07 28.31 29.53 30.74 31.96 33.18 34.39 35.61 36.82 "
                            + "38.04 39.26 40.47 41.69 49.50"),
            sequential(
                    "II-D",
                    "1.5",
                    "4.19 5.40 6.62 7.83 9.05 10.26 11.49 12.71 13.92 15.14 16.35 17.57 18.73 19.99 21.21 21.90 "
                            + "21.90 21.90 21.90",
                    "0.24 1.46 2.67 3.90 5.12 6.33 7.55 8.76 9.98 11.19 12.41 13.62 14.84 16.05 17.28 18.50 21.90"),
            sequential(
                    "III-D",
                    "2",
                    "4.40 5.79 7.18 8.56 9.94 11.34 12.72 14.10 15.49 16.88 18.26 19.65 20.60 20.60 20.60 20.60",
                    "0.70 2.08 3.48 4.86 6.24 7.63 9.02 10.40 11.79 13.18 14.56 15.94 17.34 20.60"),
            sequential("IV-D", "2", "2.80 4.18 5.58 6.96 8.34 9.74 9.74 9.74", "0.70 2.08 3.46 4.86 6.24 7.62 9.74"),
            sequential("V-D", "3", "3.75 5.40 7.05 8.70 10.35 10.35 10.35", "0.57 2.22 3.87 5.52 7.17 10.35"),
            sequential("VI-D", "3", "2.67 4.32 4.50", "0.36 4.50"),
            sequential("VII-D", "1.5", "3.15 4.37 5.58 6.80 6.80 6.80", "1.22 2.43 3.65 6.80"),
            sequential("VIII-D", "2", "1.72 3.10 4.50", "4.50"),
            fixed("IX-D", "1.5", "45.0", 36),
            fixed("X-D", "1.5", "29.9", 25),
            fixed("XI-D", "1.5", "21.5", 17),
            fixed("XII-D", "2", "18.8", 13),
            fixed("XIII-D", "2", "12.4", 9),
            fixed("XIV-D", "2", "7.8", 5),
            fixed("XV-D", "3", "9.3", 5),
            fixed("XVI-D", "3", "5.4", 3),
            fixed("XVII-D", "3", "4.3", 2),
            fixed("XIX-D", "1.5", "8.1", 6),
            fixed("XX-D", "2", "3.7", 2),
            fixed("XXI-D", "3", "1.1", 0));

    private NamedPlans() {}

    public static Optional<Plan> named(String name) {
        return ALL.stream().filter(plan -> plan.name().equalsIgnoreCase(name)).findFirst();
    }

    /** The plan with the same numeral as a name from an older edition, such as IC or III. */
    public static Optional<Plan> nearest(String name) {
        Matcher older = OLDER_NAME.matcher(name.strip());
        return older.matches() ? named(older.group(1) + "-D") : Optional.empty();
    }

    private static Plan sequential(String name, String ratio, String accept, String reject) {
        return Plan.rejectingLast(
                name,
                Plan.multiples(accept),
                Plan.multiples(reject),
                new BigDecimal(ratio),
                Plan.Anchor.LOWER,
                "MIL-HDBK-781A plan " + name
                        + TRANSCRIBED
                        + (name.equals("I-D") ? " An older plan I first accepts at 6.60, not 6.95." : "") + CHECK);
    }

    private static Plan fixed(String name, String ratio, String length, int allowedFailures) {
        return Plan.rejectingLast(
                name,
                Collections.nCopies(allowedFailures + 1, new BigDecimal(length)),
                Plan.multiples(length),
                new BigDecimal(ratio),
                Plan.Anchor.LOWER,
                "MIL-HDBK-781A fixed-duration plan " + name
                        + ", as recalled by a language model and not read from the handbook."
                        + " Its recalled and computed risks agree; its name is unverified." + CHECK);
    }

    /** {@link #CORRECTION} for the plans that it speaks of, and otherwise nothing. */
    public static String correction(Plan plan) {
        return plan.source().contains(TRANSCRIBED) && named(plan.name()).isPresent() ? CORRECTION : "";
    }
}
