package org.acceptline.analysis.prediction.web;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.acceptline.analysis.prediction.Analysis;
import org.acceptline.analysis.prediction.PartTypes;
import org.acceptline.analysis.prediction.Prediction;
import org.acceptline.analysis.prediction.Predictions;
import org.acceptline.analysis.prediction.Snapshot;
import org.acceptline.analysis.prediction.bill.BillField;
import org.acceptline.analysis.prediction.bill.BillOfMaterials;
import org.acceptline.analysis.prediction.bill.Reissue;
import org.acceptline.core.input.Problem;
import org.acceptline.core.input.Refusal;
import org.acceptline.core.input.Texts;
import org.acceptline.core.reliability.PartLine;
import org.acceptline.core.reliability.RateUnit;
import org.acceptline.core.text.Words;
import org.acceptline.formats.tables.TableFile;
import org.acceptline.system.database.Transactions;
import org.acceptline.system.web.Form;
import org.acceptline.system.web.FormReader;
import org.acceptline.system.web.Formats;
import org.acceptline.system.web.Option;
import org.acceptline.system.web.Pages;
import org.acceptline.system.web.ReceivedFile;
import org.acceptline.system.web.Role;
import org.acceptline.system.web.SheetView;
import org.acceptline.system.web.TableUpload;
import org.acceptline.system.web.Uploads;
import org.jboss.resteasy.reactive.server.multipart.MultipartFormDataInput;
import org.jspecify.annotations.Nullable;

/** Takes a bill of materials, shows how it is read, and stores it once that is confirmed. */
@Path("/predictions/{predictionId:\\d+}/imports")
@RolesAllowed(Role.LOGS)
public class BillPages {
    /** The pages start with this box ticked. The API does not, so that an import there still replaces everything. */
    private static final String AT_FIRST = "?" + BillOfMaterials.KEEP + "=yes";

    /**
     * A bill's preview page.
     *
     * @param outcome what the prediction would then say
     */
    public record BillPreview(
            long predictionId,
            long uploadId,
            long revision,
            String equipment,
            String fileName,
            BillOfMaterials bill,
            List<Problem> questions,
            List<String> obstacles,
            List<String> doubts,
            String outcome) {
        private static final int MOST_TYPES_LISTED = 100;

        public boolean isReady() {
            return bill.isRead() && questions.isEmpty() && obstacles.isEmpty();
        }

        public String path() {
            return "predictions/" + predictionId + "/imports/" + uploadId;
        }

        public String firstPath() {
            return path() + AT_FIRST;
        }

        public String parts() {
            return Words.count(bill.parts(), "part");
        }

        public Map<String, String> options() {
            return bill.options();
        }

        public Form reading() {
            Form form = Form.named("reading");
            options().forEach(form::with);
            return form;
        }

        public List<SheetView> sheets() {
            List<Option> meanings = Arrays.stream(BillField.values())
                    .map(field -> new Option(field.toString(), field.label()))
                    .toList();
            return Stream.ofNullable(bill.table())
                    .map(table ->
                            SheetView.of(table, bill::labelOf, meanings, options(), bill.questions(), new HashSet<>()))
                    .toList();
        }

        public List<SheetView.Picker> pickers() {
            List<SheetView.Picker> pickers = new ArrayList<>();
            TableFile table = bill.table();
            if (table != null) {
                pickers.add(new SheetView.Picker(RateUnit.OPTION, "Its rates are in", Formats.rateUnits()));
                if (table.sheets().size() > 1) {
                    pickers.add(SheetView.Picker.ofWords(TableFile.SHEET, "Sheet", table.sheet(), table.sheets()));
                }
                SheetView.pickersFor(table).forEach(pickers::add);
            }
            return pickers;
        }

        public Map<String, String> answers() {
            return bill.table() == null
                    ? options()
                    : SheetView.carried(
                            options(),
                            sheets(),
                            pickers(),
                            BillOfMaterials.HEADER_ROW,
                            BillOfMaterials.APPEND,
                            BillOfMaterials.KEEP);
        }

        /** How many there are of each part type, most first. */
        public List<Map.Entry<String, Long>> types() {
            return bill.lines().stream()
                    .collect(groupingBy(PartLine::part, TreeMap::new, summingLong(PartLine::quantity)))
                    .entrySet()
                    .stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .limit(MOST_TYPES_LISTED)
                    .toList();
        }
    }

    record Seen(@Nullable Long revision) {}

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance preview(BillPreview page, Form confirmation);
    }

    @Inject
    Pages pages;

    @Inject
    FormReader forms;

    @Inject
    Transactions transactions;

    @Inject
    Uploads uploads;

    @Inject
    Predictions predictions;

    @Inject
    PartTypes partTypes;

    @Inject
    PredictionPage predictionPage;

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(long predictionId, MultipartFormDataInput parts) {
        TableUpload upload = TableUpload.of(parts, forms);
        return pages.submit(
                upload.form(),
                () -> {
                    predictions.toChange(predictionId, null);
                    String name = Texts.name("", upload.fileName());
                    return "predictions/" + predictionId + "/imports/"
                            + upload.read(file -> uploads.keep(Uploads.Owner.PREDICTION, predictionId, name, file))
                            + AT_FIRST;
                },
                refused -> predictionPage.page(predictionId, Form.named("search"), refused));
    }

    @GET
    @Path("{uploadId:\\d+}")
    public Response preview(long predictionId, long uploadId) {
        BillPreview preview = preview(predictionId, uploadId, pages.query("reading"));
        return pages.show(() -> Templates.preview(preview, Form.named("confirmation")));
    }

    @POST
    @Path("{uploadId:\\d+}")
    public Response confirm(long predictionId, long uploadId, Form form) {
        return pages.submit(
                form,
                () -> {
                    // The preview said which lines would go, and someone may have added more.
                    Refusal.renaming(
                            "revision",
                            "",
                            () -> predictions.toChange(
                                    predictionId, form.as(Seen.class).revision()));
                    try (ReceivedFile file = uploads.open(Uploads.Owner.PREDICTION, predictionId, uploadId)) {
                        predictions.importLines(
                                predictionId,
                                predictions.read(predictionId, file.path(), SheetView.optionsIn(form.values())));
                        Prediction prediction = Prediction.withId(predictionId, LockModeType.NONE);
                        return "predictions/" + predictionId
                                + (partTypes.hasSuggestions(prediction, predictions.snapshotOf(prediction))
                                        ? "/part-types"
                                        : "");
                    }
                },
                refused -> Templates.preview(preview(predictionId, uploadId, refused), refused));
    }

    private BillPreview preview(long id, long uploadId, Form values) {
        return transactions.trying(() -> {
            try (ReceivedFile file = uploads.open(Uploads.Owner.PREDICTION, id, uploadId)) {
                BillOfMaterials bill = predictions.read(id, file.path(), SheetView.optionsIn(values.values()));
                Prediction prediction = Prediction.withId(id, LockModeType.NONE);
                long revision = prediction.revision();
                List<String> doubts = bill.doubts();
                List<Problem> questions = bill.questions();
                List<String> obstacles = bill.obstacles();
                String outcome = "";
                try {
                    Reissue reissue = bill.isRead() ? predictions.reissue(prediction, bill) : null;
                    questions = reissue == null ? questions : reissue.questions();
                    if (reissue != null && questions.isEmpty()) {
                        doubts = predictions.store(prediction, bill, reissue).doubts();
                        outcome = outcomeOf(prediction);
                    }
                } catch (Refusal stopped) {
                    obstacles = List.of(stopped.problems().get(0).message());
                }
                return new BillPreview(
                        id,
                        uploadId,
                        revision,
                        prediction.equipment(),
                        file.name(),
                        bill,
                        questions,
                        obstacles,
                        doubts,
                        outcome);
            }
        });
    }

    private String outcomeOf(Prediction prediction) {
        Snapshot snapshot = predictions.snapshotOf(prediction);
        if (partTypes.hasSuggestions(prediction, snapshot)) {
            return "Next you confirm the part types that are suggested for its lines.";
        }
        if (!snapshot.unknownParts().isEmpty()) {
            return "The library lacks " + Words.count(snapshot.unknownParts().size(), "part type")
                    + ", which you map to its own next.";
        }
        try {
            return "The predicted MTBF would be "
                    + Analysis.of(snapshot).count().mtbfText() + ".";
        } catch (Refusal none) {
            return none.problems().get(0).message();
        }
    }
}
