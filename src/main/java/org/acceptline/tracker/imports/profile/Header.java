package org.acceptline.tracker.imports.profile;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acceptline.core.input.Texts;
import org.acceptline.formats.tables.DateTexts;
import org.acceptline.formats.tables.TableFile;
import org.jspecify.annotations.Nullable;

/**
 * What a column's header says.
 *
 * @param text its name in options and messages
 * @param written what the file has, which is less for a column with no name or with another's
 * @param plain all its words
 * @param essence those that name it, without any unit or zone: "Run_Time (h)" is "run time"
 * @param usage whether it speaks of the test's usage. {@link UsageWords} then gives it the essence that it would have in hours
 */
public record Header(String text, String written, String plain, String essence, boolean usage) {
    private static final Set<String> KNOWN = Arrays.stream(Field.values())
            .flatMap(field -> field.words().stream())
            .collect(toSet());
    private static final List<String> UNITS_OF_TIME =
            Vocabulary.of("milliseconds", "seconds", "minutes", "hours", "days", "weeks", "kilohours");
    private static final Pattern UNIT_AT_END = Pattern.compile(
            " (in |en )?(" + String.join("|", UNITS_OF_TIME).replace("*", "")
                    + "|(utc|gmt)( ?\\d+)*|z|local|local time|[cew]es?t|[ecmp][sd]t|a[ecw][sd]t|nz[sd]t|[bijkh]st|hkt|sgt|ts|(epoch|unix)( m?s)?)$");
    private static final Pattern IDENTIFIER =
            Pattern.compile("(.+?) ?(id|no|nr|num|number|nummer|name|code|serial|s n|sn|tag|番号|名)");

    public static Header of(String text) {
        return of(text, text);
    }

    public static Header of(String text, String written) {
        String outside = Vocabulary.plain(TableFile.wordsOutsideBrackets(written));
        if (written.matches(".*(#|n°)") && Vocabulary.is(outside.replaceFirst(" n$", ""), "one failure")) {
            outside = "failure no";
        }
        outside = KNOWN.contains(outside) ? outside : outside.replaceFirst(" hrs?$", " hours");
        String essence =
                KNOWN.contains(outside) ? outside : UNIT_AT_END.matcher(outside).replaceFirst("");
        // "Engine hours" names no engine.
        essence = Vocabulary.is(essence, "unit") && outside.matches(".* (hours|days|minutes|mins|seconds)")
                ? outside
                : essence;
        // "Total days" and "Days to failure" are known as their like in hours are.
        String inHours = outside.replaceFirst("\\b(days|weeks|minutes|seconds)\\b", "hours");
        essence = !KNOWN.contains(essence) && KNOWN.contains(inHours) ? inHours : essence;
        Matcher identifier = IDENTIFIER.matcher(essence);
        if (!KNOWN.contains(essence) && identifier.matches() && Vocabulary.is(identifier.group(1), "unit")) {
            essence = identifier.group(1);
        }
        return new Header(text, written, Vocabulary.plain(written), essence, false);
    }

    public static boolean isKnown(String text) {
        return text.length() <= Texts.NAME && KNOWN.contains(of(text).essence);
    }

    public boolean is(String... groups) {
        return Vocabulary.is(essence, groups);
    }

    public boolean mentions(String... groups) {
        return Vocabulary.mentions(plain, groups);
    }

    /** Whether it speaks of something harmless in earnest. A bare C or RH may as well be a unit's name. */
    public boolean isPlainlyHarmless() {
        return mentions("harmless")
                && (written.matches(".*([°º%℃℉]|\\((?!h)\\w{1,2}\\)).*")
                        || Vocabulary.mentions(plain.replaceAll("\\b\\w{1,2}\\b", ""), "harmless"));
    }

    /** Such as "Restored at". */
    public boolean saysBack() {
        return Vocabulary.is(plain, "back");
    }

    /** The unit of time that it names anywhere, if it does. */
    public Optional<TimeScale> scale() {
        return TimeScale.namedIn(written);
    }

    public boolean isIn(TimeScale scale) {
        return scale().equals(Optional.of(scale));
    }

    /** The stress that it names beyond doubt, as "Chamber temp (°F)" does and "Room temperature" does not. */
    public @Nullable Field stress() {
        String whole = Vocabulary.plain(written);
        String name = Vocabulary.without(whole, "stress filler").replaceAll(" +", " ");
        // With no degree sign, "C" may be a unit.
        return Field.STRESSES.stream()
                .filter(field -> written.length() > 1 || written.matches("[℃℉]"))
                .filter(field -> Vocabulary.is(whole, field.toString()) || Vocabulary.is(name, field.toString()))
                .findFirst()
                .orElse(null);
    }

    /** Such as Mon, Feb, Jan-25 or Week 3. */
    public boolean namesAPeriod() {
        String name = Vocabulary.without(plain, "hours");
        return name.matches("(week|wk|w|kw|cw|q|shift) ?\\d{1,2}")
                || DateTexts.namesADayOrMonth(name.replaceFirst(" ?\\d{2,4}$", ""));
    }

    /** Whether it names a unit of time besides its essence, as "Start (h)" does and "Day" does not. */
    public boolean addsUnitOfTime() {
        return TimeScale.namedIn(plain.replaceFirst(Pattern.quote(essence), " "))
                .isPresent();
    }

    /** The serial in a header such as "SN-1", "SN-1 (h)" or "Failures SN-1". */
    String serial() {
        String serial = Arrays.stream(
                        text.replaceAll("\\([^)]*\\)|\\[[^]]*]", " ").split("\\s+", -1))
                .filter(word -> !Vocabulary.mentions(Vocabulary.plain(word), "of failure", "of a meter")
                        && !(word.length() > 1 && Vocabulary.is(Vocabulary.plain(word), "amount")))
                .collect(joining(" "))
                .replaceFirst("(?i)_(h|hrs|hours|failures)$", "")
                .strip();
        return serial.isEmpty() ? text : serial;
    }

    public String quoted() {
        return Texts.quote(text);
    }

    /** What is left of a unit's header, which is all that can name a unit of time. */
    public Header withoutSerial() {
        return of(text, written.replace(serial(), " "));
    }
}
