package org.acceptline.analysis.prediction;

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
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.RateLibrary;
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

    public record Section(String title, String hint, List<TypeReview.Group> groups) {}

    /** The page. A long library's types are typed, with completion, and not picked. */
    public record Review(Prediction prediction, TypeReview review, List<String> types, Form form) {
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
            return TYPE + group.number();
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
            return form.ticked(LINES + group.number()).contains(String.valueOf(item.number()));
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
                    Prediction prediction = Refusal.renaming(
                            "revision",
                            "",
                            () -> predictions.toChange(
                                    predictionId, form.as(Seen.class).revision()));
                    Snapshot snapshot = predictions.snapshotOf(prediction);
                    TypeReview review = TypeReview.of(snapshot, partTypes.suggesterFor(prediction));
                    List<PartTypes.Confirmed> confirmed = confirmedIn(form, review, snapshot.library());
                    if (confirmed.isEmpty()) {
                        throw Refusal.invalid("", "Nothing was confirmed. Tick a part, and choose its type.");
                    }
                    partTypes.confirm(predictionId, prediction.revision(), confirmed);
                    return "predictions/" + predictionId + (confirmed.size() < review.waiting() ? "/part-types" : "");
                },
                refused -> page(predictionId, refused));
    }

    private static List<PartTypes.Confirmed> confirmedIn(Form form, TypeReview review, RateLibrary library) {
        List<PartTypes.Confirmed> confirmed = new ArrayList<>();
        for (TypeReview.Group group : review.groups()) {
            String field = TYPE + group.number();
            if (!form.value(field).isBlank()) {
                String type = PartTypes.named(field, form.value(field), library);
                List<String> ticked = form.ticked(LINES + group.number());
                group.items().stream()
                        .filter(item -> ticked.contains(String.valueOf(item.number())))
                        .flatMap(item -> item.numbers().stream())
                        .forEach(number -> confirmed.add(new PartTypes.Confirmed((long) number, type)));
            }
        }
        return confirmed;
    }

    private TemplateInstance page(long id, @Nullable Form sent) {
        Prediction prediction = Prediction.withId(id, LockModeType.NONE);
        TypeReview review = TypeReview.of(predictions.snapshotOf(prediction), partTypes.suggesterFor(prediction));
        Form form = Form.named("types").unless(sent);
        // What was sent about another revision's lines says nothing of these.
        if (!form.value("revision").equals(String.valueOf(prediction.revision()))) {
            for (TypeReview.Group group : review.groups()) {
                form.with(TYPE + group.number(), group.type())
                        .with(
                                LINES + group.number(),
                                group.items().stream()
                                        .map(item -> String.valueOf(item.number()))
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
        return Templates.review(new Review(prediction, review, types, form));
    }
}
