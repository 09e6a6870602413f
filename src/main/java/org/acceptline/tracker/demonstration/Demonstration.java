package org.acceptline.tracker.demonstration;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Transient;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.acceptline.core.decision.Evidence;
import org.acceptline.core.decision.Outcome;
import org.acceptline.core.decision.Rules;
import org.acceptline.core.decision.RunningUnits;
import org.acceptline.core.decision.Standing;
import org.acceptline.core.decision.Verdict;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.core.logbook.Declarations;
import org.acceptline.core.logbook.Entry;
import org.acceptline.core.logbook.Line;
import org.jspecify.annotations.Nullable;

/** A test's row: its current settings, the end of its log, and the verdict that the log gives. */
@Entity
@SuppressWarnings("UnusedVariable") // some columns are there for lists to search and sort by
public class Demonstration extends PanacheEntityBase {
    /** Parsed settings by their text, which is why they cannot go stale. Every write and every row of the dashboard needs them. */
    private static final Map<String, Entry.Settings> RECENT_SETTINGS = new ConcurrentHashMap<>();

    private static final int MOST_RECENT_SETTINGS = 200;

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private boolean example;
    private Instant createdAt;
    private String settings;
    private String name;
    private String searchText = "";
    private @Nullable String programme;

    private @Nullable Long criticalMillis;
    private @Nullable Long finalEstimateMillis;
    private boolean everLogged;
    private boolean changedMidTest;
    private long logLength;
    private String logHead = Line.ORIGIN;
    private Instant changedAt;

    @Enumerated(EnumType.STRING)
    private Outcome outcome = Outcome.CONTINUE;

    private long totalMillis;
    private int failures;
    private int unclassified;
    private int waitingRequests;
    private long[] failurePath = {};
    private @Nullable Instant decidedOn;
    private boolean oneFromRejection;
    private Instant lastLoggedAt;

    @Embedded
    private RunningState running = new RunningState();

    private long historyAfter;

    @Enumerated(EnumType.STRING)
    private @Nullable Outcome reversedFrom;

    private @Nullable Long firmRejectionMillis;
    private @Nullable Instant firmRejectionOn;

    @Enumerated(EnumType.STRING)
    private Entry.Signature.@Nullable Conclusion signedAs;

    private @Nullable Long recordId;
    private @Nullable Instant checkedAt;
    private @Nullable String checkProblem;

    @Transient
    private Entry.@Nullable Settings parsedSettings;

    protected Demonstration() {}

    Demonstration(Entry.Settings initial, boolean example, Instant now) {
        this.example = example;
        createdAt = now;
        lastLoggedAt = now;
        changedAt = now;
        settings = CanonicalJson.of(initial);
        name = initial.name();
    }

    public static Demonstration withId(long id) {
        return withId(id, LockModeType.NONE);
    }

    static Demonstration withId(long id, LockModeType lock) {
        return Demonstration.<Demonstration>findByIdOptional(id, lock)
                .orElseThrow(() -> Refusal.notFound("There is no test " + id + "."));
    }

    public static List<String> programmes() {
        return find("select distinct programme from Demonstration where programme is not null order by programme")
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

    public Entry.Settings settings() {
        if (parsedSettings == null) {
            if (RECENT_SETTINGS.size() > MOST_RECENT_SETTINGS) {
                RECENT_SETTINGS.clear();
            }
            parsedSettings =
                    RECENT_SETTINGS.computeIfAbsent(settings, json -> CanonicalJson.read(json, Entry.Settings.class));
        }
        return parsedSettings;
    }

    public Rules rules() {
        return settings().rules(new Declarations(criticalMillis, finalEstimateMillis));
    }

    /** Whether a unit is running, or a run or a failure was ever logged, even one since voided. */
    public boolean hasBegun() {
        return everLogged || isRunning();
    }

    public boolean isRunning() {
        return running.outcomeAt(changedAt) != null;
    }

    /** The word that pages led with at an instant, before the write in hand. */
    Outcome leadingOutcomeAt(Instant now) {
        return requireNonNullElse(running.outcomeAt(now), outcome);
    }

    /** How many lines its log had before changes of verdict were kept in it; 0 unless it is that old. */
    public long historyAfter() {
        return historyAfter;
    }

    /** The worst verdict that was ever reversed, if any was. */
    public @Nullable Outcome reversedFrom() {
        return reversedFrom;
    }

    /** Where its present Reject last stood with no warning of missing hours, if it ever has. */
    @Nullable
    Standing firmRejection() {
        return firmRejectionMillis == null ? null : new Standing(Outcome.REJECT, firmRejectionMillis, firmRejectionOn);
    }

    /** Whether the cap or critical time came to end it at other points after hours were logged. */
    boolean changedMidTest() {
        return changedMidTest;
    }

    void noteChangeMidTest() {
        changedMidTest = true;
    }

    Outcome outcome() {
        return outcome;
    }

    public long logLength() {
        return logLength;
    }

    public String logHead() {
        return logHead;
    }

    public int unclassified() {
        return unclassified;
    }

    public int waitingRequests() {
        return waitingRequests;
    }

    /** The latest instant of its runs and failures, or else when it was created. */
    public Instant lastLoggedAt() {
        return lastLoggedAt;
    }

    /** What the signature that closes its log decided; null while the log is open. */
    public Entry.Signature.@Nullable Conclusion signedAs() {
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

    /** The verdict as last stored, which costs no query but has no warnings. */
    public Verdict storedVerdict() {
        return storedVerdict(rules());
    }

    /** The same, with the live verdict. */
    public Verdict storedVerdictAt(Instant now) {
        Verdict logged = storedVerdict();
        return logged.withLive(running.at(now, logged));
    }

    Verdict storedVerdict(Rules storedUnder) {
        return Verdict.ofPath(storedUnder.boundaries(), failurePath, totalMillis, failures, decidedOn);
    }

    void adopt(Entry.VerdictChange change) {
        Outcome from = change.from().verdict();
        if (change.reversal() && (reversedFrom == null || reversedFrom.isBetterThan(from))) {
            reversedFrom = from;
        }
    }

    void adopt(Entry.Settings changed) {
        settings = CanonicalJson.of(changed);
        parsedSettings = changed;
        name = changed.name();
        // Folded here, since the database's locale may know only ASCII.
        searchText = Stream.of(changed.name(), changed.equipment(), changed.programme(), changed.contractReference())
                .filter(Objects::nonNull)
                .collect(joining("\n"))
                .toLowerCase(Locale.ROOT);
        programme = changed.programme();
    }

    void adopt(Declarations declared) {
        criticalMillis = declared.criticalMillis();
        finalEstimateMillis = declared.finalEstimateMillis();
    }

    /** Closes the log, or with null opens it again. */
    void close(Entry.@Nullable Signature signature) {
        signedAs = signature == null ? null : signature.decision();
        recordId = signature == null ? null : signature.recordId();
    }

    public void noteCheck(Instant now, @Nullable String problem) {
        checkedAt = now;
        checkProblem = problem;
    }

    void countWaitingRequests(int count) {
        waitingRequests = count;
    }

    void extendLog(Line last, boolean withRunOrFailure) {
        logLength = last.seq();
        logHead = last.hash();
        everLogged |= withRunOrFailure;
    }

    void store(Verdict verdict, Evidence evidence, @Nullable RunningUnits runningUnits, Instant now) {
        running.store(verdict, runningUnits);
        if (verdict.outcome() != Outcome.REJECT || verdict.isFirmRejection()) {
            firmRejectionMillis =
                    verdict.isFirmRejection() ? Standing.of(verdict).millis() : null;
            firmRejectionOn = verdict.isFirmRejection() ? verdict.decidedOn() : null;
        }
        oneFromRejection = Objects.equals(verdict.leading().failuresToReject(), 1);
        lastLoggedAt = evidence.units().stream()
                .map(Evidence.UnitTotal::lastLogged)
                .filter(Objects::nonNull)
                .max(Long::compare)
                .map(Instant::ofEpochMilli)
                .orElse(createdAt);
        outcome = verdict.outcome();
        totalMillis = verdict.totalMillis();
        failures = verdict.failures();
        unclassified = evidence.unclassified().size();
        failurePath = verdict.path().stream().mapToLong(Long::longValue).toArray();
        decidedOn = verdict.decidedOn();
        changedAt = now.isAfter(changedAt) ? now : changedAt.plusMillis(1);
    }
}
