package org.acceptline.tracker.web.page.overview;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.plans.TimeAllowed;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Schedule;
import org.acceptline.tracker.progress.Outlook;
import org.acceptline.tracker.progress.Outlooks;
import org.acceptline.tracker.progress.TestOutlook;
import org.acceptline.tracker.progress.WhatIf;
import org.acceptline.tracker.web.page.TestForms;
import org.jspecify.annotations.Nullable;

/** What can be done about a test's end: other ways to run it, and its deadline. */
@Path("/tests/{id:\\d+}")
public class OutlookPage {
    private static final String TRYING = "trying";

    record ScheduleForm(
            @Nullable String deadline,
            @Nullable Long plannedUnits,
            @Typed(As.HOURS) @Nullable BigDecimal plannedPerDay) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance outlook(OutlookView page);
    }

    @Inject
    Pages pages;

    @Inject
    Demonstrations tests;

    @Inject
    Outlooks outlooks;

    @Inject
    Clock clock;

    @GET
    @Path("outlook")
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        Form query = pages.query(TRYING);
        return pages.showAnswering(
                query,
                () -> page(id, query, query.as(WhatIf.class), null),
                () -> page(id, query, WhatIf.NOTHING, null));
    }

    @POST
    @Path("schedule")
    @RolesAllowed(Role.LOGS)
    public Response reschedule(long id, Form form) {
        return pages.submit(
                form,
                () -> {
                    tests.change(id, pages.actor(), ledger -> {
                        Demonstration test = ledger.test();
                        ScheduleForm typed = edit(test).merge(form).as(ScheduleForm.class);
                        test.reschedule(Schedule.of(
                                ledger.measure(),
                                deadline(typed.deadline(), test),
                                typed.plannedUnits(),
                                typed.plannedPerDay()));
                        return id;
                    });
                    return TestForms.path(id) + "/outlook";
                },
                refused -> page(id, Form.named(TRYING), WhatIf.NOTHING, refused));
    }

    /** A day counts whole. One that is left as it was shown keeps its time of day. */
    private static @Nullable Instant deadline(@Nullable String typed, Demonstration test) {
        if (typed == null) {
            return null;
        }
        try {
            LocalDate day = LocalDate.parse(typed.strip());
            return day.equals(lastDay(test))
                    ? test.schedule().deadline()
                    : TimeAllowed.endOf(day, test.settings().zone());
        } catch (DateTimeException e) {
            throw Refusal.invalid("deadline", Texts.quote(typed) + " is not a date, like 2030-06-30.");
        }
    }

    private static @Nullable LocalDate lastDay(Demonstration test) {
        Instant deadline = test.schedule().deadline();
        return deadline == null
                ? null
                : LocalDate.ofInstant(deadline, test.settings().zone());
    }

    private static Edit edit(Demonstration test) {
        return new Edit(Form.named("schedule")
                        .with("deadline", lastDay(test))
                        .with("plannedUnits", test.schedule().plannedUnits())
                        .with("plannedPerDay", test.schedule().plannedPerDay()))
                .calling("number of units", "plannedUnits")
                .calling("amount a day", "plannedPerDay");
    }

    private TemplateInstance page(long id, Form trying, WhatIf tried, @Nullable Form sent) {
        Demonstration test = Demonstration.withId(id);
        Outlooks.Found found = outlooks.of(test, clock.instant());
        TestOutlook present = found.outlook();
        return Templates.outlook(new OutlookView(
                test,
                present,
                present == null || tried.equals(WhatIf.NOTHING) ? null : tried.appliedTo(present, test.settings()),
                Outlook.of(test, found.logged().leading(), found.recent()),
                trying,
                edit(test).form(sent)));
    }
}
