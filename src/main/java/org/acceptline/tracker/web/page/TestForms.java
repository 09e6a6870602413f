package org.acceptline.tracker.web.page;

import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Entry;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.CurrentRequest;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Pages;
import org.acceptline.tracker.corrections.Undo;
import org.acceptline.tracker.ledger.Demonstrations;
import org.acceptline.tracker.ledger.Ledger;
import org.acceptline.tracker.ledger.WatchedWrite;
import org.acceptline.tracker.rig.Plausibility;
import org.jspecify.annotations.Nullable;

/** Carries out the forms that write to a test's log, and goes back to the test. */
@ApplicationScoped
public class TestForms {
    /** What a form on another page is called once it is back on the test's. */
    public static final String ELSEWHERE = "page";

    /** Ends a question about what is implausible. */
    public static final String NOT_STORED = " Nothing is stored yet.";

    /** Ends the label of a box that answers a question. */
    public static final String PRESS_AGAIN = ". Tick this, and press the button again";

    /**
     * Where a stored form leads.
     *
     * @param done the form that shows the notice there
     * @param query empty, or starting with "?" or an ampersand
     */
    public record Back(String path, String done, String query) {
        public Back with(String moreQuery) {
            return new Back(path, done, query + moreQuery);
        }
    }

    @Inject
    Pages pages;

    @Inject
    Demonstrations tests;

    @Inject
    CurrentRequest current;

    @Inject
    Undo undo;

    @Inject
    Sql sql;

    @Inject
    FormDetour detour;

    public static String path(long testId) {
        return "tests/" + testId;
    }

    /** The Overview, with a notice beside the form {@code done} of what was logged after the line {@code since}. */
    public static String back(long testId, String done, long since) {
        return back(testId, TestTab.OVERVIEW, done, since);
    }

    public static String back(long testId, TestTab tab, String done, long since) {
        return withNotice(tab.path(testId), done, since);
    }

    private static String withNotice(String path, String done, long since) {
        return path + "?done=" + Http.encode(done) + "&since=" + since;
    }

    /** For a form that is on no tab. It leads to the one that its field "returnTo" names, or if refused to {@code again}. */
    public <R extends Record> Response submit(
            long testId,
            Form form,
            Class<R> type,
            BiConsumer<Ledger, R> action,
            Function<Form, TemplateInstance> again) {
        return submit(
                testId,
                form,
                new Back(TestTab.named(form.value("returnTo")).path(testId), ELSEWHERE, ""),
                type,
                action,
                again);
    }

    /** For a form on a tab, which it comes back to. */
    public <R extends Record> Response submit(
            long testId, Form form, TabWithForms from, Class<R> type, BiConsumer<Ledger, R> action) {
        return submit(testId, form, backTo(testId, from, form), type, action, refused -> from.page(testId, refused));
    }

    /** To the form's own place, among the same units. */
    public Back backTo(long testId, TabWithForms from, Form form) {
        return new Back(
                from.path(testId),
                form.id(),
                current.query().as(UnitList.Wanted.class).query());
    }

    /** What is implausible is asked about first. */
    public <R extends Record> Response submit(
            long testId,
            Form form,
            Back back,
            Class<R> type,
            BiConsumer<Ledger, R> action,
            Function<Form, TemplateInstance> again) {
        BiFunction<Function<Ledger, Duration>, Boolean, FormDetour.Written> write = (age, asksAboutDoubts) -> {
            Demonstrations.Changed<WatchedWrite> changed = change(testId, age, ledger -> {
                WatchedWrite watched = new WatchedWrite(ledger);
                action.accept(ledger, form.fields(ledger.zone()).as(type));
                return watched;
            });
            if (asksAboutDoubts) {
                askAbout(new Plausibility(sql, changed.result()), form);
            }
            askAboutReversal(changed.change(), form);
            return offered(changed.result(), back);
        };
        return detour.take(
                        testId,
                        form,
                        (made, asks) -> write.apply(ledger -> Duration.between(made, ledger.now()), asks),
                        again)
                .orElseGet(() -> pages.submit(
                        form,
                        () -> write.apply(ledger -> current.formAge(), true).path(),
                        again));
    }

    private FormDetour.Written offered(WatchedWrite write, Back back) {
        Long undoable = undo.offer(write);
        long since = write.ledger().openedAt();
        return new FormDetour.Written(
                withNotice(back.path(), back.done(), since)
                        + (undoable == null ? "" : "&write=" + undoable)
                        + back.query().replace('?', '&'),
                since,
                write.ledger().nextId() - 1,
                undoable);
    }

    /** Gives the length that the log had. A manager's reversal is refused, with a question, until the form confirms it. */
    public long write(long testId, Form form, Consumer<Ledger> action) {
        return written(testId, form, ledger -> {
            action.accept(ledger);
            return ledger.openedAt();
        });
    }

    /** The same, but gives what the action does. */
    public <T> T written(long testId, Form form, Function<Ledger, T> action) {
        Demonstrations.Changed<T> changed = change(testId, ledger -> current.formAge(), action);
        askAboutReversal(changed.change(), form);
        return changed.result();
    }

    private <T> Demonstrations.Changed<T> change(
            long testId, Function<Ledger, Duration> age, Function<Ledger, T> action) {
        return tests.change(
                testId, pages.actor(), ledger -> ledger.asMadeAgo(age.apply(ledger), () -> action.apply(ledger)));
    }

    private static void askAbout(Plausibility doubts, Form form) {
        if (!doubts.isEmpty() && !doubts.areAnsweredBy(form.value(Form.PLAUSIBLE))) {
            throw Refusal.ambiguous(
                    Form.PLAUSIBLE,
                    "Is this right? " + doubts.text() + NOT_STORED,
                    List.of(new Problem.Choice("It is right" + PRESS_AGAIN, doubts.answer())));
        }
    }

    private void askAboutReversal(Entry.@Nullable VerdictChange change, Form form) {
        if (change != null && change.reversal() && pages.actor().isManager()) {
            String seen = confirmation(change.from(), change.to());
            if (!form.ticked(Form.REVERSAL).contains(seen)) {
                throw Refusal.ambiguous(
                        Form.REVERSAL,
                        "This reverses the verdict, and nothing is stored yet. Before: "
                                + change.from().text() + ". After: "
                                + change.to().text() + ". The record will say so, with your name and reason.",
                        List.of(new Problem.Choice(
                                "Reverse the verdict to "
                                        + change.to().verdict().word() + PRESS_AGAIN,
                                seen)));
            }
        }
    }

    /** Holds for the change that was shown, and for no other. */
    public static String confirmation(Standing from, Standing to) {
        return from.verdict() + " " + to.verdict() + (to.verdict() == Outcome.CONTINUE ? "" : " " + to.millis());
    }
}
