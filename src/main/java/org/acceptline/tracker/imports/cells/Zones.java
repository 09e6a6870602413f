package org.acceptline.tracker.imports.cells;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.input.Times;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.Field;
import org.acceptline.tracker.imports.profile.Header;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.profile.Vocabulary;
import org.jspecify.annotations.Nullable;

/** Finds the time zone that a table's times are in: as the user says, or its headers, or a column, or else the test's. */
final class Zones {
    private static final Pattern UNIVERSAL = Pattern.compile(
            "(?i)(?<!\\p{L})(?:UTC|GMT|zulu|(?<=[(\\[_ ])Z)(?!\\p{L})(?: ?([+-]) ?(\\d\\d?)(?::?(\\d\\d))?)?|(?<=\\p{Ll})(?-i:Utc|UTC)$");
    private static final Pattern OFFSET = Pattern.compile("[(\\[]([+-])(\\d\\d):?(\\d\\d)[)\\]]");
    private static final Pattern REGION = Pattern.compile("[A-Z][a-z]+(/[A-Z][A-Za-z_-]+){1,2}");
    /** Several places share each of these, and people write the winter's name all year. */
    private static final Pattern ABBREVIATION = Pattern.compile(
            "(?<!\\p{L})(CES?T|MES?Z|[EW]ES?T|[ECMP][SD]?T|A[ECW][SD]T|NZ[SD]T|[BIJKH]ST|HKT|SGT|MSK|Pacific|Eastern|Central|Mountain)(?!\\p{L})");

    private static final Map<String, String> LIKELY = Map.of(
            "CES?T|MES?Z",
            "Europe/Berlin",
            "EES?T",
            "Europe/Athens",
            "BST|WES?T",
            "Europe/London",
            "E[SD]?T|Eastern",
            "America/New_York",
            "C[SD]?T|Central",
            "America/Chicago",
            "M[SD]?T|Mountain",
            "America/Denver",
            "P[SD]?T|Pacific",
            "America/Los_Angeles",
            "IST",
            "Asia/Kolkata",
            "JST",
            "Asia/Tokyo",
            "AE[SD]T",
            "Australia/Sydney");

    private final Cells cells;
    private final ZoneId ofTest;
    private final Map<Field, ZoneId> byField = new EnumMap<>(Field.class);
    private final Map<String, ZoneId> byCell = new HashMap<>();
    private final @Nullable ZoneId said;
    private final ZoneId otherwise;

    Zones(Cells cells, ZoneId ofTest, List<Field> dated) {
        this.cells = cells;
        this.ofTest = ofTest;
        String name = cells.options().text(ImportOptions.TIME_ZONE);
        said = name == null ? null : Times.zone(ImportOptions.TIME_ZONE, name);
        Columns columns = cells.columns();
        for (Field field : said == null ? dated : List.<Field>of()) {
            Header header = cells.of(field).header();
            Optional<ZoneId> local = header.plain().matches(".*\\blocal\\b.*") ? Optional.of(ofTest) : Optional.empty();
            namedIn(header.text()).or(() -> local).ifPresent(zone -> byField.put(field, zone));
        }
        boolean titled = said == null && byField.isEmpty() && columns.hasDates();
        otherwise = titled
                ? ofTitles(columns.table().titles())
                : byField.values().stream().findFirst().orElse(ofTest);
    }

    ZoneId of(Field field) {
        if (said != null) {
            return said;
        }
        return !cells.isFilled(Field.ZONE)
                ? byField.getOrDefault(field, otherwise)
                : byCell.computeIfAbsent(
                        cells.cell(Field.ZONE),
                        text -> namedIn(text).orElseGet(() -> Times.zone(Field.ZONE.toString(), text)));
    }

    /** A title may only say when the file was exported. */
    private ZoneId ofTitles(List<String> titles) {
        for (String title : titles) {
            boolean ofTimes =
                    !title.matches(".*\\d:\\d\\d.*") && Vocabulary.mentions(Vocabulary.plain(title), "of a zone");
            Optional<ZoneId> named = ofTimes ? namedIn(title) : Optional.empty();
            if (named.isPresent() && !named.get().normalized().equals(ofTest.normalized())) {
                throw ask(
                        "Above the table it says " + Texts.quote(title) + ". Which zone are its times in?",
                        Stream.of(named.get().getId()));
            }
        }
        return ofTest;
    }

    private Optional<ZoneId> namedIn(String text) {
        Matcher found = UNIVERSAL.matcher(text);
        if (found.find() || found.usePattern(OFFSET).reset().find()) {
            String offset = found.group(1) == null
                    ? "Z"
                    : found.group(1)
                            + (found.group(2).length() == 1 ? "0" : "")
                            + found.group(2)
                            + requireNonNullElse(found.group(3), "");
            return Optional.of(Times.zone(ImportOptions.TIME_ZONE, offset));
        }
        if (found.usePattern(REGION).reset().find()
                && ZoneId.getAvailableZoneIds().contains(found.group())) {
            return Optional.of(ZoneId.of(found.group()));
        }
        if (!found.usePattern(ABBREVIATION).reset().find()) {
            return Optional.empty();
        }
        String name = found.group();
        TimeZone own = TimeZone.getTimeZone(ofTest);
        if (Stream.of(false, true)
                .anyMatch(summer -> name.equals(own.getDisplayName(summer, TimeZone.SHORT, Locale.ENGLISH)))) {
            return Optional.of(ofTest);
        }
        throw ask(
                "Which time zone does " + Texts.quote(text) + " mean?",
                LIKELY.entrySet().stream()
                        .filter(zone -> name.matches(zone.getKey()))
                        .map(Map.Entry::getValue));
    }

    private Refusal ask(String question, Stream<String> likely) {
        return Refusal.ambiguous(
                ImportOptions.TIME_ZONE,
                question,
                Stream.concat(likely.map(zone -> zone.equals("Z") ? "UTC" : zone), Stream.of(ofTest.getId()))
                        .distinct()
                        .map(zone ->
                                new Problem.Choice(zone.equals(ofTest.getId()) ? zone + ", like the test" : zone, zone))
                        .toList());
    }
}
