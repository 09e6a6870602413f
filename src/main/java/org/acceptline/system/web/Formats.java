package org.acceptline.system.web;

import io.quarkus.qute.TemplateExtension;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.acceptline.core.decision.Classification;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.reliability.RateUnit;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;

/** How templates print hours, times and counts. */
@TemplateExtension
public final class Formats {
    private Formats() {}

    public static String hours(Long millis) {
        return Hours.text(millis);
    }

    public static String exactHours(Long millis) {
        return Hours.exactText(millis);
    }

    public static String inHours(BigDecimal hours) {
        return Hours.exactText(Hours.toMillis(hours));
    }

    public static String predictedHours(BigDecimal hours) {
        return Hours.estimateText(hours);
    }

    public static String time(Instant instant, ZoneId zone) {
        return Words.time(instant, zone);
    }

    public static String localTime(Instant instant, ZoneId zone) {
        return Words.localTime(instant, zone);
    }

    public static String date(Instant instant, ZoneId zone) {
        return Words.date(instant, zone);
    }

    public static String utcDate(Instant instant) {
        return Words.date(instant, ZoneOffset.UTC);
    }

    public static String of(Integer count, String noun) {
        return Words.count(count, noun);
    }

    /** The class that gives a verdict its colour and sign. */
    public static String style(Outcome outcome) {
        return outcome.name().toLowerCase(Locale.ROOT);
    }

    @TemplateExtension(namespace = "formats")
    public static List<Option> classifications() {
        return Arrays.stream(Classification.values())
                .map(one -> new Option(one.toString(), one + (one.counts() ? " (counts)" : " (does not count)")))
                .toList();
    }

    public static String recordNumber(Long recordId) {
        return Signature.numberOf(recordId);
    }

    public static String text(LocalDate date) {
        return Words.date(date.atStartOfDay(ZoneOffset.UTC).toInstant(), ZoneOffset.UTC);
    }

    public static String percent(Double chance) {
        return Words.percent(chance);
    }

    public static String figure(Double value) {
        return Words.figure(value);
    }

    @TemplateExtension(namespace = "formats")
    public static List<Option> rateUnits() {
        return Stream.concat(
                        Stream.of(new Option("", "As the header says")),
                        Arrays.stream(RateUnit.values()).map(unit -> new Option(unit.toString(), unit.label())))
                .toList();
    }
}
