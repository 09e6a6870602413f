package org.acceptline.tracker.review;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import org.acceptline.core.input.Refusal;
import org.acceptline.tracker.ledger.Demonstration;
import org.hibernate.annotations.Filter;
import org.jspecify.annotations.Nullable;

/** Failures with one cause. Its review, which stands for each of theirs, is in {@link ReviewSteps}. */
@Entity
@Filter(name = Demonstration.IN_PROGRAMMES)
@jakarta.persistence.Table(name = "problem")
public class FailureProblem extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String title;
    private @Nullable String programme;

    /** Set only if its test has no programme. */
    private @Nullable Long demonstrationId;

    private String timeZone;

    protected FailureProblem() {}

    FailureProblem(String title, ReviewScope scope, ZoneId zone) {
        this.title = title;
        programme = scope.programme();
        demonstrationId = scope.testId();
        timeZone = zone.getId();
    }

    /** A query and not a look-up by key, so that a filter on the programme applies. */
    public static FailureProblem withId(long id, LockModeType lock) {
        return FailureProblem.<FailureProblem>find("id", id)
                .withLock(lock)
                .singleResultOptional()
                .orElseThrow(() -> Refusal.notFound("There is no problem " + id + "."));
    }

    static List<FailureProblem> withIds(Collection<Long> ids) {
        return ids.isEmpty() ? List.of() : list("id in ?1 order by id", ids);
    }

    public static List<FailureProblem> in(ReviewScope scope) {
        return scope.programme() == null
                ? list("demonstrationId = ?1 order by id desc", scope.testId())
                : list("programme = ?1 order by id desc", scope.programme());
    }

    /** Of one programme, or with null of all. */
    public static List<FailureProblem> newestFirst(@Nullable String programme) {
        return programme == null ? list("order by id desc") : in(new ReviewScope(programme, null));
    }

    public long id() {
        return id;
    }

    public String title() {
        return title;
    }

    public @Nullable String programme() {
        return programme;
    }

    /** "P3: Cracked joint". */
    public String name() {
        return "P" + id + ": " + title;
    }

    public String path() {
        return "problems/" + id;
    }

    /** That of the test in which it was first seen. */
    public ZoneId zone() {
        return ZoneId.of(timeZone);
    }

    ReviewScope scope() {
        return new ReviewScope(programme, demonstrationId);
    }

    void rename(String other) {
        title = other;
    }
}
