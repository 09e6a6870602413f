package org.acceptline.tracker.record.export;

import static java.util.Comparator.comparing;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Stream;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Replay;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.record.RecordHead;

/** A record's tables of labels and values. */
public final class RecordFacts {
    static final String WAIVER = "Waiver";

    private final RecordView view;
    private final RecordHead head;
    private final Replay replay;

    RecordFacts(RecordView view, Replay replay) {
        this.view = view;
        this.head = view.head();
        this.replay = replay;
    }

    public List<LabelledValue> identity() {
        TestSettings settings = head.settings();
        LongSummaryStatistics span = Stream.concat(
                        view.runs().values().stream().flatMap(run -> Stream.of(run.at(), run.end())),
                        replay.current(Failure.class).values().stream().map(Failure::at))
                .mapToLong(Instant::toEpochMilli)
                .summaryStatistics();
        Long supersedes = head.signing() == null ? null : head.signing().supersedes();
        return LabelledValue.listOf(
                "Organisation",
                head.organisation(),
                "Test",
                settings.name() + (head.example() ? " (an example, not a real test)" : ""),
                "Equipment",
                settings.equipment(),
                "Serials",
                Words.list(view.units().stream().map(Evidence.UnitTotal::serial).toList()),
                "Programme",
                settings.programme(),
                "Contract",
                settings.contractReference(),
                "Dates",
                span.getCount() == 0
                        ? null
                        : Words.date(Instant.ofEpochMilli(span.getMin()), view.zone()) + " to "
                                + Words.date(Instant.ofEpochMilli(span.getMax()), view.zone()),
                "Nominal dates",
                replay.current(Entry.Import.class).values().stream().noneMatch(file -> file.nominalStart() != null)
                        ? null
                        : Words.capitalised(view.measure().word())
                                + " were imported from a file with no dates. Their dates are nominal: the units are taken to have run side by side.",
                "Time zone",
                settings.timeZone(),
                "Supersedes",
                supersedes == null ? null : "Record " + Signature.numberOf(supersedes));
    }

    public List<LabelledValue> requirement() {
        return view.terms().facts();
    }

    public List<LabelledValue> signature() {
        Signature signing = head.signing();
        if (signing == null) {
            return LabelledValue.listOf(
                    "Status",
                    "DRAFT. Not signed; the verdict is provisional.",
                    "Exported",
                    Words.time(head.madeAt(), view.zone()),
                    "Software",
                    head.software());
        }
        return LabelledValue.listOf(
                "Signed by",
                signing.signer(),
                "Signed on",
                Words.exactTime(head.madeAt().truncatedTo(ChronoUnit.SECONDS), view.zone()),
                "Meaning",
                signing.meaning(),
                "Reason",
                signing.reason(),
                WAIVER,
                signing.waiver(),
                "Remarks",
                signing.remarks(),
                "Software",
                head.software());
    }

    /** What ties this document to the JSON record. */
    public List<LabelledValue> proof() {
        return LabelledValue.listOf(
                "Log",
                Words.count(head.logLength(), "line"),
                "Last hash",
                head.logHead(),
                "Key fingerprint",
                head.publicKey() == null ? null : head.fingerprint());
    }

    /** What the PDF says in place of a table of many units; empty if they are few. */
    public List<LabelledValue> unitSummary() {
        List<Evidence.UnitTotal> byExposure = view.units().stream()
                .sorted(comparing(Evidence.UnitTotal::exposure))
                .toList();
        int count = byExposure.size();
        if (count <= Units.FEW) {
            return List.of();
        }
        long onTest = byExposure.stream().filter(Evidence.UnitTotal::onTest).count();
        return LabelledValue.listOf(
                "On test",
                Words.count(onTest, "unit"),
                "Taken off test",
                Words.count(count - onTest, "unit"),
                "Fewest " + view.measure().word(),
                exposureOf(byExposure.get(0)),
                "Average",
                view.measure().text(view.verdict().totalMillis() / count),
                "Most " + view.measure().word(),
                exposureOf(byExposure.get(count - 1)),
                "Each unit's " + view.measure().word(),
                "In the XLSX and CSV of this record. The JSON has every unit and run.");
    }

    private String exposureOf(Evidence.UnitTotal unit) {
        return view.measure().text(unit.exposure()) + " (" + unit.serial() + ")";
    }
}
