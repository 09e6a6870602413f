package org.acceptline.core.logbook;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.acceptline.core.acceleration.Acceleration;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.criteria.Lapse;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.text.Hours;
import org.acceptline.core.text.Words;
import org.jspecify.annotations.Nullable;

/** Entries in words, for pages and records. */
public record Describer(ZoneId zone, Measure measure, LongFunction<String> serials) {
    public Describer(TestSettings settings, LongFunction<String> serials) {
        this(settings.zone(), settings.measure(), serials);
    }

    /** A value that differs between two revisions. Empty is not set. */
    public record Difference(String label, String before, String after) {
        public String text() {
            return label + ": " + (before.isEmpty() ? after : before + " → " + (after.isEmpty() ? "none" : after));
        }
    }

    public static String title(Kind kind) {
        return switch (kind) {
            case METER -> "Meter reading";
            case CRITICAL_TIME -> "Critical time";
            case TABLE_CHECK -> "Check of the table";
            case VERDICT -> "Change of verdict";
            case PRESS -> "Timer press";
            case BEATS -> "Heartbeats";
            default -> kind.name().charAt(0) + kind.toString().substring(1);
        };
    }

    /** The entry in a line. */
    public String summary(Entry entry) {
        if (entry instanceof Run run) {
            return amount(run) + " on " + serials.apply(run.unitId()) + (run.inBurnIn() ? ", in burn-in" : "")
                    + (countedText(run) == null ? "" : ", of which " + countedText(run) + " counted");
        } else if (entry instanceof Entry.TableCheck check) {
            return "The plan's table was checked by " + check.checkedBy();
        } else if (entry instanceof Failure failure) {
            return "Failure of " + serials.apply(failure.unitId()) + ", "
                    + (failure.inBurnIn() ? "in burn-in" : failure.classification())
                    + (failure.failureClass() == null ? "" : ", " + failure.failureClass());
        } else if (entry instanceof Entry.Repair repair) {
            return "Staged repair of " + serials.apply(repair.unitId()) + " in " + minutes(repair) + ", from "
                    + Words.time(repair.start(), zone);
        } else if (entry instanceof Entry.MeterReading meter) {
            return (meter.newMeter() ? "New " + measure.meterWord() : Words.capitalised(measure.meterWord())) + " of "
                    + serials.apply(meter.unitId()) + " at " + measure.real().exactText(meter.readingMillis());
        } else if (entry instanceof TestUnit unit) {
            return "Unit " + unit.serial() + (unit.offTestAt() == null ? " on test" : " off test")
                    + (unit.pastPeriods().isEmpty()
                            ? ""
                            : ", after " + Words.count(unit.pastPeriods().size(), "period") + " off test");
        } else if (entry instanceof Entry.RigEvent event) {
            return new RigWords(this).summary(event);
        } else if (entry instanceof Entry.Estimate estimate) {
            return "MTBF estimate of " + Hours.estimateText(estimate.mtbfHours()) + ", " + estimate.stage();
        } else if (entry instanceof Entry.CriticalTime critical) {
            return "Critical time of " + hours(critical.availableHours());
        } else if (entry instanceof Request request) {
            return "Request to " + asked(request) + ", " + request.state();
        } else if (entry instanceof Entry.Import file) {
            return "Import of " + (measure.isTrials() ? "passed trials" : Words.count(file.runs(), "run")) + " and "
                    + Words.count(file.failures(), "failure") + " from " + file.fileName()
                    + (file.repeatedImports().isEmpty() ? "" : ", a new version of its sheet");
        } else if (entry instanceof Entry.Attachment file) {
            return "Attachment " + file.fileName() + " to "
                    + (file.entryId() == TestSettings.ID ? "the test" : "entry #" + file.entryId());
        } else if (entry instanceof Signature signature) {
            return "Signed as record " + Signature.numberOf(signature.recordId()) + ": "
                    + signature.decision().words().toLowerCase(Locale.ROOT);
        } else if (entry instanceof Entry.Reopening reopening) {
            return "Reopened, superseding record " + Signature.numberOf(reopening.recordId());
        } else if (entry instanceof Entry.VerdictChange change) {
            return "Verdict " + (change.reversal() ? "reversed" : "changed") + " from "
                    + change.from().verdict().word() + " to "
                    + change.to().verdict().word();
        }
        TestSettings settings = (TestSettings) entry;
        BigDecimal required = settings.requiredMtbfHours();
        return required != null
                ? "Test set up, with a required MTBF of " + hours(required)
                : "Test set up, to show " + settings.rules(Declarations.NONE).requirementText();
    }

    /** A press without its time: "Stop of A and B". */
    public String pressed(Press press) {
        return new RigWords(this).pressed(press);
    }

    /** "8 h", "1,200 cycles", "8 h at 125 °C" or "5 passed trials". */
    public String amount(Run run) {
        Long passed = run.passed();
        Stress stress = run.loadOrNone().stress();
        return passed != null
                ? Words.count(passed, "passed trial")
                : measure.real().text(run.amount()) + (stress == null ? "" : " at " + stress.text());
    }

    /** Null if all of it counts. */
    private @Nullable String countedText(Run run) {
        Run counted = run.asCounted();
        return counted == null
                ? "none"
                : counted.amount() == run.amount() ? null : measure.real().text(counted.amount());
    }

    private void runFacts(Run run, Facts facts) {
        Run.Load load = run.loadOrNone();
        if (load.passed() != null) {
            facts.time("Time", run.at()).text("Passed", load.passed());
        } else {
            facts.time("Start", run.start())
                    .time("End", run.end())
                    .text("Usage", load.usage() == null ? null : measure.real().exactText(run.amount()))
                    .hours("Operating hours", run.operatingMillis() == 0 ? null : run.operatingMillis())
                    .text("Stress", load.stress() == null ? null : load.stress().text())
                    .text("Factor", load.factor() == null ? null : Acceleration.factorText(load.factor()))
                    .text(
                            "Counts as",
                            load.factor() == null || run.inBurnIn()
                                    ? null
                                    : measure.text(run.run().exposure()));
        }
        facts.text("Counted", countedText(run)).text("Source", run.source()).text("Note", run.note());
    }

    /** Every value that is set, by its label. */
    public Map<String, String> facts(@Nullable Entry entry) {
        Facts facts = new Facts(zone);
        if (entry instanceof Entry.OfUnit ofUnit) {
            facts.text("Unit", serials.apply(ofUnit.unitId()))
                    .text("Phase", ofUnit.inBurnIn() ? "burn-in, not counted" : null);
        }
        if (entry instanceof Run run) {
            runFacts(run, facts);
        } else if (entry instanceof Failure failure) {
            Failure.Placing placing = failure.placedBy();
            facts.time("Time", failure.at())
                    .text("Counter", placing == null ? null : measure.real().format(Hours.plain(placing.counter())))
                    .time("Time as stated", placing == null ? null : placing.statedAt())
                    .time("Approximate; not before", failure.earliestAt())
                    .text("Stopped its unit", failure.stop() == null ? null : "yes")
                    .time("Back at", failure.until())
                    .text("Description", failure.description())
                    .text("Part", failure.part())
                    .text("Classification", failure.classification())
                    .text("Class", failure.failureClass())
                    .entry("Caused by", failure.causedBy())
                    .text("Grounds", failure.reason())
                    .text("Cause", failure.cause())
                    .text("Corrective action", failure.correctiveAction())
                    .hours("Repair time", failure.repairMillis());
        } else if (entry instanceof Entry.Repair repair) {
            facts.time("Start", repair.start())
                    .time("End", repair.end())
                    .text("Took", minutes(repair))
                    .text("Note", repair.note());
        } else if (entry instanceof Entry.MeterReading meter) {
            facts.time("Time", meter.at())
                    .text(
                            meter.newMeter() ? "New " + measure.meterWord() + " at" : "Reading",
                            measure.real().exactText(meter.readingMillis()))
                    .entry("Logged as run", meter.runId());
        } else if (entry instanceof TestUnit unit) {
            facts.text("Serial", unit.serial())
                    .time("Off test since", unit.offTestAt())
                    .text("Was off test", unit.pastPeriods().isEmpty() ? null : periods(unit))
                    .time("First swapped in", unit.joinedAt());
        } else if (entry instanceof Entry.RigEvent event) {
            new RigWords(this).facts(event, facts);
        } else if (entry instanceof Entry.Estimate estimate) {
            facts.text("Stage", estimate.stage())
                    .text(
                            "MTBF",
                            estimate.reportId() == null
                                    ? hours(estimate.mtbfHours())
                                    : Hours.estimateText(estimate.mtbfHours()))
                    .text("Source", estimate.source());
        } else if (entry instanceof Entry.CriticalTime critical) {
            facts.text("Hours available", hours(critical.availableHours())).text("Grounds", critical.reason());
        } else if (entry instanceof Request request) {
            facts.text("Asks to", asked(request))
                    .entry("Caused by", request.causedBy())
                    .text("Grounds", request.reason())
                    .text("Would change the verdict", request.effect() == null ? null : effect(request.effect()))
                    .text("Asked by", request.askedBy())
                    .text("State", request.state());
            facts(request.replacing(null))
                    .forEach((label, value) -> facts.text("Wanted " + label.toLowerCase(Locale.ROOT), value));
        } else if (entry instanceof Entry.VerdictChange change) {
            facts.text("From", change.from().text())
                    .text("To", change.to().text())
                    .text("Kind", change.reversal() ? "A reversal" : "Ordinary")
                    .entry("Caused by", change.entryId())
                    .text("What was done", change.cause())
                    .text("Grounds", change.reason());
        } else if (entry instanceof Entry.Import file) {
            facts.text("File", file.fileName())
                    .text("SHA-256", file.sha256())
                    .text("Sheet", file.sheet())
                    .text("Layout", file.layout())
                    .text("Runs", file.runs())
                    .text("Failures", file.failures())
                    .entry("First entry", file.firstId())
                    .time("Nominal start", file.nominalStart());
        } else if (entry instanceof Entry.Attachment file) {
            facts.text("File", file.fileName())
                    .entry("Attached to", file.entryId())
                    .text("Description", file.description())
                    .text("Size", file.sizeText())
                    .text("SHA-256", file.sha256());
        } else if (entry instanceof Signature signature) {
            facts.text("Record", Signature.numberOf(signature.recordId()))
                    .text("Decision", signature.decision().words())
                    .text("Signer", signature.signer())
                    .text("Meaning", signature.meaning())
                    .text("Grounds", signature.reason())
                    .text("Waiver", signature.waiver())
                    .text("Remarks", signature.remarks());
        } else if (entry instanceof Entry.TableCheck check) {
            facts.text("Checked by", check.checkedBy()).text("Against", check.against());
        } else if (entry instanceof Entry.Reopening reopening) {
            facts.text("Supersedes", Signature.numberOf(reopening.recordId())).text("Grounds", reopening.reason());
        } else if (entry instanceof TestSettings settings) {
            BigDecimal required = settings.requiredMtbfHours();
            Acceleration acceleration = settings.acceleration();
            facts.text("Name", settings.name())
                    .text("Equipment", settings.equipment())
                    .text("Programme", settings.programme())
                    .text("Contract", settings.contractReference())
                    .text("Required MTBF", required == null ? null : hours(required))
                    .text(
                            "Required",
                            required == null && settings.hasPlan()
                                    ? settings.rules(Declarations.NONE).requirementText()
                                    : null)
                    .text("Acceleration", acceleration == null ? null : acceleration.text())
                    .text("Plan", settings.hasPlan() ? settings.plan().name() : null)
                    .text("Criteria", settings.criteria() == null ? null : String.join(" ", settings.sentences()))
                    .text("Conditions", settings.conditionsOrNone().text(settings.measure()))
                    .text("Burn-in", settings.conditionsOrNone().offersBurnIn() ? "logged apart" : null)
                    .text(
                            "Retest",
                            settings.retest() == null ? null : settings.retest().text())
                    .text("Time zone", settings.timeZone())
                    .text(
                            "Cap",
                            settings.capHours() == null
                                    ? null
                                    : hours(settings.capHours()) + ", then " + settings.atCap())
                    .text(
                            "Longest gap between heartbeats",
                            settings.longestGapMinutes() == null
                                    ? null
                                    : Words.count(settings.longestGapMinutes(), "minute"));
        }
        return facts.values;
    }

    private static String minutes(Entry.Repair repair) {
        return Words.amount(
                Hours.plain(BigDecimal.valueOf(repair.millis())
                        .divide(BigDecimal.valueOf(60_000), 2, RoundingMode.HALF_UP)),
                "min");
    }

    private String periods(TestUnit unit) {
        return unit.pastPeriods().stream()
                .map(period -> Words.exactTime(period.from(), zone) + " to " + Words.exactTime(period.until(), zone))
                .collect(joining("; "));
    }

    /** The facts in a line. */
    public String factsText(@Nullable Entry entry) {
        return facts(entry).entrySet().stream()
                .map(fact -> fact.getKey() + ": " + fact.getValue())
                .collect(joining("; "));
    }

    public List<Difference> differences(@Nullable Entry before, @Nullable Entry after) {
        Map<String, String> old = facts(before);
        Map<String, String> now = facts(after);
        return Stream.concat(now.keySet().stream(), old.keySet().stream())
                .distinct()
                .map(label -> new Difference(label, old.getOrDefault(label, ""), now.getOrDefault(label, "")))
                .filter(difference -> !difference.before().equals(difference.after()))
                .toList();
    }

    public static String effect(Request.Effect effect) {
        return "from " + effect.from().text() + " to " + effect.to().text();
    }

    private String asked(Request.Batch batch) {
        String entries = (batch.ids().size() == 1 ? "entry " : "entries ")
                + Words.list(batch.ids().stream().sorted().map(id -> "#" + id).toList());
        Long unit = batch.toUnit();
        Long shift = batch.shiftMillis();
        if (unit != null) {
            return "move " + entries + " to " + serials.apply(unit);
        } else if (shift != null) {
            return "make " + entries + " " + Hours.exactText(Math.abs(shift)) + (shift < 0 ? " earlier" : " later");
        }
        return (batch.backTo() == null ? "void " : "undo what was last done to ") + entries;
    }

    private String asked(Request request) {
        if (request.batch() != null) {
            return asked(request.batch());
        } else if (request.adds()) {
            return "say: " + summary(requireNonNull(request.replacing(null)));
        }
        String target = (request.failureId() != null ? "failure #" : request.run() != null ? "run #" : "entry #")
                + request.targetId();
        if (request.classification() != null) {
            return "classify " + target + " as " + request.classification();
        }
        return (request.replacing(null) == null ? "void " : "correct ") + target;
    }

    static String hours(BigDecimal hours) {
        return Hours.exactText(Hours.toMillis(hours));
    }

    static final class Facts {
        private final Map<String, String> values = new LinkedHashMap<>();
        private final ZoneId zone;

        Facts(ZoneId zone) {
            this.zone = zone;
        }

        Facts text(String label, @Nullable Object value) {
            if (value != null) {
                values.put(label, value.toString());
            }
            return this;
        }

        Facts time(String label, @Nullable Instant time) {
            return text(label, time == null ? null : Words.exactTime(time, zone));
        }

        Facts hours(String label, @Nullable Long millis) {
            return text(label, millis == null ? null : Hours.exactText(millis));
        }

        Facts entry(String label, @Nullable Long id) {
            return text(label, id == null ? null : "#" + id);
        }
    }

    /** The free text that goes with the summary; empty if there is none. */
    public static String detail(Entry entry) {
        Stream<@Nullable String> parts = Stream.empty();
        if (entry instanceof Failure failure) {
            parts = Stream.of(failure.description(), failure.part());
        } else if (entry instanceof Run run) {
            parts = Stream.ofNullable(run.note());
        } else if (entry instanceof Entry.Repair repair) {
            parts = Stream.ofNullable(repair.note());
        } else if (entry instanceof Entry.RigEvent event) {
            parts = Stream.ofNullable(RigWords.reasonOf(event));
        } else if (entry instanceof Entry.Estimate estimate) {
            parts = Stream.of(estimate.source());
        } else if (entry instanceof Entry.CriticalTime critical) {
            parts = Stream.of(critical.reason());
        } else if (entry instanceof Request request) {
            parts = Stream.of(request.reason());
        } else if (entry instanceof Entry.Import file) {
            parts = Stream.of(
                    file.nominalStart() == null
                            ? null
                            : "The file has no dates, so the dates of its entries are nominal",
                    "SHA-256 " + file.sha256());
        } else if (entry instanceof Entry.Attachment file) {
            parts = Stream.of(file.description(), "SHA-256 " + file.sha256());
        } else if (entry instanceof Signature signature) {
            parts = Stream.of(signature.reason(), signature.waiver(), signature.remarks());
        } else if (entry instanceof Entry.TableCheck check) {
            parts = Stream.of(check.against());
        } else if (entry instanceof Entry.Reopening reopening) {
            parts = Stream.of(reopening.reason());
        } else if (entry instanceof Entry.VerdictChange change) {
            parts = Stream.of(change.to().text() + ", by entry #" + change.entryId(), change.reason());
        }
        return parts.filter(Objects::nonNull).collect(joining(" · "));
    }

    /** A row of the downtime log's cause, with what was typed of the entry that explains it. */
    public static String why(Lapse lapse, @Nullable Entry entry) {
        String typed = entry instanceof Failure failure
                ? failure.description()
                : entry instanceof Entry.Outage outage ? outage.reason() : null;
        return lapse.cause() + (typed == null ? "" : ": " + Words.shortened(typed, 120));
    }
}
