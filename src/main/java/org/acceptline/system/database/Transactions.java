package org.acceptline.system.database;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.function.Supplier;

/** The two kinds of transaction: one that writes, and one that reads a single moment. */
@ApplicationScoped
public class Transactions {
    /** Something to do at the start of every transaction that is made here. */
    public interface Opening {
        void opened();
    }

    @Inject
    Sql sql;

    @Inject
    Opening opening;

    public <T> T writing(Supplier<T> work) {
        return QuarkusTransaction.joiningExisting().call(() -> opened(work));
    }

    /** A verdict is read by several queries, which must not straddle someone else's write. */
    public <T> T reading(Supplier<T> work) {
        return QuarkusTransaction.requiringNew().call(() -> {
            // A page wants a test's latest few rows. PostgreSQL takes a test that has just grown for a small one,
            // and would gather and sort all its rows where it could walk an index.
            sql.execute(
                    "set transaction isolation level repeatable read, read only; set local enable_bitmapscan = off");
            return opened(work);
        });
    }

    /** Does the work in a transaction of its own and then rolls that back, to see what it would give. */
    public <T> T trying(Supplier<T> work) {
        return QuarkusTransaction.suspendingExisting().call(() -> {
            QuarkusTransaction.begin();
            try {
                return opened(work);
            } finally {
                QuarkusTransaction.rollback();
            }
        });
    }

    private <T> T opened(Supplier<T> work) {
        opening.opened();
        return work.get();
    }
}
