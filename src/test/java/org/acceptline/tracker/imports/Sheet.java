package org.acceptline.tracker.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.support.Refusals;
import org.acceptline.system.web.Progress;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.tracker.imports.mapping.Columns;
import org.acceptline.tracker.imports.profile.ImportOptions;
import org.acceptline.tracker.imports.read.Alternatives;
import org.acceptline.tracker.imports.read.Destination;
import org.acceptline.tracker.imports.read.Logged;
import org.acceptline.tracker.imports.read.OpenedFile;
import org.acceptline.tracker.imports.read.Reading;
import org.acceptline.tracker.imports.read.Sheets;
import org.acceptline.tracker.imports.report.Alternative;
import org.acceptline.tracker.imports.report.Item;
import org.acceptline.tracker.imports.report.Report;
import org.acceptline.tracker.imports.report.Summary;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.rig.EntryChecks;

/** A small file, and what the readers make of it for a test that is only in memory. */
final class Sheet {
    private static final Instant NOW = Instant.parse("2026-12-01T00:00:00Z");
    private static final Instant NOMINAL_START = Instant.parse("2026-01-01T00:00:00Z");
    private static final DateTimeFormatter IN_UTC =
            DateTimeFormatter.ofPattern("MM-dd HH:mm").withZone(ZoneOffset.UTC);

    private static final Map<String, String> MODELS = Map.of(
            "arrhenius", "{'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':55},'test':{'celsius':125}}",
            "peck",
                    "{'model':'peck','activationEnergyEv':0.8,'exponent':3,'use':{'celsius':32,'humidity':74},'test':{'celsius':85,'humidity':74}}",
            "inverse-power", "{'model':'inverse-power','exponent':2,'use':{'level':5},'test':{'level':10}}",
            "coffin-manson", "{'model':'coffin-manson','exponent':2,'use':{'swing':50},'test':{'swing':100}}",
            "norris-landzberg",
                    "{'model':'norris-landzberg','exponent':2,'frequencyExponent':1,'temperatureConstant':0,'use':{'celsius':75,'swing':50,'cyclesPerDay':1},'test':{'celsius':125,'swing':200,'cyclesPerDay':2}}");

    private final byte[] file;
    private final Map<String, String> options = new HashMap<>();
    private final List<Unit> units = new ArrayList<>();
    private final Map<String, Unit> bySerial = new HashMap<>();
    private final Logged logged = new Logged();
    private ZoneId zone = ZoneOffset.UTC;
    private List<String> serials = List.of();
    private String word = "hours";
    private Acceleration acceleration;
    private Report report;
    private List<Item> items;
    private List<Entry.MeterReading> newReadings;
    private long longestMillis;
    private boolean wantsAlternatives;
    private List<Alternative> alternatives;

    Sheet(String... rows) {
        this(String.join("\n", rows).getBytes(UTF_8));
    }

    Sheet(byte[] file) {
        this.file = file;
    }

    Sheet with(String option, String value) {
        options.put(option, value);
        return this;
    }

    /** For a test of a measure, and after a space perhaps one of the {@link #MODELS}. */
    Sheet counting(String test) {
        String[] words = test.split(" ", 2);
        word = words[0];
        acceleration = words.length == 1
                ? null
                : CanonicalJson.read(MODELS.get(words[1]).replace('\'', '"'), Acceleration.class)
                        .checked();
        return this;
    }

    Sheet inZone(String name) {
        zone = ZoneId.of(name);
        return this;
    }

    Sheet forUnits(String... serials) {
        this.serials = List.of(serials);
        return this;
    }

    Sheet afterReading(String serial, String at, int hours) {
        Unit unit = unitNamed(serial);
        logged.add(new Logged.Meter(
                new Entry.MeterReading(unit.id(), Instant.parse(at), hours * Hours.MILLIS, false, null), null));
        return this;
    }

    /** The runs and failures in words, with times in UTC. */
    List<String> entries() {
        return items().stream().map(item -> describe(item.entry())).toList();
    }

    <E extends Entry> List<E> entries(Class<E> type) {
        return items().stream()
                .map(Item::entry)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** Fails if anything is wrong or asked. */
    List<Item> items() {
        assertThat(problems()).isEmpty();
        assertThat(report.questions()).isEmpty();
        return items;
    }

    List<String> problems() {
        return report().problems().stream()
                .map(one -> one.row() + " " + one.column() + ": " + one.message())
                .toList();
    }

    List<String> questions() {
        return report().questions().stream().map(Refusals::question).toList();
    }

    List<Entry.MeterReading> newReadings() {
        report();
        return newReadings;
    }

    long longestMillis() {
        report();
        return longestMillis;
    }

    List<Alternative> alternatives() {
        wantsAlternatives = true;
        report();
        wantsAlternatives = false;
        return alternatives;
    }

    Columns columns() {
        return report().sheets().get(0);
    }

    /** Reads the file afresh, with the options given so far. */
    Report report() {
        report = new Report();
        ImportOptions said = ImportOptions.of(options).insistent();
        EntryChecks test = new EntryChecks(
                NOW,
                zone,
                Measure.counting(word, acceleration == null ? null : acceleration.testFactor()),
                acceleration,
                Criteria.NONE);
        try (ReceivedFile received = ReceivedFile.from("sheet", new ByteArrayInputStream(file));
                OpenedFile opened = OpenedFile.of(received.path(), said, test.measure(), report)) {
            Alternatives readings = new Alternatives(opened.tables(), test, serials, said);
            if (wantsAlternatives) {
                alternatives = readings.alternatives();
                return report;
            }
            List<Sheets.Part> parts = readings.settle(report);
            Destination destination = new Destination(test, serials, this::unitNamed, () -> logged, longest -> {
                longestMillis = longest;
                return Collections.min(List.of(NOMINAL_START, NOW.minusMillis(longest)));
            });
            Reading reading = new Reading(destination, parts, report).read(new Progress.Job());
            items = reading.items();
            newReadings = reading.meterReadings();
        }
        return report;
    }

    /** Such as "A 16 h 1, B 8 h 0", or the option that is asked for, or the first problem. */
    String outcome() {
        try {
            report();
        } catch (Refusal refusal) {
            report.stop(refusal);
        }
        if (!report.questions().isEmpty()) {
            return "asks " + report.questions().get(0).field();
        }
        return report.hasErrors()
                ? "refuses " + report.refusal().getMessage()
                : report.summary().units().stream()
                        .map(unit -> unit.serial() + " " + amounts(unit) + " " + unit.failures())
                        .collect(joining(", "));
    }

    /** Such as "8 h", "0 h 500 km" or "3 passed"; in an accelerated test, also " = " and the nearest whole equivalent. */
    private String amounts(Summary.OfUnit unit) {
        return unit.passed() != null
                ? unit.passed() + " passed"
                : unit.hours() + " h" + (unit.usage() == null ? "" : " " + unit.usage() + " " + word)
                        + (unit.exposure() == null
                                ? ""
                                : " = " + Math.round(unit.exposure().doubleValue()));
    }

    private Unit unitNamed(String serial) {
        return bySerial.computeIfAbsent(serial, unknown -> {
            units.add(Unit.unstored(units.size(), serial));
            return units.get(units.size() - 1);
        });
    }

    private String describe(Entry.OfUnit entry) {
        String serial = units.get((int) entry.unitId()).serial();
        if (entry instanceof Run run) {
            return serial + " ran " + Hours.of(run.operatingMillis()) + " h from " + span(run.start(), run.end());
        }
        Instant earliest = ((Failure) entry).earliestAt();
        return serial
                + (earliest == null
                        ? " failed at " + IN_UTC.format(entry.at())
                        : " failed within " + span(earliest, entry.at()));
    }

    private static String span(Instant from, Instant to) {
        return IN_UTC.format(from) + " to " + IN_UTC.format(to);
    }
}
