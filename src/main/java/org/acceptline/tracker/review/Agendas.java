package org.acceptline.tracker.review;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.acceptline.core.logbook.Describer;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Request;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.corrections.Rulings;
import org.acceptline.tracker.ledger.ChangeRequests;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.ledger.totals.StoredRuns;
import org.acceptline.tracker.ledger.totals.Units;
import org.jspecify.annotations.Nullable;

/** Gathers what waits for a manager. A signed test takes no rulings, but its reviews go on. */
@ApplicationScoped
public class Agendas {
    /** Each is tried out under its test's lock, so there are few at a time. */
    private static final int MOST_RULINGS = 20;

    @Inject
    LogStore logs;

    @Inject
    Sql sql;

    @Inject
    Rulings rulings;

    @Inject
    LoggedFailures failures;

    @Inject
    ReviewSteps steps;

    @Inject
    ReviewStates states;

    @Inject
    PartRepeats repeats;

    /** Of one test, with its programme's problems and repeats; or with null of all. */
    public Agenda of(Actor manager, @Nullable Demonstration only) {
        List<Demonstration> tests = Demonstration.<Demonstration>list(
                        "recordId is null and archivedAt is null and (waitingRequests > 0 or verdict.unclassified > 0) order by id")
                .stream()
                .filter(test -> only == null || test.id() == only.id())
                .toList();
        List<Supplier<Agenda.Ruling>> waiting = new ArrayList<>();
        List<FailureRef> askedAbout = new ArrayList<>();
        for (Demonstration test : tests) {
            for (Line request : test.waitingRequests() == 0
                    ? List.<Line>of()
                    : ChangeRequests.waiting(logs.current(test.id(), Kind.REQUEST))) {
                askedAbout.add(
                        new FailureRef(test.id(), request.as(Request.class).targetId()));
                waiting.add(() -> toAnswer(manager, test, request));
            }
        }
        String unclassified = " from failure where classification = 'UNCLASSIFIED' and demonstration_id = any(?)"
                + " and (demonstration_id, id) not in (select * from unnest(?::bigint[], ?::bigint[]))";
        Object[] values = {
            StoredRuns.column(tests, Demonstration::id),
            StoredRuns.column(askedAbout, FailureRef::testId),
            StoredRuns.column(askedAbout, FailureRef::failureId)
        };
        long all = waiting.size()
                + sql.first("select count(*)" + unclassified, row -> row.getLong(1), values)
                        .orElseThrow();
        failures.all(sql.list(
                        "select demonstration_id, id failure_id" + unclassified + " order by at, 1, 2 limit "
                                + MOST_RULINGS,
                        FailureRef::read,
                        values))
                .forEach(failure -> waiting.add(() -> toClassify(manager, failure)));
        List<Agenda.Ruling> first =
                waiting.stream().limit(MOST_RULINGS).map(Supplier::get).toList();
        return new Agenda(
                first,
                all - first.size(),
                openReviews(only),
                repeats.ungrouped().stream()
                        .filter(repeat -> only == null
                                || ReviewScope.of(repeat.failure().test()).equals(ReviewScope.of(only)))
                        .toList());
    }

    private Agenda.Ruling toAnswer(Actor manager, Demonstration test, Line line) {
        Request request = line.as(Request.class);
        Units units = test.units();
        Describer describer = new Describer(test.settings(), units::serialOf);
        Entry present = request.adds()
                ? null
                : logs.latest(test.id(), request.targetId()).readableEntry().orElse(null);
        Entry wanted = request.replacing(present);
        return new Agenda.Ruling(
                test,
                line,
                request.targetId(),
                describer.summary(request),
                ChangeRequests.asker(line),
                request.reason(),
                present instanceof Entry.OfUnit ofUnit ? units.serialOf(ofUnit.unitId()) : null,
                LoggedFailure.factsOf(describer, present),
                wanted == null
                        ? List.of()
                        : describer.differences(present, wanted).stream()
                                .map(Describer.Difference::text)
                                .toList(),
                rulings.ifApproved(test.id(), manager, line));
    }

    private Agenda.Ruling toClassify(Actor manager, LoggedFailure failure) {
        return new Agenda.Ruling(
                failure.test(),
                failure.line(),
                failure.line().id(),
                "Classify failure " + failure.name(),
                null,
                null,
                failure.unit(),
                failure.facts(),
                List.of(),
                rulings.ifNotCounted(failure.test().id(), manager, failure.line()));
    }

    private List<Agenda.OpenReview> openReviews(@Nullable Demonstration only) {
        Map<FailureRef, ReviewStep> alone = steps.openAndAlone();
        return Stream.concat(
                        states
                                .withFailures(
                                        only == null
                                                ? FailureProblem.newestFirst(null)
                                                : FailureProblem.in(ReviewScope.of(only)))
                                .stream()
                                .filter(state -> !state.isClosed())
                                .map(state -> new Agenda.OpenReview(state, null)),
                        failures
                                .all(alone.keySet().stream()
                                        .filter(ref -> only == null || ref.testId() == only.id())
                                        .toList())
                                .stream()
                                .map(failure -> new Agenda.OpenReview(
                                        states.alone(failure.test(), requireNonNull(alone.get(failure.ref()))),
                                        failure)))
                .sorted(comparing(
                        open -> requireNonNullElse(open.state().review().due(), LocalDate.MAX)))
                .toList();
    }
}
