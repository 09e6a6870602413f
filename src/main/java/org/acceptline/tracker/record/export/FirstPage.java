package org.acceptline.tracker.record.export;

import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.decision.FirstLogged;
import org.acceptline.core.logbook.Signature;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.tracker.record.EarlierTests;
import org.acceptline.tracker.record.RecordNotes;
import org.acceptline.tracker.record.RecordTerms;
import org.jspecify.annotations.Nullable;

/**
 * How a PDF opens. What a reader must not miss is lifted out of its table to stand under the verdict, and is not repeated.
 *
 * @param waiver it comes before everything else, which could fill the page
 * @param sections those that are left for later pages
 */
public record FirstPage(
        @Nullable String waiver,
        @Nullable FirstLogged asFirstLogged,
        List<LabelledValue> cautions,
        List<LabelledValue> requirement,
        List<LabelledValue> signature,
        List<RecordNotes.Section> sections) {
    static FirstPage of(RecordView view) {
        Signature signing = view.head().signing();
        RecordTerms terms = view.terms();
        List<LabelledValue> burnIn =
                LabelledValue.listOf(RecordTerms.BURN_IN, terms.hasUnagreedBurnIn() ? terms.burnIn() + "." : null);
        List<RecordNotes.Section> sections = view.head().sectionsOrNone();
        return new FirstPage(
                signing == null ? null : signing.waiver(),
                view.verdict().asFirstLogged(),
                Stream.concat(
                                sections.stream()
                                        .filter(FirstPage::isLifted)
                                        .flatMap(section -> section.facts().stream()),
                                burnIn.stream())
                        .toList(),
                burnIn.isEmpty() ? terms.facts() : without(RecordTerms.BURN_IN, terms.facts()),
                without(RecordFacts.WAIVER, view.facts().signature()),
                sections.stream().filter(section -> !isLifted(section)).toList());
    }

    private static boolean isLifted(RecordNotes.Section section) {
        return section.title().equals(EarlierTests.TITLE);
    }

    private static List<LabelledValue> without(String label, List<LabelledValue> facts) {
        return facts.stream().filter(fact -> !fact.label().equals(label)).toList();
    }
}
