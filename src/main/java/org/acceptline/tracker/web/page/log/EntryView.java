package org.acceptline.tracker.web.page.log;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acceptline.core.acceleration.Stress;
import org.acceptline.core.input.Times;
import org.acceptline.core.logbook.Derived;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Run;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.logbook.TestUnit;
import org.acceptline.core.text.Hours;
import org.acceptline.system.web.Actor;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.tracker.corrections.FactTimes;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.web.page.PageNotes;
import org.acceptline.tracker.web.page.TestTab;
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
        if (entry() instanceof TestSettings settings) {
            facts.put("Plan", settings.plan().title());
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
                    case RUN, FAILURE, METER, PRESS, OUTAGE, SWAP, MOVE, MEND, REPAIR -> actor.isTester();
                    case UNIT ->
                        actor.isTester() && !units.withId(latest().id()).isUsed();
                    case ESTIMATE, CRITICAL_TIME, TABLE_CHECK -> actor.isManager();
                    default -> false;
                };
    }

    /** Whether it is a fact whose times can be corrected. */
    public boolean hasTimes() {
        return FactTimes.apply(latest().entry());
    }

    public boolean canEnd() {
        return FactTimes.canEnd(entry());
    }

    public boolean isDerived() {
        return Derived.is(entry());
    }

    public List<Option> unitOptions() {
        return units.all().stream()
                .map(unit -> new Option(String.valueOf(unit.id()), unit.serial()))
                .toList();
    }

    public Form correction() {
        return edit().form(sent);
    }

    Edit edit() {
        return new Edit(stored())
                .at("seen", latest().revision())
                .by(latest().author())
                .calling("unit", "unit", TYPED_UNIT)
                .wording("unit", id -> id.matches("\\d{1,18}") ? units.serialOf(Long.parseLong(id)) : id)
                .calling("time", "at")
                .calling("earliest time", "earliestAt")
                .calling(latest().kind() == Kind.RUN ? "note" : "description", "description")
                .calling("number passed", "passed")
                .calling("stress", "stress.")
                .calling("classification", "classification", "causedBy", "reason")
                .calling("time off test", "off", "offTestAt")
                .calling("stop", "stopsUnit", "until")
                .box("stopsUnit")
                .box("phase")
                .box("chargeable")
                .calling("class", "failureClass");
    }

    private Form stored() {
        Form form = Form.named("correction");
        Entry entry = entry();
        if (entry instanceof Run run) {
            boolean throughout = run.operatingMillis()
                    == Duration.between(run.start(), run.end()).toMillis();
            Run.Load load = run.loadOrNone();
            for (Stress.Part part : Stress.Part.values()) {
                form.with("stress." + part.field(), part.of(requireNonNullElse(load.stress(), Stress.NONE)));
            }
            form.with("usage", load.usage())
                    .with("passed", load.passed())
                    .with("at", describer.measure().isTrials() ? local(run.at()) : null)
                    .with("phase", run.phase())
                    .with("start", local(run.start()))
                    .with("end", local(run.end()))
                    .with("hours", throughout ? null : Hours.of(run.operatingMillis()))
                    .with("description", run.note());
        } else if (entry instanceof Failure failure) {
            form.with("at", local(failure.at()))
                    .with("earliestAt", local(failure.earliestAt()))
                    .with("stopsUnit", failure.stop() == null ? null : "yes")
                    .with("until", local(failure.until()))
                    .with("description", failure.description())
                    .with("phase", failure.phase())
                    .with("part", failure.part())
                    .with("failureClass", failure.failureClass())
                    .with("classification", failure.classification())
                    .with("causedBy", failure.causedBy())
                    .with("reason", failure.reason())
                    .with("cause", failure.cause())
                    .with("correctiveAction", failure.correctiveAction())
                    .with("repairHours", failure.repairMillis() == null ? null : Hours.of(failure.repairMillis()));
        } else if (entry instanceof Entry.Repair repair) {
            return form.with("unit", repair.unitId())
                    .with("start", local(repair.start()))
                    .with("end", local(repair.end()))
                    .with("description", repair.note());
        } else if (entry instanceof TestUnit unit) {
            form.with("serial", unit.serial())
                    .with("off", unit.offTestAt() == null ? null : "yes")
                    .with("offTestAt", local(unit.offTestAt()));
        } else if (FactTimes.apply(entry)) {
            FactTimes times = FactTimes.of(entry, describer.measure());
            if (entry instanceof Entry.Outage outage) {
                form.with("chargeable", outage.chargeable() == null ? null : "yes");
            }
            return form.with("at", local(times.at()))
                    .with("until", local(times.until()))
                    .with("reading", times.reading());
        }
        if (entry instanceof Entry.OfUnit ofUnit && units.areMany()) {
            form.with(TYPED_UNIT, units.serialOf(ofUnit.unitId()));
        } else if (entry instanceof Entry.OfUnit ofUnit) {
            form.with("unit", ofUnit.unitId());
        }
        return form;
    }

    public Form voiding() {
        return Form.named("voiding").unless(sent);
    }

    private @Nullable String local(@Nullable Instant instant) {
        return instant == null ? null : Times.fieldValue(instant, describer.zone());
    }
}
