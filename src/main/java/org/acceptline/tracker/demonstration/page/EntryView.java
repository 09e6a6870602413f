package org.acceptline.tracker.demonstration.page;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Hours;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.demonstration.Demonstration;
import org.acceptline.tracker.demonstration.totals.Units;
import org.jspecify.annotations.Nullable;

/** An entry's page: what it says, how it came to, and the forms that change it. */
public record EntryView(
        Demonstration test,
        Describer describer,
        Units units,
        List<Line> history,
        List<PageNotes.Note> notes,
        @Nullable Form sent) {

    /** Among many units, the field that takes the serial in place of a list. */
    static final String TYPED_UNIT = "unitSerial";

    /** One revision, with what it changed. */
    public record Step(Line line, String action, List<Describer.Difference> differences) {}

    public Line latest() {
        return history.get(history.size() - 1);
    }

    /** What it says, or said before it was voided. */
    public Entry entry() {
        return history.get(history.size() - (latest().voided() ? 2 : 1)).as(Entry.class);
    }

    public String path() {
        return "tests/" + test.id() + "/entries/" + latest().id();
    }

    public String title() {
        return (describer.measure().isTrials() && latest().kind() == Kind.RUN
                        ? "Trials"
                        : Describer.title(latest().kind()))
                + " #" + latest().id();
    }

    public String kind() {
        return latest().kind().toString();
    }

    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>(describer.facts(entry()));
        if (entry() instanceof Entry.Settings settings) {
            facts.put("Plan", LabWords.title(settings.plan()));
        }
        return facts;
    }

    /** The tab that lists it, which its forms lead back to. */
    public TestTab tab() {
        return switch (latest().kind()) {
            case FAILURE -> TestTab.FAILURES;
            case UNIT -> TestTab.RIG;
            case ESTIMATE, CRITICAL_TIME -> TestTab.ANALYSIS;
            default -> TestTab.LOG;
        };
    }

    public String tabPath() {
        return tab().path(test.id());
    }

    public List<Step> steps() {
        return IntStream.range(0, history.size())
                .mapToObj(i -> {
                    Line line = history.get(i);
                    Line before = i == 0 ? null : history.get(i - 1);
                    String action = before == null
                            ? "Logged"
                            : line.voided() ? "Voided" : before.voided() ? "Brought back" : "Changed";
                    return new Step(
                            line,
                            action,
                            line.voided()
                                    ? List.of()
                                    : describer.differences(before == null ? null : before.entry(), line.entry()));
                })
                .toList();
    }

    public boolean isVoidableBy(Actor actor) {
        return !latest().voided()
                && switch (latest().kind()) {
                    case RUN, FAILURE, METER -> actor.isTester();
                    case UNIT ->
                        actor.isTester() && !units.withId(latest().id()).isUsed();
                    case ESTIMATE, CRITICAL_TIME, TABLE_CHECK -> actor.isManager();
                    default -> false;
                };
    }

    public List<Option> unitOptions() {
        return units.all().stream()
                .map(unit -> new Option(String.valueOf(unit.id()), unit.serial()))
                .toList();
    }

    public Form correction() {
        Form form = Form.named("correction");
        Entry entry = entry();
        if (entry instanceof Entry.Operation run) {
            boolean throughout = run.operatingMillis()
                    == Duration.between(run.start(), run.end()).toMillis();
            Entry.Load load = run.loadOrNone();
            for (Stress.Part part : Stress.Part.values()) {
                form.with("stress." + part.field(), part.of(requireNonNullElse(load.stress(), Stress.NONE)));
            }
            form.with("unit", run.unitId())
                    .with("usage", load.usage())
                    .with("passed", load.passed())
                    .with("at", local(run.at()))
                    .with("phase", run.phase())
                    .with("start", local(run.start()))
                    .with("end", local(run.end()))
                    .with("hours", throughout ? null : Hours.of(run.operatingMillis()))
                    .with("description", run.note());
        } else if (entry instanceof Entry.Failure failure) {
            form.with("unit", failure.unitId())
                    .with("at", local(failure.at()))
                    .with("earliestAt", local(failure.earliestAt()))
                    .with("description", failure.description())
                    .with("phase", failure.phase())
                    .with("part", failure.part())
                    .with("classification", failure.classification())
                    .with("causedBy", failure.causedBy())
                    .with("reason", failure.reason())
                    .with("cause", failure.cause())
                    .with("correctiveAction", failure.correctiveAction())
                    .with("repairHours", failure.repairMillis() == null ? null : Hours.of(failure.repairMillis()));
        } else if (entry instanceof Entry.TestUnit unit) {
            form.with("serial", unit.serial())
                    .with("off", unit.offTestAt() == null ? null : "yes")
                    .with("offTestAt", local(unit.offTestAt()));
        }
        if (entry instanceof Entry.OfUnit ofUnit && units.areMany()) {
            form.with(TYPED_UNIT, units.serialOf(ofUnit.unitId()));
        }
        return form.unless(sent);
    }

    /** Whether an edit of an earlier revision is merged into this one. */
    static boolean merges(Line latest) {
        return !latest.voided() && (latest.kind() == Kind.RUN || latest.kind() == Kind.FAILURE);
    }

    /** The revision that the correction was filled in from. A refused one still holds that revision's values. */
    public String opened() {
        String seen = correction().value("seen");
        return seen.isEmpty() || !merges(latest()) ? String.valueOf(latest().revision()) : seen;
    }

    public Form voiding() {
        return Form.named("voiding").unless(sent);
    }

    private @Nullable String local(@Nullable Instant instant) {
        return instant == null ? null : Times.fieldValue(instant, describer.zone());
    }
}
