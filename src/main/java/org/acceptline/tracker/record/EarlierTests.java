package org.acceptline.tracker.record;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.system.database.Sql;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.web.page.PageNotes;
import org.acceptline.tracker.web.page.TestForms;
import org.jspecify.annotations.Nullable;

/**
 * What other tests say of this one: that its units were rejected before, and that the rejection which it retests no longer stands.
 * It reads by plain SQL, so a record is the same whoever signs it, and it names no test outside the record's programme.
 */
@ApplicationScoped
public class EarlierTests implements RecordNotes, PageNotes {
    public static final String TITLE = "Earlier tests";

    private static final int MOST_NAMED = 3;

    /** The same serial on other equipment, and in another programme too, is another unit. */
    private static final String SHARING = """
            with rejected as materialized (
              select d.id, d.name, d.record_id, 'REJECT' in (d.outcome, coalesce(d.signed_as, '')) stands,
                     d.programme is not distinct from t.programme ours
              from demonstration t join demonstration d
              on d.id <> t.id and d.example = t.example and (d.id < t.id or d.decided_on < t.last_logged_at)
              and 'REJECT' in (d.outcome, d.signed_as, d.reversed_from)
              and (d.programme is not distinct from t.programme
                   or coalesce(lower(d.settings::jsonb ->> 'equipment') = lower(t.settings::jsonb ->> 'equipment'), true))
              where t.id = ?),
            shared as (
              select case when r.ours then r.id end id, count(distinct u.id) units,
                     (array_agg(distinct u.serial))[1:%d] serials
              from unit u join unit o on lower(o.serial) = lower(u.serial) join rejected r on r.id = o.demonstration_id
              where u.demonstration_id = ? group by 1)
            select s.*, r.name, r.record_id, r.stands from shared s left join rejected r on r.id = s.id order by s.id desc nulls last""".formatted(Words.LONGEST_LIST);

    /** Some of this test's serials in words, and the test that had them: null for all those outside the programme. */
    private record Sharing(String serialsWere, @Nullable String test) {}

    @Inject
    Sql sql;

    @Override
    public List<Section> sectionsFor(Demonstration test) {
        return List.of(new Section(
                TITLE, LabelledValue.listOf("Rejected before", sameSerials(test), "Retest", reversal(test))));
    }

    /** The signing page has the reversal among its notes. */
    @Override
    public List<Section> beforeSigning(Demonstration test) {
        return List.of(new Section(TITLE, LabelledValue.listOf("Rejected before", sameSerials(test))));
    }

    @Override
    public List<Note> aboutTest(Demonstration test) {
        return followsAReversal(test)
                ? List.of(new Note(
                        "The rejection of ",
                        "the try before",
                        TestForms.path(requireNonNull(test.settings().retest()).testId()),
                        " has since been reversed."))
                : List.of();
    }

    private @Nullable String sameSerials(Demonstration test) {
        List<Sharing> all = sql.list(SHARING, EarlierTests::read, test.id(), test.id());
        List<Sharing> named = all.stream().filter(one -> one.test() != null).toList();
        List<String> sentences = new ArrayList<>();
        named.stream()
                .limit(MOST_NAMED)
                .collect(groupingBy(Sharing::serialsWere, LinkedHashMap::new, mapping(Sharing::test, toList())))
                .forEach((serialsWere, tests) -> sentences.add(serialsWere
                        + (tests.size() == 1 ? " in an earlier test" : " in earlier tests") + " that rejected: "
                        + String.join("; ", tests) + "."));
        if (named.size() > MOST_NAMED) {
            sentences.add(
                    "So did " + Words.count(named.size() - MOST_NAMED, "more test") + " with one of its serials.");
        }
        all.stream()
                .filter(one -> one.test() == null)
                .forEach(one -> sentences.add(
                        one.serialsWere() + " in an earlier test that rejected, outside this programme."));
        return sentences.isEmpty() ? null : String.join(" ", sentences);
    }

    private static Sharing read(ResultSet row) throws SQLException {
        int count = row.getInt("units");
        String serials = Words.list(List.of((String[]) row.getArray("serials").getArray()), count);
        Long id = row.getObject("id", Long.class);
        Long recordId = row.getObject("record_id", Long.class);
        return new Sharing(
                count == 1 ? "Serial " + serials + " was" : "Serials " + serials + " were",
                id == null
                        ? null
                        : "test " + id + ", " + row.getString("name")
                                + (recordId == null ? "" : " (record " + Signature.numberOf(recordId) + ")")
                                + (row.getBoolean("stands") ? "" : ", since reversed"));
    }

    private @Nullable String reversal(Demonstration test) {
        return followsAReversal(test) ? "The rejection of the try before has since been reversed." : null;
    }

    private boolean followsAReversal(Demonstration test) {
        TestSettings.Retest retest = test.settings().retest();
        // A try that was closed undecided can be followed too, and has no rejection to reverse.
        return retest != null
                && retest.ending().toLowerCase(Locale.ROOT).contains("rejected")
                && sql.first(
                                "select from demonstration where id = ? and 'REJECT' not in (outcome, coalesce(signed_as, ''))",
                                row -> true,
                                retest.testId())
                        .isPresent();
    }
}
