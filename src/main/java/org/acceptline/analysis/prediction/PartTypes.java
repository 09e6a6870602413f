package org.acceptline.analysis.prediction;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.acceptline.analysis.prediction.bill.PartKind;
import org.acceptline.analysis.prediction.library.Libraries;
import org.acceptline.analysis.prediction.library.Suggester;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.RateLibrary;
import org.jspecify.annotations.Nullable;

/** Finds the lines that need a part type, and gives them the ones that a user confirms. Callers bring the transaction. */
@ApplicationScoped
public class PartTypes {
    /** A user's word that the line of this number, from 1, is of this type. */
    public record Confirmed(@Nullable Long line, @Nullable String partType) {}

    @Inject
    Predictions predictions;

    @Inject
    Libraries libraries;

    public Suggester suggesterFor(Prediction prediction) {
        return new Suggester(libraries.named(prediction.library()));
    }

    /** Whether any of the first kinds of part that lack a type has a suggestion. */
    public boolean hasSuggestions(Prediction prediction, Snapshot snapshot) {
        Suggester suggester = suggesterFor(prediction);
        return snapshot.parts().lines().stream()
                .filter(line -> line.lacksTypeIn(snapshot.library()))
                .map(PartKind::of)
                .distinct()
                .limit(TypeReview.MOST_KINDS)
                .anyMatch(kind -> suggester.suggest(kind) != null);
    }

    /** Gives the new revision. Lines are named by number, so the caller must say which revision it saw. */
    public long confirm(long id, @Nullable Long seenRevision, List<? extends @Nullable Confirmed> confirmed) {
        RateLibrary library = predictions.ratesOf(predictions.toChange(id, Texts.present("revision", seenRevision)));
        return predictions.edit(id, null, (lines, assemblies) -> {
            Set<Long> seen = new HashSet<>();
            for (int i = 0; i < confirmed.size(); i++) {
                String field = "lines[" + i + "]";
                Confirmed one = Texts.present(field, confirmed.get(i));
                long number = Texts.present(field + ".line", one.line());
                if (number < 1 || number > lines.size()) {
                    throw Refusal.invalid(field + ".line", "There is no line " + number + ".");
                }
                if (!seen.add(number)) {
                    throw Refusal.invalid(field + ".line", "Line " + number + " is listed twice.");
                }
                int index = (int) number - 1;
                lines.set(index, lines.get(index).withType(named(field + ".partType", one.partType(), library)));
            }
        });
    }

    /** The library's own name for a type. */
    public static String named(String field, @Nullable String typed, RateLibrary library) {
        String type = Texts.name(field, typed);
        if (type.equalsIgnoreCase(PartLine.NOT_COUNTED)) {
            return PartLine.NOT_COUNTED;
        }
        if (!library.knows(type)) {
            throw Refusal.invalid(field, "The library has no part type " + Texts.quote(type) + ".");
        }
        return library.nameOf(type);
    }
}
