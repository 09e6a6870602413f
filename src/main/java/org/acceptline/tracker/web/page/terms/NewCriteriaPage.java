package org.acceptline.tracker.web.page.terms;

import static java.util.Objects.requireNonNull;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acceptline.core.criteria.Criteria;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.SerialRanges;
import org.acceptline.core.logbook.TestSettings;
import org.acceptline.core.measure.Measure;
import org.acceptline.core.plans.ClauseRisks;
import org.acceptline.core.plans.TermsShown;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.LongCalculation;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.tracker.terms.NewTests;
import org.acceptline.tracker.web.page.TestTab;
import org.jspecify.annotations.Nullable;

/** Creating a test from a contract's limits. */
@Path("/tests/new/criteria")
@RolesAllowed(Role.LOGS)
public class NewCriteriaPage {

    /** What is typed so far, read back; or why it cannot be. */
    public record ReadBack(
            List<String> sentences, @Nullable TermsShown shown, List<Alternative> alternatives, String problem) {}

    /** A sequential plan in place of a criterion. */
    public record Alternative(String term, String sentence, String href) {}

    public record View(Form form, ClauseKind clause, PlanFields choices, ReadBack read) {

        public boolean needsOtherGroups() {
            return clause.otherGroups().stream()
                    .anyMatch(group ->
                            form.hasAny(group + ".") || form.checked(group) || form.problem(group + ".length") != null);
        }

        public List<Option> periodUnits() {
            return List.of(
                    new Option("days", "Days on the clock"),
                    new Option("hours", "Hours on the clock"),
                    new Option("exposure", "Hours, km or cycles run, over all units"));
        }

        public String headingOf(String group) {
            return switch (group) {
                case "outages" -> "Failures and down time";
                case "classes" -> "Classes of failure";
                case "mtbf" -> "MTBF";
                case "clean" -> "A stretch without a failure";
                case "repairs" -> "Repair times";
                case "measure" -> "Hours or usage";
                case "each" -> "Several units";
                default -> Words.capitalised(group);
            };
        }

        public List<String> classRows() {
            return ClauseForm.CLASS_ROWS;
        }
    }

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance criteria(View page);
    }

    @Inject
    Pages pages;

    @Inject
    NewTests newTests;

    @GET
    public Response show() {
        Form form = Form.named("new-criteria")
                .with("timeZone", ZoneId.systemDefault().getId())
                .with("clause", pages.query("").value("clause"));
        return pages.show(() -> page(form, false));
    }

    @POST
    public Response create(Form form) {
        return pages.submit(
                form,
                () -> TestTab.RIG.path(newTests.create(
                        pages.actor(),
                        ClauseForm.settings(form, form.value("name")),
                        SerialRanges.items(form.value("units")))),
                refused -> page(refused, false));
    }

    /** Stores nothing: the same page, with what is typed read back. */
    @POST
    @Path("risks")
    @LongCalculation
    public Response risks(Form form) {
        TemplateInstance page = page(form, true);
        return pages.show(() -> page);
    }

    private static TemplateInstance page(Form form, boolean withAlternatives) {
        return Templates.criteria(new View(
                form, ClauseKind.ofCriteria(form), new PlanFields(form, null), readBack(form, withAlternatives)));
    }

    private static ReadBack readBack(Form form, boolean withAlternatives) {
        try {
            TestSettings settings = ClauseForm.settings(form, "Terms");
            TermsShown shown = TermsShown.of(
                    settings,
                    SerialRanges.expand(
                                    "units",
                                    SerialRanges.items(form.value("units")),
                                    Criteria.MOST_UNITS,
                                    "A test with criteria has at most 1,000 units.")
                            .size());
            List<Alternative> alternatives = new ArrayList<>();
            for (TermsShown.Item item : withAlternatives ? shown.exact() : List.<TermsShown.Item>of()) {
                Stream.ofNullable(requireNonNull(item.risks()).sequential())
                        .forEach(plan -> alternatives.add(
                                new Alternative(item.term(), plan.sentence(), href(plan, settings.measure()))));
            }
            return new ReadBack(settings.sentences(), shown, alternatives, "");
        } catch (Refusal refusal) {
            Problem problem = refusal.problems().get(0);
            return new ReadBack(
                    List.of(),
                    null,
                    List.of(),
                    form.checked(problem.field())
                            ? "The terms cannot be read back yet. " + problem.message()
                            : "Fill in the clause's numbers, and its terms are read back here.");
        }
    }

    private static String href(ClauseRisks.Sequential plan, Measure measure) {
        return "tests/new?plan=" + Http.encode(plan.recipe())
                + (measure.isHours()
                        ? "&requiredMtbfHours="
                        : "&shows=usage&measure=" + Http.encode(measure.word()) + "&requiredMtbf=")
                + plan.requiredMtbf().toPlainString();
    }
}
