package org.acceptline.tracker.ledger;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.arc.Arc;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.core.logbook.Disagreement;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.HoursAudit;
import org.acceptline.core.logbook.Line;
import org.acceptline.core.logbook.Press;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.system.database.Sql;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.totals.UnitIndex;
import org.acceptline.tracker.ledger.totals.Units;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.jspecify.annotations.Nullable;

/** A test's row: its current settings, and where its log stands. Writers queue on its lock. */
@Entity
@FilterDef(
        name = Demonstration.IN_PROGRAMMES,
        parameters = @ParamDef(name = "programmes", type = String.class),
        defaultCondition = "programme in (:programmes)",
        applyToLoadByKey = true)
@Filter(name = Demonstration.IN_PROGRAMMES)
public class Demonstration extends PanacheEntityBase {
    /** The filter that hides other programmes from a limited user. It suits any entity with a column {@code programme}. */
    public static final String IN_PROGRAMMES = "inProgrammes";

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private boolean example;
    private Instant createdAt;

    @Convert(converter = SettingsColumn.class)
    private TestSettings settings;

    @SuppressWarnings("UnusedVariable") // read by queries
    private SearchIndex search;

    private VerdictSnapshot verdict = new VerdictSnapshot();

    @Convert(converter = UnitIndex.Column.class)
    private @Nullable UnitIndex unitIndex;

    private @Nullable Long criticalMillis;
    private @Nullable Long finalEstimateMillis;
    private boolean everLogged;
    private boolean changedMidTest;
    private long logLength;
    private String logHead = Line.ORIGIN;
    private Instant changedAt;

    private int waitingRequests;
    private Instant lastLoggedAt;
    private long historyAfter;

    @Enumerated(EnumType.STRING)
    private Signature.@Nullable Conclusion signedAs;

    private @Nullable Long recordId;
    /** The drift checks keep this. */
    @Column(insertable = false, updatable = false)
    private int openProposals;

    private boolean hasBurnIn;
    private boolean awaitsFacts;
    private boolean hasTimeline;
    private @Nullable Long lastDiscardAt;
    private int disagreements;
    private int lifeImports;
    private @Nullable Schedule schedule;
    private String putAside = "";
    private FirstLoggedState first = new FirstLoggedState();

    @SuppressWarnings("UnusedVariable") // read by queries
    private @Nullable Long retestOf;

    private @Nullable Instant archivedAt;
    private @Nullable String archivedBy;
    private @Nullable Instant checkedAt;
    private @Nullable String checkProblem;

    protected Demonstration() {}

    Demonstration(TestSettings initial, boolean example, Instant now) {
        this.example = example;
        createdAt = now;
        lastLoggedAt = now;
        changedAt = now;
        settings = initial;
        search = SearchIndex.of(initial);
        TestSettings.Retest retest = initial.retest();
        retestOf = retest == null ? null : Long.valueOf(retest.testId());
    }

    public static Demonstration withId(long id) {
        return withId(id, LockModeType.NONE);
    }

    /** For a look before taking its lock. Others may write to it meanwhile, so this copy is not the one that a writer gets. */
    public static Demonstration beforeLocking(long id) {
        Demonstration test = withId(id);
        getEntityManager().detach(test);
        return test;
    }

    public static Demonstration withId(long id, LockModeType lock) {
        return Demonstration.<Demonstration>findByIdOptional(id, lock)
                .orElseThrow(() -> Refusal.notFound("There is no test " + id + "."));
    }

    public static List<String> programmes() {
        return find("select distinct search.programme from Demonstration where search.programme is not null order by 1")
                .project(String.class)
                .list();
    }

    public long id() {
        return id;
    }

    public boolean isExample() {
        return example;
    }

    public Instant createdAt() {
        return createdAt;
    }

    /** Rises with every change, so pages use it as their version. */
    public Instant changedAt() {
        return changedAt;
    }

    public TestSettings settings() {
        return settings;
    }

    /** Its units as stored. A writer has its own, in its {@link Ledger}. */
    public Units units() {
        return new Units(Arc.container().instance(Sql.class).get(), id, unitIndex);
    }

    public Rules rules() {
        return settings().rules(new Declarations(criticalMillis, finalEstimateMillis));
    }

    /** Whether a unit is running, or a run or a failure was ever logged, even one since voided. */
    public boolean hasBegun() {
        return everLogged || verdict.isRunning();
    }

    /** How many lines its log had before changes of verdict were kept in it; 0 unless it is that old. */
    public long historyAfter() {
        return historyAfter;
    }

    /** Whether the cap or critical time came to end it at other points after hours were logged. */
    boolean changedMidTest() {
        return changedMidTest;
    }

    void noteChangeMidTest() {
        changedMidTest = true;
    }

    /** Whether anything was ever logged in burn-in. */
    public boolean hasBurnIn() {
        return hasBurnIn;
    }

    void noteBurnIn() {
        hasBurnIn = true;
    }

    /** Whether it has timers, repairs or periods off test from before those were facts in its log. */
    boolean awaitsFacts() {
        return awaitsFacts;
    }

    void noteFactsLogged() {
        awaitsFacts = false;
    }

    /** Whether any line of its log is {@linkplain HoursAudit#isOfTheTimeline of the timeline}. */
    public boolean hasTimeline() {
        return hasTimeline;
    }

    /** No Discard is later; null if there has been none. */
    @Nullable
    Long lastDiscardAt() {
        return lastDiscardAt;
    }

    /** How many stand. */
    public int disagreements() {
        return disagreements;
    }

    FirstLoggedState first() {
        return first;
    }

    /** As of its last write; null unless that is worse than its verdict. */
    public @Nullable FirstLogged asFirstLogged() {
        return first.get();
    }

    /** Takes what one line's entry said before, and says now. */
    void note(@Nullable Entry before, @Nullable Entry after) {
        lifeImports += Entry.Import.livesIn(after) - Entry.Import.livesIn(before);
        hasTimeline |= HoursAudit.isOfTheTimeline(after);
        disagreements += (after instanceof Disagreement ? 1 : 0) - (before instanceof Disagreement ? 1 : 0);
        if (after instanceof Press press && press.action() == Press.Action.DISCARD) {
            lastDiscardAt = Math.max(
                    requireNonNullElse(lastDiscardAt, Long.MIN_VALUE),
                    press.at().toEpochMilli());
        } else if (after instanceof Entry.VerdictChange change) {
            verdict.note(change);
        } else if (after instanceof TestSettings changed) {
            settings = changed;
            search = SearchIndex.of(changed);
        } else if (after instanceof Signature signature) {
            signedAs = signature.decision();
            recordId = signature.recordId();
        } else if (after instanceof Entry.Reopening) {
            signedAs = null;
            recordId = null;
        }
    }

    /** Whether life data has been imported into it. */
    boolean hasLives() {
        return lifeImports > 0;
    }

    public Schedule schedule() {
        return requireNonNullElse(schedule, Schedule.NONE);
    }

    public void reschedule(Schedule wanted) {
        schedule = wanted;
    }

    /** The marks of the reasons for attention that a manager has put aside, between spaces. */
    public String putAside() {
        return putAside;
    }

    public void putAside(String marks) {
        putAside = marks;
    }

    /** Null unless it has been put away. */
    public @Nullable Instant archivedAt() {
        return archivedAt;
    }

    public @Nullable String archivedBy() {
        return archivedBy;
    }

    public boolean isArchived() {
        return archivedAt != null;
    }

    /** With null, it is brought back. */
    public void archive(@Nullable Actor by, Instant now) {
        archivedAt = by == null ? null : now;
        archivedBy = by == null ? null : by.username();
    }

    /** Whether its log takes entries. */
    public boolean isOpen() {
        return signedAs == null && archivedAt == null;
    }

    public boolean isSigned() {
        return signedAs != null;
    }

    /** Its verdict may be Continue, but it is not going on. */
    public boolean isClosedUndecided() {
        return signedAs == Signature.Conclusion.NONE;
    }

    public long logLength() {
        return logLength;
    }

    public String logHead() {
        return logHead;
    }

    public int openProposals() {
        return openProposals;
    }

    public int waitingRequests() {
        return waitingRequests;
    }

    /** The latest instant of its runs and failures, or else when it was created. */
    public Instant lastLoggedAt() {
        return lastLoggedAt;
    }

    /** What the signature that closes its log decided; null while the log is open. */
    public Signature.@Nullable Conclusion signedAs() {
        return signedAs;
    }

    /** The record that closes its log; null while the log is open. */
    public @Nullable Long recordId() {
        return recordId;
    }

    public @Nullable Instant checkedAt() {
        return checkedAt;
    }

    /** What the last check of its log found wrong, if anything. */
    public @Nullable String checkProblem() {
        return checkProblem;
    }

    public VerdictSnapshot snapshot() {
        return verdict;
    }

    /** The verdict as last stored, with the live one at an instant. It costs no query, but has no warnings. */
    public Verdict storedVerdictAt(Instant now) {
        return verdict.at(now, rules(), settings).withFirstLogged(first.get());
    }

    void adopt(Declarations declared) {
        criticalMillis = declared.criticalMillis();
        finalEstimateMillis = declared.finalEstimateMillis();
    }

    public void noteCheck(Instant now, @Nullable String problem) {
        checkedAt = now;
        checkProblem = problem;
    }

    void countWaitingRequests(int count) {
        waitingRequests = count;
    }

    void extendLog(long length, String head, boolean withRunOrFailure) {
        logLength = length;
        logHead = head;
        everLogged |= withRunOrFailure;
    }

    void store(Verdicts.Judged judged, Units units, @Nullable UnitIndex index, Instant now) {
        verdict.store(judged, units.timers(), settings.longestGap());
        unitIndex = index;
        Long lastLogged = index == null ? units.lastLogged() : index.lastLogged();
        lastLoggedAt = lastLogged == null ? createdAt : Instant.ofEpochMilli(lastLogged);
        changedAt = now.isAfter(changedAt) ? now : changedAt.plusMillis(1);
    }
}
