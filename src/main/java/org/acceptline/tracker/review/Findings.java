package org.acceptline.tracker.review;

import static java.util.stream.Collectors.joining;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.core.input.Texts;
import org.acceptline.core.logbook.Failure;
import org.acceptline.core.logbook.Kind;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.ledger.log.LogStore;
import org.acceptline.tracker.record.RecordNotes;
import org.acceptline.tracker.terms.Lots;
import org.jspecify.annotations.Nullable;

/** The causes and fixes that the reviews of a test's failures have found, for its record and for its retest. */
@ApplicationScoped
class Findings implements RecordNotes, Lots.KnownFixes {
    private static final int MOST_ON_RECORD = 200;

    @Inject
    ReviewStates states;

    @Inject
    LogStore logs;

    @Override
    public List<Section> sectionsFor(Demonstration test) {
        List<Finding> found = Finding.among(states.ofTest(test)).stream()
                .filter(one ->
                        !one.state().review().findings(test.settings().zone()).isEmpty())
                .toList();
        List<LabelledValue> facts = new ArrayList<>();
        found.stream().limit(MOST_ON_RECORD).forEach(one -> facts.add(new LabelledValue(one.label(), one.text())));
        if (found.size() > MOST_ON_RECORD) {
            facts.add(new LabelledValue("And", Words.count(found.size() - MOST_ON_RECORD, "more review")));
        }
        return List.of(new Section("Causes and fixes", facts));
    }

    /** A fix after which the failure came back is left out. A failure with no review has what was logged with it. */
    @Override
    public @Nullable String after(Demonstration test) {
        Map<Long, ReviewState> known = states.ofTest(test);
        Stream<Review> reviewed =
                known.values().stream().filter(state -> !state.recurred()).map(ReviewState::review);
        Stream<Review> logged = logs.current(test.id(), Kind.FAILURE).stream()
                .filter(line ->
                        !known.containsKey(line.id()) || !known.get(line.id()).isBegun())
                .flatMap(line -> line.readableEntry().stream())
                .map(entry -> Review.NONE.orFindingsOf((Failure) entry));
        String fixes = Stream.concat(reviewed, logged)
                .filter(review -> review.fix() != null && review.noFixReason() == null)
                .map(review -> review.fix() + (review.cause() == null ? "" : " (cause: " + review.cause() + ")"))
                .distinct()
                .collect(joining("\n"));
        // A browser sends each line break as two characters.
        return fixes.isEmpty() ? null : Words.shortened(fixes, Texts.PARAGRAPH / 2);
    }
}
