import java.io.File;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.List;
import org.openapitools.client.ApiClient;
import org.openapitools.client.api.RecordsApi;
import org.openapitools.client.api.TestsApi;
import org.openapitools.client.api.TheLogApi;
import org.openapitools.client.model.*;

/** What an integrator would write against a client from OpenAPI Generator. ApiDocumentIT compiles and runs it. */
public class FirstTest {
    public static File run(String address, String authorization, String password) throws Exception {
        ApiClient client = new ApiClient().setRequestInterceptor(request -> request.header("Authorization", authorization));
        client.updateBaseUri(address);
        long id = new TestsApi(client)
                .testsCreate(
                        new Settings()
                                .name("From a generated client")
                                .requiredMtbfHours(BigDecimal.valueOf(100))
                                .plan(new PlanChoice("gimrada"))
                                .addUnitsItem("A"),
                        null)
                .getId();
        OffsetDateTime start = OffsetDateTime.parse("2024-01-01T00:00:00Z");
        Verdict verdict = new TheLogApi(client)
                .entriesLog(
                        id,
                        List.of(
                                new EntryFields().kind(EntryFields.KindEnum.RUN).unit("A").start(start).end(start.plusHours(300)),
                                new EntryFields().kind(EntryFields.KindEnum.FAILURE).unit("A").at(start.plusHours(50))),
                        null,
                        "generated-" + id)
                .getVerdict();
        // Table 2 accepts one failure at three times the required MTBF.
        if (verdict.getVerdict() != Outcome.ACCEPT || verdict.getFailures() != 1) {
            throw new AssertionError(verdict);
        }
        RecordsApi records = new RecordsApi(client);
        long record = records.signingSign(id, new SigningRequest().password(password).remarks("Witnessed"), null).getId();
        return records.recordsDownload("json", record, null, null);
    }
}
