package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.acceptline.support.Bombs;
import org.acceptline.support.Client;
import org.acceptline.support.Lab;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;
import org.acceptline.support.Waiting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests that would not fit the shared server's 512 MB, each with a rig logging beside it. */
class OverloadIT {
    private static final int MEGABYTE = 1 << 20;
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Rig rig = Lab.test(100_000).as(Lab.TESTER);

    /** Every entry must be taken at its first try. */
    private <T> T whileLogging(Supplier<T> strain) {
        CompletableFuture<T> strained = CompletableFuture.supplyAsync(strain, task -> new Thread(task).start());
        double before = rig.hours();
        int runs = 0;
        do {
            rig.log(Rig.run("A", before + runs, before + ++runs));
        } while (strained.copy()
                        .completeOnTimeout(null, 100, TimeUnit.MILLISECONDS)
                        .join()
                == null);
        assertThat(rig.hours()).isEqualTo(before + runs);
        assertThat(((ServerProcess) Lab.SERVER).output()).doesNotContain("OutOfMemory");
        return strained.join();
    }

    /** With no stated length. */
    private static int chunked(String path, byte[] body) {
        try {
            return HTTP.send(
                            HttpRequest.newBuilder(URI.create(Lab.SERVER.address() + "/api/v1/" + path))
                                    .header(
                                            "Authorization",
                                            Lab.TESTER.headers().get("Authorization"))
                                    .POST(HttpRequest.BodyPublishers.ofInputStream(
                                            () -> new ByteArrayInputStream(body)))
                                    .build(),
                            HttpResponse.BodyHandlers.discarding())
                    .statusCode();
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "calculations/risks|{\"plan\":[|{},",
                "calculations/markov|{\"start\":[|[[]],",
                "tests/1/entries|[|{},",
                "calculations/risks|{\"trueMtbfHours\":[|1,"
            })
    void smallValuesByTheMillionAreRefusedAsTheyAreRead(String path, String opening, String value) {
        byte[] body = (opening + value.repeat(27 * MEGABYTE / value.length())).getBytes(UTF_8);
        assertThat(whileLogging(() -> chunked(path, body))).isEqualTo(413);
    }

    @Test
    void bodiesThatEachFitAreNotAllHeldAtOnce() {
        byte[] body = ("{\"plan\":[" + "{},".repeat(500_000) + "{}]}").getBytes(UTF_8);
        assertThat(whileLogging(() -> Waiting.together(
                        16,
                        i -> Lab.VIEWER.send("POST", "calculations/risks", body).status())))
                .isSubsetOf(422, 429);
        assertThat(Lab.VIEWER.send("POST", "calculations/risks", body).status()).isEqualTo(422);
    }

    @Test
    void aWorkbookWithOneHugeCellIsRefused() {
        byte[] workbook = Bombs.workbook(
                "<row><c t=\"inlineStr\"><is><t>", 300, i -> "x".repeat(MEGABYTE), "</t></is></c></row>");
        Rig test = Lab.test(100);
        assertThat(whileLogging(() -> test.upload("", workbook)).refusal(413))
                .contains("A cell has more than 100,000 characters");
    }

    @Test
    void longCalculationsPastThePoolAreRefusedAndTheRestAnswered() {
        String design = "{'discriminationRatio':1.4,'producerRisk':0.1,'consumerRisk':0.1}";
        List<Client.Reply> answers = whileLogging(() -> Waiting.together(
                Runtime.getRuntime().availableProcessors() + 20,
                i -> Lab.VIEWER.post("calculations/plan-design", design)));
        assertThat(answers).extracting(Client.Reply::status).containsOnly(200, 429);
        assertThat(answers).filteredOn(answer -> answer.status() == 429).allSatisfy(answer -> {
            assertThat(answer.refusal(429)).contains("busy with other long calculations");
            assertThat(answer.header("Retry-After")).isEqualTo("2");
        });
    }

    /** The check is held up at its first query, which no write makes. */
    @Test
    void aLogIsCheckedWithoutItsWriteLock() throws Exception {
        try (Connection blocker = Lab.SERVER.database();
                Statement statement = blocker.createStatement()) {
            blocker.setAutoCommit(false);
            statement.execute("lock table signed_record");
            CompletableFuture<Client.Reply> check =
                    CompletableFuture.supplyAsync(() -> rig.post("checks", "{}"), task -> new Thread(task).start());
            Waiting.until("the check to begin", () -> Lab.waitingForLocks() > 0);
            rig.log(Rig.run("A", 0, 1));
            assertThat(check).isNotDone();
            blocker.rollback();
            assertThat(check.join().ok().get("intact").asBoolean()).isTrue();
        }
    }

    @Test
    void aServerThatDoesRunOutOfMemoryEndsItself() throws Exception {
        try (ServerProcess server =
                ServerProcess.withHeap("110m", Lab.outsideDatabase("starved")).onceReady()) {
            Client admin = server.admin();
            byte[] model = ("{\"start\":[" + "{\"a\":{}},".repeat(1_200_000) + "{}]}").getBytes(UTF_8);
            assertThatThrownBy(() -> admin.send("POST", "calculations/markov", model))
                    .isInstanceOf(UncheckedIOException.class);
            assertThat(server.exitCode()).isEqualTo(3);
            assertThat(server.output()).contains("ran out of memory");
        }
    }

    @Test
    void aLogTooLongForTheHeapIsRefusedBeforeItIsRead() throws Exception {
        try (ServerProcess server =
                ServerProcess.withHeap("128m", Lab.outsideDatabase("long_log")).onceReady()) {
            Rig test = Rig.create(server.admin(), 100_000, "");
            String note = ",'description':'" + "x".repeat(4000) + "'}";
            for (int from = 0; from < 3000; from += 200) {
                test.log(IntStream.range(from, from + 200)
                        .mapToObj(hour -> Rig.run("A", hour, hour + 1).replace("}", note))
                        .toArray(String[]::new));
            }
            assertThat(test.get("draft.pdf?annex=true").refusal(413)).contains("too long for that", "-Xmx1g");
            assertThat(test.hours()).isEqualTo(3000);
        }
    }
}
