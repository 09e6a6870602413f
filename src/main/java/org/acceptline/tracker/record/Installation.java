package org.acceptline.tracker.record;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import org.jspecify.annotations.Nullable;

/** Who issues this database's records, and the key that signs them. It is in the database so that all servers share it. */
@Entity
public class Installation extends PanacheEntityBase {
    private static final int ID = 1;

    @Id
    @SuppressWarnings("UnusedVariable") // the one row's key
    private int id;

    private @Nullable String organisation;
    private byte[] privateKey;
    private byte[] publicKey;
    private long records;

    protected Installation() {}

    public static Installation get() {
        return findById(ID);
    }

    public static Installation locked() {
        return findById(ID, LockModeType.PESSIMISTIC_WRITE);
    }

    public @Nullable String organisation() {
        return organisation;
    }

    public void rename(@Nullable String name) {
        organisation = name;
    }

    public SigningKey key() {
        return SigningKey.of(publicKey);
    }

    String sign(String message) {
        return SigningKey.sign(privateKey, message);
    }

    /** Counted in the signing transaction, so record numbers have no gaps. */
    long nextRecordId() {
        return ++records;
    }
}
