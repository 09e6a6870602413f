package org.acceptline.tracker.record;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Basic;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import org.acceptline.core.input.Refusal;
import org.acceptline.tracker.ledger.Demonstration;
import org.hibernate.annotations.Immutable;

/** A frozen record. The database refuses to change or delete one. */
@Entity
@Immutable
@SuppressWarnings("UnusedVariable")
public // read by queries
class SignedRecord extends PanacheEntityBase {
    @Id
    private long id;

    private long demonstrationId;
    private long logLength;
    private String logHead;

    /** Read only once there is memory for it. */
    @Basic(fetch = FetchType.LAZY)
    private byte[] document;

    protected SignedRecord() {}

    SignedRecord(long id, RecordHead head, RecordFile file) {
        this.id = id;
        demonstrationId = head.testId();
        logLength = head.logLength();
        logHead = head.logHead();
        document = file.gzipped();
    }

    public static SignedRecord withId(long id) {
        return SignedRecord.<SignedRecord>findByIdOptional(id)
                // A limited user finds only their own programmes' tests.
                .filter(found -> Demonstration.findById(found.demonstrationId) != null)
                .orElseThrow(() -> Refusal.notFound("There is no record " + id + "."));
    }

    public static SignedRecord of(long testId, long id) {
        return SignedRecord.<SignedRecord>find(
                        "demonstrationId = ?1 and id = ?2",
                        Demonstration.withId(testId).id(),
                        id)
                .firstResultOptional()
                .orElseThrow(() -> Refusal.notFound("This test has no record " + id + "."));
    }

    public long testId() {
        return demonstrationId;
    }

    /** Which is also the id of the signature's entry. */
    public long logLength() {
        return logLength;
    }

    public String logHead() {
        return logHead;
    }

    public RecordFile file() {
        return new RecordFile(document);
    }
}
