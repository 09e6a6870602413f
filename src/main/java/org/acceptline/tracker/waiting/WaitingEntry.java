package org.acceptline.tracker.waiting;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonValue;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.logbook.CanonicalJson;
import org.acceptline.system.web.Actor;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.web.page.TestForms;
import org.jspecify.annotations.Nullable;

/** A form as it arrived, why it was not logged, and who settled it. What arrived is never changed or deleted. */
@Entity
public class WaitingEntry extends PanacheEntityBase {
    public enum State {
        WAITING("waiting"),
        LOGGED("logged"),
        SET_ASIDE("set-aside");

        private final String word;

        State(String word) {
            this.word = word;
        }

        @JsonValue
        @Override
        public String toString() {
            return word;
        }
    }

    /** The component names are stored. */
    record Content(String route, Map<String, String> values, List<Problem> problems) {}

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    @Column(name = "demonstration_id")
    private long testId;

    private String author;
    private Instant madeAt;
    private Instant arrivedAt;

    @SuppressWarnings("UnusedVariable") // read by queries
    private boolean testWasClosed;

    @Column(updatable = false)
    private String content;

    private @Nullable Instant settledAt;
    private @Nullable String settledBy;
    private @Nullable String setAsideReason;

    @SuppressWarnings("UnusedVariable") // read by queries
    private @Nullable Long loggedAfter;

    @SuppressWarnings("UnusedVariable") // read by queries
    private @Nullable Long loggedUpTo;

    protected WaitingEntry() {}

    WaitingEntry(
            Demonstration test, Actor author, QueuedFields told, List<Problem> problems, Instant madeAt, Instant now) {
        testId = test.id();
        this.author = author.username();
        this.madeAt = madeAt;
        arrivedAt = now;
        testWasClosed = !test.isOpen();
        content = CanonicalJson.streamed(new Content(told.route(), told.values(), problems));
    }

    static WaitingEntry withId(long testId, long id, LockModeType lock) {
        return WaitingEntry.<WaitingEntry>find("testId = ?1 and id = ?2", testId, id)
                .withLock(lock)
                .firstResultOptional()
                .orElseThrow(() -> Refusal.notFound("This test has no waiting entry " + id + "."));
    }

    /** Whoever else would settle it waits here, and is then refused. */
    static WaitingEntry toSettle(long testId, long id) {
        WaitingEntry entry = withId(testId, id, LockModeType.PESSIMISTIC_WRITE);
        if (entry.state() != State.WAITING) {
            throw Refusal.conflict("", entry.outcome() + " already.");
        }
        return entry;
    }

    public long id() {
        return id;
    }

    public String path() {
        return listPath(testId) + "/" + id;
    }

    static String listPath(long testId) {
        return TestForms.path(testId) + "/waiting";
    }

    public String author() {
        return author;
    }

    public Instant madeAt() {
        return madeAt;
    }

    Instant arrivedAt() {
        return arrivedAt;
    }

    QueuedFields told() {
        Content read = CanonicalJson.read(content, Content.class);
        return new QueuedFields(read.route(), read.values());
    }

    List<Problem> problems() {
        return CanonicalJson.read(content, Content.class).problems();
    }

    public String why() {
        return problems().stream().map(Problem::message).collect(joining(" "));
    }

    State state() {
        return settledAt == null ? State.WAITING : setAsideReason == null ? State.LOGGED : State.SET_ASIDE;
    }

    public @Nullable Instant settledAt() {
        return settledAt;
    }

    @Nullable
    String settledBy() {
        return settledBy;
    }

    public @Nullable String setAsideReason() {
        return setAsideReason;
    }

    /** "Logged by ada", of one that is settled. */
    public String outcome() {
        return (setAsideReason == null ? "Logged by " : "Set aside by ") + requireNonNull(settledBy);
    }

    void noteLogged(Actor by, Instant now, long after, long upTo) {
        settledAt = now;
        settledBy = by.username();
        loggedAfter = after;
        loggedUpTo = upTo;
    }

    void setAside(Actor by, Instant now, String reason) {
        settledAt = now;
        settledBy = by.username();
        setAsideReason = reason;
    }
}
