package org.acceptline.release;

import static org.acceptline.support.Rig.at;
import static org.acceptline.support.Rig.failure;
import static org.acceptline.support.Rig.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.acceptline.support.Client;
import org.acceptline.support.Photos;
import org.acceptline.support.ServerProcess;

/** What a program written against the second release does with reviews, attachments, witnesses and real parts. */
record EvidenceScript(Transcript api, Client tester, Client manager, Client admin) {
    private static final String PASSWORD = "'password':'" + ServerProcess.ADMIN_PASSWORD + "'";

    void play() {
        JsonNode created = api.ask(
                tester,
                "POST tests (to review)",
                "{'name':'Pump','equipment':'Pump','programme':'Pumps','requiredMtbfHours':100,'units':['A']}");
        api.let("id", created.path("id"));
        String failures = DoubleStream.of(20, 90, 200, 380, 600)
                .mapToObj(hour -> failure("A", hour, "'classification':'independent','part':'Seal'"))
                .collect(Collectors.joining(","));
        JsonNode ids = api.ask(
                        tester, "POST tests/{id}/entries (to review)", "[" + failures + "," + run("A", 0, 900) + "]")
                .path("ids");
        api.let("entryId", ids.get(0));
        attach();
        review("tests/{id}/failures/{entryId}/review", 0);
        api.ask(tester, "GET tests/{id}/failures/{entryId}/review");
        api.ask(tester, "GET tests/{id}/failures/{entryId}/report.pdf");
        group(created.path("id"), ids);
        read();
        witness();
        confirmParts();
    }

    private void attach() {
        byte[] photo = Photos.quartered("png", 120, 30);
        api.upload(admin, "PUT installation/logo", photo);
        api.ask(tester, "GET installation/logo");
        api.ask(admin, "DELETE installation/logo");
        api.ask(admin, "GET backups");
        api.let(
                "attachmentId",
                api.upload(
                                tester,
                                "POST tests/{id}/entries/{entryId}/attachments?fileName=seal.png&description=Split",
                                photo)
                        .path("id"));
        api.ask(tester, "GET tests/{id}/attachments");
        api.ask(tester, "GET tests/{id}/attachments/{attachmentId}");
        api.ask(tester, "GET tests/{id}/attachments/{attachmentId}/preview");
        api.ask(tester, "POST tests/{id}/attachments/{attachmentId}/withdrawal", "{'reason':'The wrong seal'}");
    }

    private void review(String path, int revision) {
        api.ask(
                tester,
                "POST " + path,
                "{'revision':%d,'owner':'Ada','due':'2024-03-31','cause':'Heat','fix':'A new seal','fixedAt':'%s'}"
                        .formatted(revision, at(250)));
        api.ask(manager, "POST " + path + "/closure", "{'revision':" + (revision + 1) + ",'verification':'It held'}");
        api.ask(tester, "POST " + path + "/reopening", "{'revision':" + (revision + 2) + ",'reason':'It leaks'}");
    }

    private void group(JsonNode test, JsonNode ids) {
        String failures = "'failures':[{'testId':" + test + ",'failureId':%s}]";
        JsonNode problem = api.ask(tester, "POST problems", "{'title':'Seals'," + failures.formatted(ids.get(1)) + "}");
        api.let("problemId", problem.path("id"));
        api.ask(tester, "POST problems/{problemId}/failures", "{" + failures.formatted(ids.get(2)) + "}");
        api.let("entryId", ids.get(2));
        api.ask(tester, "DELETE problems/{problemId}/failures/{id}/{entryId}");
        review(
                "problems/{problemId}/review",
                api.ask(tester, "GET problems/{problemId}")
                        .findValue("revision")
                        .asInt());
        api.ask(tester, "GET problems?programme=Pumps");
    }

    private void read() {
        api.ask(manager, "GET review");
        api.ask(tester, "GET tests/{id}/reviews");
        api.ask(tester, "GET tests/{id}/fixes");
        api.ask(tester, "GET tests/{id}/status.pdf");
        api.ask(tester, "GET tests/{id}/life-analysis");
        api.ask(tester, "GET tests/{id}/verdict-history (once decided)");
        api.ask(tester, "GET programme-growth?programme=Pumps");
    }

    private void witness() {
        api.let(
                "recordId",
                api.ask(manager, "POST tests/{id}/records (to witness)", "{'remarks':'Reviewed'," + PASSWORD + "}")
                        .path("id"));
        String witnesses = "tests/{id}/records/{recordId}/witnesses";
        api.ask(tester, "POST " + witnesses, "{'stance':'dissent','reason':'It was cold'," + PASSWORD + "}");
        api.ask(tester, "GET " + witnesses);
        api.download(tester, "GET records/{recordId}.{format} (witnessed)", "json", "zip");
    }

    private void confirmParts() {
        api.let(
                "predictionId",
                api.ask(
                                tester,
                                "POST predictions (of real parts)",
                                "{'equipment':'Pump','library':'following-MIL-HDBK-217F','requiredMtbfHours':100}")
                        .path("id"));
        String prediction = "predictions/{predictionId}";
        api.upload(
                tester,
                "POST " + prediction + "/imports (of a bill)",
                "Reference,Value,Footprint,Qty\nC1-C100,100n,0402,100\n");
        JsonNode revision = api.ask(
                        tester, "PATCH " + prediction + " (its conditions)", "{'conditions':{'environment':'GF'}}")
                .path("revision");
        api.ask(tester, "GET " + prediction + "/suggestions");
        api.ask(
                tester,
                "POST " + prediction + "/part-types",
                "{'revision':" + revision + ",'lines':[{'line':1,'partType':'Ceramic chip capacitor (CDR)'}]}");
        api.ask(tester, "GET " + prediction + "/observations");
    }
}
