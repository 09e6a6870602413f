package org.acceptline.analysis.prediction.web;

import static java.util.stream.Collectors.joining;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.LineIds;
import org.acceptline.analysis.prediction.PartTypes;
import org.acceptline.analysis.prediction.Prediction;
import org.acceptline.analysis.prediction.Predictions;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.analysis.prediction.TypeReview;
import org.acceptline.analysis.prediction.bill.PartKind;
import org.acceptline.analysis.prediction.library.Libraries;
import org.acceptline.core.input.Numbers;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.system.web.Edit;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.jspecify.annotations.Nullable;

/** Shows the suggested part types of a prediction's lines, and takes the user's word on them. */
@Path("/predictions/{predictionId:\\d+}/part-types")
@RolesAllowed(Role.LOGS)
public class PartTypesPage {
    private static final int MOST_IN_A_PICKER = 400;
    private static final String TYPE = "type-";
    private static final String LINES = "lines-";
    /** Before a line's id: the type that is confirmed for it. */
    private static final String CONFIRMED = "confirmed-";

    public record Section(String title, String hint, List<TypeReview.Group> groups) {}

    /** The page. A long library's types are typed, with completion, and not picked. {@code ids} are those of all lines. */
    public record Review(Prediction prediction, TypeReview review, List<Integer> ids, List<String> types, Form form) {
        public int idOf(int number) {
            return ids.get(number - 1);
        }

        /** The choices that no box on the page stands for: those that are asked about, or whose lines are no longer listed. */
        public Map<String, String> carried() {
            Map<String, String> choices = form.under(CONFIRMED);
            review.groups().stream()
                    .flatMap(group -> group.items().stream())
                    .map(item -> CONFIRMED + idOf(item.number()))
                    .filter(name -> form.problem(Form.KEEP + name) == null)
                    .forEach(choices::remove);
            choices.values().removeIf(String::isEmpty);
            return choices;
        }

        public String path() {
            return "predictions/" + prediction.id();
        }

        public List<Section> sections() {
            return Stream.of(
                            section(
                                    TypeReview.Footing.NONE,
                                    "No suggestion",
                                    "Choose a type, or confirm the others first and then give these their own rates."),
                            section(
                                    TypeReview.Footing.GUESS,
                                    "Guesses to check",
                                    "The bill does not say enough to be sure of these."),
                            section(
                                    TypeReview.Footing.CLEAR,
                                    "Suggested",
                                    "Untick a part that does not belong. It comes back afterwards, for another type."),
                            section(
                                    TypeReview.Footing.CONFIRMED,
                                    "Confirmed",
                                    "A change of type applies to the ticked parts."))
                    .filter(section -> !section.groups().isEmpty())
                    .toList();
        }

        private Section section(TypeReview.Footing footing, String title, String hint) {
            return new Section(
                    title,
                    hint,
                    review.groups().stream()
                            .filter(group -> group.footing() == footing)
                            .toList());
        }

        public boolean picks() {
            return types.size() <= MOST_IN_A_PICKER;
        }

        public List<Option> options() {
            return Stream.concat(
                            Stream.of(new Option("", "Leave it for now")),
                            types.stream().map(type -> new Option(type, type)))
                    .toList();
        }

        public String fieldOf(TypeReview.Group group) {
            return TYPE + idOf(group.number());
        }

        public String labelOf(TypeReview.Group group) {
            TypeReview.Item first = group.items().get(0);
            return "Type of "
                    + (first.references().isEmpty()
                            ? first.first().part()
                            : first.references().split("[,; ]", -1)[0])
                    + (group.items().size() > 1 || first.quantity() > 1 ? " and the like" : "");
        }

        public String hintOf(TypeReview.Group group) {
            return group.basis().isEmpty() || group.items().size() > 1 ? "" : "From " + group.basis();
        }

        public boolean ticks(TypeReview.Group group, TypeReview.Item item) {
            return form.ticked(LINES + idOf(group.number())).contains(String.valueOf(idOf(item.number())));
        }
    }

    record Seen(long revision) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance review(Review page);
    }

    @Inject
    Pages pages;

    @Inject
    Predictions predictions;

    @Inject
    PartTypes partTypes;

    @Inject
    Libraries libraries;

    @GET
    public Response show(long predictionId) {
        return pages.show(() -> page(predictionId, null));
    }

    @POST
    public Response confirm(long predictionId, Form form) {
        return pages.submit(
                form,
                () -> {
                    // A form that names a revision names its lines by number, which holds only at that revision.
                    Long seen = form.isEdit()
                            ? null
                            : Long.valueOf(form.as(Seen.class).revision());
                    Prediction prediction =
                            Refusal.renaming("revision", "", () -> predictions.toChange(predictionId, seen));
                    Snapshot snapshot = predictions.snapshotOf(prediction);
                    TypeReview review = TypeReview.of(snapshot, partTypes.suggesterFor(prediction));
                    List<PartTypes.Confirmed> confirmed = confirmedIn(
                            form,
                            snapshot,
                            seen == null
                                    ? prediction.lineIds()
                                    : LineIds.numbering(snapshot.parts().lines().size()));
                    if (confirmed.isEmpty()) {
                        throw Refusal.invalid("", "Nothing was confirmed. Tick a part, and choose its type.");
                    }
                    partTypes.confirm(predictionId, prediction.revision(), confirmed);
                    return "predictions/" + predictionId + (confirmed.size() < review.waiting() ? "/part-types" : "");
                },
                refused -> page(predictionId, refused));
    }

    /** Each ticked line stands for all that are of its kind and type. */
    private static List<PartTypes.Confirmed> confirmedIn(Form form, Snapshot snapshot, LineIds ids) {
        List<PartLine> lines = snapshot.parts().lines();
        Map<String, String> chosen = choicesIn(form, snapshot.library());
        List<Integer> indexes = indexesOf(chosen, ids);
        if (indexes.contains(-1)) {
            form.under(CONFIRMED).keySet().forEach(name -> form.with(name, null));
            throw Refusal.conflict("", "A part that you ticked has meanwhile been removed. Confirm the others again.");
        }
        chosen.forEach(form::with);
        List<Integer> watched = Stream.concat(
                        indexes.stream(), indexesOf(form.under(Form.WAS + CONFIRMED), ids).stream())
                .filter(index -> index >= 0)
                .toList();
        edit(lines, ids, watched).merge(form);
        Map<Map.Entry<PartKind, String>, String> types = new HashMap<>();
        for (int index : indexes) {
            String type = form.value(CONFIRMED + ids.at(index));
            if (!type.isEmpty()) {
                types.put(TypeReview.kindAndType(lines.get(index)), type);
            }
        }
        List<PartTypes.Confirmed> confirmed = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String type = types.get(TypeReview.kindAndType(lines.get(i)));
            if (type != null) {
                confirmed.add(new PartTypes.Confirmed(i + 1L, type));
            }
        }
        return confirmed;
    }

    /** Of the lines whose ids end the names of these fields; -1 for one that is gone. */
    private static List<Integer> indexesOf(Map<String, String> fields, LineIds ids) {
        return fields.keySet().stream()
                .map(name -> ids.indexOf(Numbers.whole("", name.substring(name.lastIndexOf('-') + 1))))
                .toList();
    }

    /** The type for each ticked line, by the name of its field. */
    private static Map<String, String> choicesIn(Form form, RateLibrary library) {
        Map<String, String> chosen = new LinkedHashMap<>();
        form.under(TYPE).forEach((field, typed) -> {
            if (!typed.isBlank() && field.matches(TYPE + "\\d+")) {
                String type = PartTypes.named(field, typed, library);
                form.ticked(LINES + field.substring(TYPE.length())).forEach(id -> chosen.put(CONFIRMED + id, type));
            }
        });
        chosen.putAll(form.under(CONFIRMED));
        return chosen;
    }

    private static Edit edit(List<PartLine> lines, LineIds ids, List<Integer> indexes) {
        Form stored = Form.named("types");
        Edit edit = new Edit(stored);
        for (int index : indexes) {
            PartLine line = lines.get(index);
            String type = CONFIRMED + ids.at(index);
            // A type that was chosen for one part says nothing of another in its place.
            String part = "line" + ids.at(index) + ".part";
            stored.with(type, line.partType()).with(part, line.part());
            edit.calling("part or type of line " + (index + 1), type, part);
        }
        return edit;
    }

    private TemplateInstance page(long id, @Nullable Form sent) {
        Prediction prediction = Prediction.withId(id, LockModeType.NONE);
        Snapshot snapshot = predictions.snapshotOf(prediction);
        TypeReview review = TypeReview.of(snapshot, partTypes.suggesterFor(prediction));
        LineIds ids = prediction.lineIds();
        List<Integer> shown = review.groups().stream()
                .flatMap(group -> group.items().stream())
                .map(item -> item.number() - 1)
                .toList();
        Form form = edit(snapshot.parts().lines(), ids, shown).form(sent);
        for (TypeReview.Group group : review.groups()) {
            int first = ids.at(group.number() - 1);
            if (!form.values().containsKey(TYPE + first) || form.checked("revision")) {
                form.with(TYPE + first, group.type())
                        .with(
                                LINES + first,
                                group.items().stream()
                                        .map(item -> String.valueOf(ids.at(item.number() - 1)))
                                        .collect(joining(",")));
            }
        }
        List<String> types =
                new ArrayList<>(libraries.named(prediction.library()).typeNames());
        types.add(PartLine.NOT_COUNTED);
        // A confirmed type may be a user's name for one, or spelt in another way.
        review.groups().stream()
                .map(TypeReview.Group::type)
                .filter(type -> !type.isEmpty() && !types.contains(type))
                .forEach(types::add);
        return Templates.review(new Review(prediction, review, ids.ids(), types, form));
    }
}
