package org.acceptline.core.reliability;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.acceptline.core.input.Amounts;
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
 * @param details what else its bill of materials says of it, such as its value and footprint
 * @param partType the library's type that a user has confirmed for it; null if {@code part} itself names the type
 * @param quality its own quality level, in place of its family's
 * @param repairHours the mean time to repair one, for availability studies
 */
@RecordBuilder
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
        @Nullable String life,
        @Nullable String details,
        @Nullable String partType,
        @Nullable String quality,
        @Nullable Double repairHours) {
    /** The type, in any library, of what a bill lists but cannot fail: a mounting hole, a fiducial or a logo. */
    public static final String NOT_COUNTED = "Not counted (mechanical)";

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
            @Nullable String life,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String details,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String partType,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String quality,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            BigDecimal repairHours) {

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
                    note,
                    Texts.optionalParagraph("details", details),
                    Texts.optionalName("partType", partType),
                    Texts.optionalName("quality", quality),
                    repairHours == null
                            ? null
                            : Amounts.setting("repairHours", repairHours).doubleValue());
        }
    }

    /** An assembly's path, tidied. */
    public static String path(String field, @Nullable String typed) {
        List<String> names = Arrays.stream(requireNonNullElse(Texts.optionalParagraph(field, typed), "")
                        .split("/", -1))
                .map(name -> name.replaceAll("\\s+", " ").strip())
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

    /** The name that its rate is looked up by. */
    public String type() {
        return partType != null ? partType : part;
    }

    public PartLine withType(String confirmed) {
        return PartLineBuilder.builder(this).partType(confirmed).build();
    }

    public PartLine placed(String path, @Nullable Redundancy copies) {
        return PartLineBuilder.builder(this).assembly(path).redundancy(copies).build();
    }

    public PartLine in(String path) {
        return path.equals(assembly) ? this : placed(path, redundancy);
    }

    public boolean usesLibrary() {
        return ownRate == null && !type().equalsIgnoreCase(NOT_COUNTED);
    }

    public boolean lacksTypeIn(RateLibrary library) {
        return usesLibrary() && !library.knows(type());
    }

    public RateLibrary.Rate rateIn(RateLibrary library) {
        return rateAt(stress, library);
    }

    RateLibrary.Rate rateAt(@Nullable Double share, RateLibrary library) {
        return usesLibrary()
                ? library.rateOf(type(), share, quality)
                : RateLibrary.Rate.of(requireNonNullElse(ownRate, 0.0));
    }

    /** Whether it has a stress that makes no difference to its rate. */
    boolean hasIdleStress(RateLibrary library) {
        return stress != null && !rateAt(null, library).varies();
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
                life,
                details,
                partType,
                quality,
                repairHours == null ? null : BigDecimal.valueOf(repairHours));
    }
}
