package org.acceptline.tracker.ledger;

import static java.util.stream.Collectors.joining;

import java.util.Set;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.MidTestChanges;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.log.LogStore;

/** Asks a stored log whether its test ran under one cap and one critical time throughout, as its stated risks assume. */
final class ChangedTerms {
    private static final String LINES = """
            (select * from log_line where demonstration_id = ? and kind <> 'run' and kind in (%s))
            union all (select * from log_line where demonstration_id = ? and kind in (%s) order by seq limit 1)
            order by seq""".formatted(quoted(MidTestChanges.TERMS), quoted(MidTestChanges.BEGINNING));

    private ChangedTerms() {}

    /** It costs no query unless the test's end has moved. */
    static boolean makeRisksApproximate(Sql sql, Demonstration test) {
        if (!test.changedMidTest()) {
            return false;
        }
        MidTestChanges changes = new MidTestChanges();
        sql.forEach(LINES, row -> changes.add(LogStore.read(row)), test.id(), test.id());
        return !changes.about(true, MidTestChanges.Subject.CAP, MidTestChanges.Subject.CRITICAL_TIME)
                .isEmpty();
    }

    private static String quoted(Set<Kind> kinds) {
        return kinds.stream().map(kind -> "'" + kind + "'").collect(joining(", "));
    }
}
