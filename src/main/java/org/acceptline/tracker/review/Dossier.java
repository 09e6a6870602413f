package org.acceptline.tracker.review;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;

/**
 * All that is shown of one review, on its page, in its report or in the API.
 *
 * @param history oldest first. A failure in a problem has the problem's among its own
 */
public record Dossier(ReviewState state, List<Event> history, List<ExposureSinceFix.Share> sinceFix) {
    /** One step, with what it changed. */
    public record Event(String action, String by, Instant at, List<LabelledValue> changes) {
        private static final int LONGEST_ACTION = 160;

        /** With the names of what it set, but not their values. */
        public String brief() {
            List<String> set = changes.stream()
                    .filter(change -> !change.value().equals(Review.CLEARED))
                    .map(change -> change.label().toLowerCase(Locale.ROOT))
                    .toList();
            return Words.shortened(action, LONGEST_ACTION) + (set.isEmpty() ? "" : " (" + String.join(", ", set) + ")");
        }
    }

    static List<Event> events(List<ReviewStep> steps, ZoneId zone) {
        return IntStream.range(0, steps.size())
                .mapToObj(i -> {
                    ReviewStep step = steps.get(i);
                    return new Event(
                            step.action(),
                            step.author(),
                            step.at(),
                            step.review()
                                    .changesSince(
                                            i == 0
                                                    ? Review.NONE
                                                    : steps.get(i - 1).review(),
                                            zone));
                })
                .toList();
    }

    public ZoneId zone() {
        return state.now().getZone();
    }

    /** What the review says, and the exposure since its fix if it has one. */
    public List<LabelledValue> facts() {
        List<LabelledValue> facts = new ArrayList<>(state.facts());
        if (state.review().fixedAt() != null) {
            facts.add(new LabelledValue(
                    "Since the fix",
                    sinceFixText() + (sinceFix.size() < 2 ? "" : ", in " + sinceFix.size() + " tests")));
        }
        return facts;
    }

    public String sinceFixText() {
        return ExposureSinceFix.text(sinceFix);
    }

    /** That exposure by test, since a programme's tests may not all have the fix. */
    public List<LabelledValue> sinceFixByTest() {
        return sinceFix.stream()
                .map(share -> new LabelledValue(
                        share.test().settings().name(), share.measure().text(share.millis())))
                .toList();
    }
}
