package org.acceptline.core.reliability;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A line of a parts list. With redundancy, each of its quantity is a group of that many copies.
 *
 * @param assembly a path such as "Reader/Power supply"; empty at the top
 * @param stress the share of its rating at which the part runs; null if unknown
 * @param ownRate failures per million hours, in place of the library's
 * @param life a note on the life of a critical part
 */
public record PartLine(
        String assembly,
        @Nullable String reference,
        String part,
        long quantity,
        @Nullable Double stress,
        @Nullable Double ownRate,
        @Nullable String source,
        @Nullable Redundancy redundancy,
        boolean critical,
        @Nullable String life) {

    private static final BigDecimal MOST_QUANTITY = BigDecimal.valueOf(1_000_000_000);

    /** A line as a request gives it. */
    public record Input(
            @Nullable String assembly,
            @Nullable String reference,
            @Nullable String part,
            @Nullable BigDecimal quantity,
            @Nullable BigDecimal stress,
            @Nullable BigDecimal ratePerMillionHours,
            @Nullable String source,
            @Nullable String redundancy,
            @Nullable Boolean critical,
            @Nullable String life) {

        public PartLine toLine() {
            BigDecimal count = Texts.present("quantity", quantity);
            if (count.signum() < 0
                    || count.compareTo(MOST_QUANTITY) > 0
                    || count.stripTrailingZeros().scale() > 0) {
                throw Refusal.invalid("quantity", "A quantity is a whole number from 0 to 1,000,000,000.");
            }
            if (stress != null && (stress.signum() < 0 || stress.doubleValue() > 1)) {
                throw Refusal.invalid("stress", "A stress is a share of the part's rating, from 0 to 1.");
            }
            Redundancy copies = Redundancy.read("redundancy", redundancy);
            String note = Texts.optionalParagraph("life", life);
            return new PartLine(
                    path("assembly", assembly),
                    Texts.optionalParagraph("reference", reference),
                    Texts.name("part", part),
                    count.longValue(),
                    stress == null ? null : stress.doubleValue(),
                    ratePerMillionHours == null
                            ? null
                            : RateUnit.PER_MILLION_HOURS.toPerMillion("ratePerMillionHours", ratePerMillionHours),
                    Texts.optionalParagraph("source", source),
                    copies.equals(Redundancy.NONE) ? null : copies,
                    Boolean.TRUE.equals(critical) || note != null,
                    note);
        }
    }

    /** An assembly's path, tidied. */
    public static String path(String field, @Nullable String typed) {
        List<String> names = Arrays.stream(
                        requireNonNullElse(Texts.optionalName(field, typed), "").split("/", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
        if (names.size() > BlockInput.DEEPEST) {
            throw Refusal.invalid(
                    field, "Assemblies are nested more than " + BlockInput.DEEPEST + " deep, which is the limit.");
        }
        return String.join("/", names);
    }

    public Redundancy arrangement() {
        return requireNonNullElse(redundancy, Redundancy.NONE);
    }

    public RateLibrary.Rate rateIn(RateLibrary library) {
        return ownRate != null ? RateLibrary.Rate.of(ownRate) : library.rateOf(part, stress);
    }

    public Input toInput() {
        return new Input(
                assembly,
                reference,
                part,
                BigDecimal.valueOf(quantity),
                stress == null ? null : BigDecimal.valueOf(stress),
                ownRate == null ? null : BigDecimal.valueOf(ownRate),
                source,
                arrangement().text(),
                critical,
                life);
    }
}
