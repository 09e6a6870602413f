package org.acceptline.system.database;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.persistence.Query;
import java.util.stream.IntStream;

/** An insert with "on conflict", in HQL. Panache has no such call, and looking first would let two writers both insert. */
public final class Upsert {
    private Upsert() {}

    /** Gives the number of rows that were stored. */
    public static int of(String insert, Object... values) {
        Query query = Panache.getEntityManager().createQuery(insert);
        IntStream.range(0, values.length).forEach(i -> query.setParameter(i + 1, values[i]));
        return query.executeUpdate();
    }
}
