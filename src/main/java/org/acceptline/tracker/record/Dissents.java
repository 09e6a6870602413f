package org.acceptline.tracker.record;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.web.page.PageNotes;
import org.acceptline.tracker.web.page.TestTab;

/** Tells of witnesses' dissents beyond their own record, so that reopening and signing again cannot bury one. */
@ApplicationScoped
public class Dissents implements RecordNotes, PageNotes {
    static final String EARLIER = "Dissents from earlier records";

    @Inject
    Witnesses witnesses;

    @Inject
    LogStore logs;

    /** Who dissents from the record that stands; nobody if the test is not signed. */
    public List<String> dissenters(Demonstration test) {
        Long recordId = test.recordId();
        return recordId == null
                ? List.of()
                : from(recordId).stream().map(WitnessStatement::witness).toList();
    }

    /** The same for all the tests that have any, by id and in one query. It takes no notice of who may see them. */
    public Map<Long, List<String>> dissentersByTest() {
        Map<Long, List<String>> dissenters = new HashMap<>();
        witnesses.ofDisputedRecords().forEach((testId, statements) -> {
            List<WitnessStatement> standing = WitnessStatement.standingDissents(statements);
            if (!standing.isEmpty()) {
                dissenters.put(
                        testId, standing.stream().map(WitnessStatement::witness).toList());
            }
        });
        return dissenters;
    }

    @Override
    public List<Note> aboutTest(Demonstration test) {
        return dissenters(test).stream()
                .map(witness ->
                        new Note(witness + " dissents from ", "the record", TestTab.RECORD.path(test.id()), "."))
                .toList();
    }

    @Override
    public List<Section> sectionsFor(Demonstration test) {
        List<LabelledValue> facts = logs.current(test.id(), Kind.SIGNATURE).stream()
                .map(line -> line.as(Signature.class).recordId())
                .filter(recordId -> !Objects.equals(recordId, test.recordId()))
                .flatMap(recordId -> from(recordId).stream()
                        .map(one -> new LabelledValue(
                                "Record " + Signature.numberOf(recordId),
                                one.witness() + " dissented on "
                                        + Words.date(
                                                one.madeAt(), test.settings().zone()) + ": " + one.reason())))
                .toList();
        return List.of(new Section(EARLIER, facts));
    }

    private List<WitnessStatement> from(long recordId) {
        return WitnessStatement.standingDissents(witnesses.of(recordId));
    }
}
