package org.acceptline.tracker.web.page.rig;

import static java.util.Comparator.comparing;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.SerialRanges;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.Unit;
import org.acceptline.tracker.ledger.totals.Units;
import org.acceptline.tracker.rig.Roster;
import org.acceptline.tracker.web.page.TabWithForms;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.TestHeaders;
import org.acceptline.tracker.web.page.TestTab;
import org.acceptline.tracker.web.page.UnitList;
import org.jspecify.annotations.Nullable;

/** The units of a test, and the forms that log their hours and failures. {@link HoursActions} and {@link LoggingActions} carry those out. */
@Path("/tests/{id:\\d+}")
public class RigTab implements TabWithForms {
    record NewUnits(String units) {}

    @CheckedTemplate(basePath = "TestPage")
    static class Templates {
        static native TemplateInstance rig(RigView page);
    }

    @Inject
    CurrentRequest current;

    @Inject
    TestHeaders headers;

    @Inject
    TestForms forms;

    @Inject
    LogStore logs;

    @GET
    @Path("rig")
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        return headers.show(id, () -> page(id, null));
    }

    @POST
    @Path("units")
    @RolesAllowed(Role.LOGS)
    public Response addUnits(long id, Form form) {
        return forms.submit(
                id,
                form,
                this,
                NewUnits.class,
                (ledger, typed) -> Roster.addRanges(ledger, "units", SerialRanges.items(typed.units())));
    }

    @Override
    public TestTab tab() {
        return TestTab.RIG;
    }

    @Override
    public TemplateInstance page(long id, @Nullable Form sent) {
        TestHeader header = headers.of(id, tab(), sent);
        Units units = header.units();
        UnitList list = UnitList.of(units, current.query().as(UnitList.Wanted.class));
        Unit last = lastUnit(id, units, list);
        Form range = Form.named("range").with("select", current.query().value("select"));
        return Templates.rig(new RigView(
                header,
                list,
                selection(units, range, sent),
                range,
                new LoggingForms(
                        offered(units, list, last, sent),
                        list.onTest(),
                        header.zone(),
                        last,
                        meters(id, list, header),
                        header.forms())));
    }

    /** A range that names no units of this test selects nothing, and its form says why. */
    private UnitSelection selection(Units units, Form range, @Nullable Form sent) {
        if (sent != null && sent.id().equals(RigView.BAR)) {
            return UnitSelection.shownFor(sent.value(UnitSelection.FIELD), units);
        }
        if (!range.checked("select")) {
            return UnitSelection.shownFor(current.query().value("selected"), units);
        }
        try {
            return UnitSelection.onTestAmong(units.allNamed("select", SerialRanges.items(range.value("select"))));
        } catch (Refusal refusal) {
            range.refused(refusal);
            return UnitSelection.NONE;
        }
    }

    private @Nullable Unit lastUnit(long id, Units units, UnitList list) {
        // The runs that a failure logs come after it in its write, and say nothing of which unit the tester is at.
        Optional<Unit> last = Stream.of(Kind.FAILURE, Kind.RUN)
                .flatMap(kind -> logs.before(id, Set.of(kind), Long.MAX_VALUE, 1).stream())
                .max(comparing(Line::recordedAt))
                .stream()
                .flatMap(line -> line.readableEntry().stream())
                .flatMap(entry -> units.find(((Entry.OfUnit) entry).unitId()).stream())
                // Whoever has looked for some units means one of those.
                .filter(unit -> unit.isOnTest()
                        && (list.query().isEmpty() || list.shown().contains(unit)))
                .findFirst();
        return last.or(() -> Stream.concat(list.shown().stream().filter(Unit::isOnTest), list.shown().stream())
                        .findFirst())
                .orElse(null);
    }

    /** A refused form must come back with its own unit, even if that is not among those shown. */
    private static List<Unit> offered(Units units, UnitList list, @Nullable Unit last, @Nullable Form sent) {
        Optional<Unit> chosen = sent != null && sent.value("unit").matches("\\d{1,18}")
                ? units.find(Long.parseLong(sent.value("unit")))
                : Optional.empty();
        return Stream.of(list.shown().stream(), Stream.ofNullable(last), chosen.stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
    }

    private List<LoggingForms.Meter> meters(long id, UnitList list, TestHeader header) {
        ZoneId zone = header.zone();
        return list.shown().stream()
                .filter(Unit::isOnTest)
                .map(unit -> {
                    String last = Optional.ofNullable(unit.lastReadingId())
                            .map(readingId -> logs.latest(id, readingId).as(Entry.MeterReading.class))
                            .map(reading -> "Last " + header.measure().real().exactText(reading.readingMillis()) + ", "
                                    + Words.localTime(reading.at(), zone))
                            .orElse("The first reading sets the starting point");
                    return new LoggingForms.Meter(LoggingForms.readingField(unit), unit.serial(), last);
                })
                .toList();
    }
}
