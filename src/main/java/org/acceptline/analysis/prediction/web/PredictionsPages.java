package org.acceptline.analysis.prediction.web;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.IssuedReport;
import org.acceptline.analysis.prediction.Prediction;
import org.acceptline.analysis.prediction.PredictionReports;
import org.acceptline.analysis.prediction.Predictions;
import org.acceptline.analysis.prediction.ReportView;
import org.acceptline.analysis.prediction.library.Libraries;
import org.acceptline.analysis.prediction.library.LibraryFile;
import org.acceptline.core.reliability.Catalogue;
import org.acceptline.core.reliability.Environment;
import org.acceptline.core.reliability.RateLibrary;
import org.acceptline.core.text.LabelledValue;
import org.acceptline.core.text.Words;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.FormReader;
import org.acceptline.system.web.Http;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.Role;
import org.acceptline.system.web.TableUpload;
import org.acceptline.tracker.ledger.Demonstration;
import org.acceptline.tracker.web.page.TestForms;
import org.acceptline.tracker.web.page.TestTab;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** The list of predictions, the libraries, and issued reports. */
@Path("/")
public class PredictionsPages {
    private static final int MOST_RATES_SHOWN = 300;
    private static final int MOST_TESTS_OFFERED = 500;

    /** A library with its first rates, and users' names for its parts. A catalogue's rates are shown only if it is open. */
    public record Shelved(RateLibrary library, List<LabelledValue> rates, Map<String, String> aliases, boolean open) {
        public String path() {
            return "libraries?open=" + Http.encode(library.name()) + "#rates";
        }

        public List<Catalogue.PartType> rows() {
            return library.offered().partTypes().values().stream()
                    .sorted(comparingInt(Catalogue.PartType::position))
                    .limit(MOST_RATES_SHOWN)
                    .toList();
        }

        public List<String> rateHeaders() {
            List<Environment> environments = library.offered().environments();
            return environments.isEmpty()
                    ? List.of("Rate")
                    : environments.stream().map(Environment::code).toList();
        }

        public List<String> ratesOf(Catalogue.PartType row) {
            RateLibrary.Rate only = library.rates().get(RateLibrary.key(row.name()));
            return only != null
                    ? List.of(only.text())
                    : rateHeaders().stream()
                            .map(code -> row.rates().get(code))
                            .map(rate -> rate == null ? "none" : Words.figure(rate))
                            .toList();
        }

        public List<LabelledValue> qualities() {
            return library.offered().qualityFamilies().entrySet().stream()
                    .map(family -> new LabelledValue(
                            family.getKey(),
                            family.getValue().stream()
                                    .map(level ->
                                            level.label() + (level.standing() == null ? "" : ", " + level.standing()))
                                    .collect(joining("\n"))))
                    .toList();
        }

        /** How many rows have each standing. */
        public String standings() {
            return library.offered().partTypes().values().stream()
                    .map(Catalogue.PartType::standing)
                    .filter(Objects::nonNull)
                    .collect(groupingBy(standing -> standing, TreeMap::new, counting()))
                    .entrySet()
                    .stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .limit(Words.LONGEST_LIST)
                    .map(rows -> rows.getValue() + " " + rows.getKey())
                    .collect(joining("; "));
        }
    }

    record Attachment(long testId) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance list(List<Predictions.Listed> predictions, List<Option> libraries, Form form);

        static native TemplateInstance libraries(
                List<Shelved> catalogues, List<Shelved> plain, List<Option> names, Form upload, Form alias);

        static native TemplateInstance report(
                ReportView view, @Nullable IssuedReport later, List<Option> tests, Form form);
    }

    @Inject
    Pages pages;

    @Inject
    FormReader forms;

    @Inject
    Predictions predictions;

    @Inject
    Libraries libraries;

    @Inject
    TestForms testForms;

    @GET
    @Path("predictions")
    @RolesAllowed(Role.READS)
    public Response list() {
        return pages.show(() -> listPage(Form.named("heading").with("missionHours", 8)));
    }

    @POST
    @Path("predictions")
    @RolesAllowed(Role.LOGS)
    public Response create(Form form) {
        return pages.submit(
                form, () -> "predictions/" + predictions.create(form.as(Prediction.Heading.class)), this::listPage);
    }

    private TemplateInstance listPage(Form form) {
        return Templates.list(predictions.all(), libraries.options(), form);
    }

    @GET
    @Path("libraries")
    @RolesAllowed(Role.READS)
    public Response libraries() {
        return pages.show(() -> librariesPage(null));
    }

    @POST
    @Path("libraries/imports")
    @RolesAllowed(Role.LOGS)
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response importLibrary(MultipartFormDataInput parts) {
        TableUpload upload = TableUpload.of(parts, forms);
        return pages.submit(
                upload.form(),
                LibraryFile.Options.class,
                options -> libraries.add(upload.read(file -> LibraryFile.read(file, options))),
                "libraries",
                this::librariesPage);
    }

    @POST
    @Path("libraries/aliases")
    @RolesAllowed(Role.LOGS)
    public Response map(Form form) {
        return pages.submit(
                form,
                ModelsApi.Alias.class,
                typed -> libraries.map(libraries.named(typed.library()), typed.alias(), typed.part()),
                "libraries",
                this::librariesPage);
    }

    private TemplateInstance librariesPage(@Nullable Form sent) {
        List<Shelved> shelves = libraries.all().stream()
                .map(library -> new Shelved(
                        library,
                        library.rates().entrySet().stream()
                                .limit(MOST_RATES_SHOWN)
                                .map(rate -> new LabelledValue(
                                        library.nameOf(rate.getKey()),
                                        rate.getValue().text()))
                                .toList(),
                        libraries.aliasesOf(library.name()),
                        library.name().equals(pages.query("shelf").value("open"))))
                .toList();
        return Templates.libraries(
                shelves.stream()
                        .filter(shelf -> shelf.library().catalogue() != null)
                        .toList(),
                shelves.stream()
                        .filter(shelf -> shelf.library().catalogue() == null)
                        .toList(),
                libraries.options(),
                Form.named("import").unless(sent),
                Form.named("alias").unless(sent));
    }

    @GET
    @Path("prediction-reports/{reportId}")
    @RolesAllowed(Role.READS)
    public Response report(long reportId) {
        return pages.show(() -> reportPage(reportId, Form.named("attach")));
    }

    @POST
    @Path("prediction-reports/{reportId}")
    @RolesAllowed(Role.DECIDES)
    public Response attach(long reportId, Form form) {
        return pages.submit(
                form,
                () -> {
                    long testId = form.as(Attachment.class).testId();
                    return TestForms.back(
                            testId,
                            TestTab.ANALYSIS,
                            TestForms.ELSEWHERE,
                            testForms.write(testId, form, ledger -> PredictionReports.attach(ledger, reportId)));
                },
                refused -> reportPage(reportId, refused));
    }

    /** The tests of the same equipment come first. With none, no test is chosen beforehand. */
    private TemplateInstance reportPage(long reportId, Form form) {
        ReportView view = PredictionReports.view(reportId);
        String equipment = view.analysis().snapshot().equipment();
        String open = "signedAs is null and archivedAt is null order by changedAt desc";
        List<Demonstration> own = Demonstration.<Demonstration>find(
                        "locate(?1, search.searchText) > 0 and " + open, "\n" + equipment.toLowerCase(Locale.ROOT))
                .page(0, MOST_TESTS_OFFERED)
                .stream()
                .filter(test -> test.settings().measure().isHours()
                        && equipment.equalsIgnoreCase(test.settings().equipment()))
                .toList();
        List<Option> tests = Stream.concat(
                        own.stream(), Demonstration.<Demonstration>find(open).page(0, MOST_TESTS_OFFERED).stream())
                .filter(test -> test.settings().measure().isHours())
                .map(test -> new Option(
                        String.valueOf(test.id()),
                        test.settings().name() + " (test " + test.id()
                                + (own.contains(test) ? ", the same equipment)" : ")")))
                .distinct()
                .collect(toCollection(ArrayList::new));
        if (own.isEmpty() && !tests.isEmpty()) {
            tests.add(0, new Option("", "Choose a test"));
        }
        return Templates.report(view, PredictionReports.laterFinal(view.report()), tests, form);
    }
}
