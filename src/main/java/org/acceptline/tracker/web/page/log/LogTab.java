package org.acceptline.tracker.web.page.log;

import static java.util.stream.Collectors.toSet;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.acceptline.core.input.Fields.As;
import org.acceptline.core.input.Fields.Typed;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Sha256;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.corrections.Batches;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.log.LogSearch;
import org.acceptline.tracker.web.page.TabWithForms;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestHeader;
import org.acceptline.tracker.web.page.TestHeaders;
import org.acceptline.tracker.web.page.TestTab;
import org.jspecify.annotations.Nullable;

/** Every entry of a test, newest first, and changes to many of them at once. */
@Path("/tests/{id:\\d+}")
public class LogTab implements TabWithForms {
    static final String TICKED = "entry";

    /**
     * @param upTo the length of the log that the page showed
     * @param matching all that the filter finds, on whichever page, in place of those ticked
     */
    record Chosen(
            long upTo,
            boolean matching,
            Batches.Action change,
            @Nullable String unit,
            @Nullable String reason) {}

    /** Read only for a shift, since the form hides it otherwise. */
    record Shift(
            @Typed(As.HOURS) BigDecimal hours, @Typed(As.IS) String direction) {}

    @CheckedTemplate(basePath = "TestPage")
    static class Templates {
        static native TemplateInstance log(LogTabView page);
    }

    @Inject
    CurrentRequest current;

    @Inject
    Pages pages;

    @Inject
    TestHeaders headers;

    @Inject
    TestForms forms;

    @Inject
    LogViews logViews;

    @Inject
    LogSearch search;

    @Inject
    Batches batches;

    @GET
    @Path("log")
    @RolesAllowed(Role.READS)
    public Response show(long id) {
        Form filter = pages.query("filter");
        return headers.unlessSeen(
                id,
                () -> pages.showAnswering(
                        filter,
                        () -> page(id, null, filter, filter.as(LogQuery.class)),
                        () -> page(id, null, filter, LogQuery.EVERYTHING)));
    }

    @POST
    @Path("log/corrections")
    @RolesAllowed(Role.LOGS)
    public Response correct(long id, Form form) {
        LogQuery query = current.query().as(LogQuery.class);
        return forms.submit(
                id,
                form,
                new TestForms.Back(path(id), TestForms.ELSEWHERE, query.text()),
                Chosen.class,
                (ledger, typed) -> {
                    List<Line> lines = typed.matching() ? matching(ledger, query, typed.upTo()) : ticked(ledger, form);
                    lines.stream()
                            .filter(line -> line.seq() > typed.upTo())
                            .findFirst()
                            .ifPresent(line -> {
                                throw Refusal.conflict(
                                        "",
                                        "Entry #" + line.id() + " has just been changed by " + line.author()
                                                + ". Look at it, and try again.");
                            });
                    batches.change(
                            ledger,
                            lines,
                            typed.change(),
                            typed.unit(),
                            typed.change() == Batches.Action.SHIFT ? signedHours(form.as(Shift.class)) : null,
                            typed.reason());
                    if (typed.matching()) {
                        askAboutUnseen(lines, typed.change(), form);
                    }
                },
                refused -> page(id, refused));
    }

    private static BigDecimal signedHours(Shift shift) {
        if (shift.hours().signum() < 0) {
            throw Refusal.invalid("hours", "Type it without a sign, and choose Earlier.");
        }
        return shift.direction().equals("earlier") ? shift.hours().negate() : shift.hours();
    }

    private static List<Line> ticked(Ledger ledger, Form form) {
        List<String> ids = form.ticked(TICKED);
        Batches.requireFew(ids.size());
        return ids.stream()
                .map(id -> ledger.latest(Numbers.whole("", id), null))
                .toList();
    }

    private List<Line> matching(Ledger ledger, LogQuery query, long upTo) {
        Set<Kind> kinds = Stream.of(Kind.RUN, Kind.FAILURE)
                .filter(query.filter().kinds()::contains)
                .collect(toSet());
        List<Line> found = new ArrayList<>();
        long before = upTo + 1;
        while (!kinds.isEmpty() && before > 0 && found.size() <= Batches.MOST) {
            List<Line> some = search.entries(
                    ledger.testId(), query.wanted(kinds, ledger.units(), ledger.zone()), before, Batches.MOST);
            some.stream().filter(line -> !line.voided()).forEach(found::add);
            before = some.size() < Batches.MOST ? 0 : some.get(some.size() - 1).id();
        }
        return found;
    }

    private static void askAboutUnseen(List<Line> lines, Batches.Action action, Form form) {
        long runs = lines.stream().filter(line -> line.kind() == Kind.RUN).count();
        String answer =
                action + " " + Sha256.hex(lines.stream().map(Line::seq).toList().toString());
        if (!form.value(Form.WHOLE_SET).equals(answer)) {
            throw Refusal.ambiguous(
                    Form.WHOLE_SET,
                    "The filter finds " + Words.count(runs, "run") + " and "
                            + Words.count(lines.size() - runs, "failure") + ". Nothing is changed yet.",
                    List.of(new Problem.Choice(
                            "Yes, " + action + " them all. Tick this, and press the button again", answer)));
        }
    }

    @Override
    public TestTab tab() {
        return TestTab.LOG;
    }

    @Override
    public TemplateInstance page(long id, @Nullable Form sent) {
        Form filter = pages.query("filter");
        return page(id, sent, filter, filter.as(LogQuery.class));
    }

    private TemplateInstance page(long id, @Nullable Form sent, Form filter, LogQuery query) {
        TestHeader header = headers.of(id, tab(), sent);
        LogSearch.Wanted wanted = query.wanted(query.filter().kinds(), header.units(), header.zone());
        LogView log = filter.isRefused()
                ? new LogView(query.filter(), List.of(), null, true)
                : logViews.page(header.test(), header.describer(), query.filter(), wanted, query.before());
        return Templates.log(new LogTabView(header, filter, log, query.text(), query.before()));
    }
}
