package org.acceptline.release;

import static org.acceptline.support.Rig.at;
import static org.acceptline.support.Rig.failure;
import static org.acceptline.support.Rig.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.acceptline.support.Client;
import org.acceptline.support.ServerProcess;

/**
 * What a program written against the first release does with tests, in the least role that may. It takes every entry's
 * id from an answer, and none of a tester's corrections changes a verdict.
 */
record TestsScript(Transcript api, Client tester, Client manager) {
    private static final String NOT_RELEVANT = "'classification':'non-relevant','reason':'Dropped in handling'";

    void play() throws IOException {
        createAndLog();
        correctAndRequest();
        useUnitsMetersAndTimers();
        importAndUndo();
        checkDrift();
        changeTerms();
        read("while it continues");
        beRefused();
        signAndReopen();
        readTheLab();
    }

    private void createAndLog() {
        api.let("id", api.ask(tester, "POST tests", """
                {'name':'Plotter','requiredMtbfHours':1000,'units':['A','B'],'equipment':'Plotter','programme':'Survey',
                 'contractReference':'C-1','timeZone':'Europe/Warsaw','plan':'gimrada','capHours':5000,'atCap':'refer'}""").path("id"));
        JsonNode logged = api.ask(
                tester,
                "POST tests/{id}/entries",
                batch(
                        failure("A", 10, """
                        'classification':'independent','description':'Stalled','part':'Fan','cause':'Dust',
                        'correctiveAction':'Cleaned','repairHours':1.5"""),
                        failure("A", 20, "'earliestAt':'" + at(18) + "'"),
                        failure("A", 25),
                        "{'kind':'run','unit':'A','start':'" + at(0) + "','end':'" + at(50) + "','hours':47.5}"));
        api.ask(
                manager,
                "POST tests/{id}/entries (that do not count)",
                batch(
                        failure(
                                "A",
                                11,
                                "'classification':'dependent','causedBy':"
                                        + logged.at("/ids/0").asLong()),
                        failure("A", 12, NOT_RELEVANT)));
    }

    private void correctAndRequest() {
        JsonNode logged = api.ask(
                tester,
                "POST tests/{id}/entries (to correct)",
                batch(run("B", 0, 8), failure("A", 30), failure("A", 40)));
        String corrections = "POST tests/{id}/entries/{entryId}/corrections";
        api.let("entryId", logged.at("/ids/0"));
        api.ask(tester, corrections, correction(1, run("B", 0, 6)));
        api.ask(tester, corrections + " (stale)", correction(1, run("B", 0, 5)));
        api.ask(tester, corrections + " (voiding)", correction(2, "null"));
        api.ask(tester, "GET tests/{id}/entries/{entryId}/history");

        api.let("entryId", logged.at("/ids/1"));
        api.let(
                "requestId",
                api.ask(tester, corrections + " (asking to excuse)", correction(1, failure("A", 30, NOT_RELEVANT)))
                        .path("requestId"));
        api.ask(tester, "GET tests/{id}/requests");
        api.ask(manager, "POST tests/{id}/requests/{requestId}/answer (approving)", "{'revision':1,'approve':true}");
        api.let("entryId", logged.at("/ids/2"));
        api.let(
                "requestId",
                api.ask(tester, corrections + " (asking to void)", correction(1, "null"))
                        .path("requestId"));
        api.ask(
                manager,
                "POST tests/{id}/requests/{requestId}/answer (declining)",
                "{'approve':false,'reason':'It did fail'}");
    }

    private void useUnitsMetersAndTimers() {
        api.let(
                "unitId",
                api.ask(tester, "POST tests/{id}/units", "{'units':['C','D']}").at("/ids/0"));
        api.ask(tester, "POST tests/{id}/meter-readings", """
                [{'unit':'C','at':'%s','reading':100},{'unit':'C','at':'%s','reading':120.5},
                 {'unit':'C','at':'%s','reading':0,'newMeter':true}]""".formatted(at(0), at(30), at(31)));
        api.ask(
                tester,
                "POST tests/{id}/units/{unitId}",
                "{'revision':1,'reason':'Teardown','serial':'C-1','offTestAt':'" + at(40) + "'}");
        api.ask(tester, "POST tests/{id}/timers (start)", "{'action':'start','at':'" + at(60) + "'}");
        api.ask(tester, "POST tests/{id}/timers (confirm)", "{'action':'confirm','unit':'A','at':'" + at(62) + "'}");
        api.ask(tester, "POST tests/{id}/timers (discard)", "{'action':'discard','unit':'D','at':'" + at(63) + "'}");
        api.ask(tester, "GET tests/{id}/units");
        api.ask(tester, "POST tests/{id}/timers (stop)", "{'action':'stop','at':'" + at(65) + "'}");
    }

    private void importAndUndo() {
        String file = "kind,unit,start,end,shelf\nrun,E,%s,%s,top\n".formatted(at(70), at(78));
        api.ask(tester, "POST import-mappings", "{'name':'Rig','options':{'layout':'log'},'headers':['kind','unit']}");
        api.ask(tester, "GET import-mappings");
        api.let("layout", "shifts");
        api.download(tester, "GET import-templates/{layout}.{format}", "csv", "xlsx");
        api.upload(tester, "POST tests/{id}/imports?dryRun=true", file);
        api.let(
                "importId",
                api.upload(tester, "POST tests/{id}/imports?fileName=week.csv&mapping=Rig", file)
                        .path("id"));
        api.upload(tester, "POST tests/{id}/imports (again)", file);
        api.ask(tester, "POST tests/{id}/imports/{importId}/undo", "{'reason':'The wrong file'}");
    }

    private void checkDrift() {
        String detection = "POST tests/{id}/drift-checks/{checkId}/detections/{number}/";
        api.let("number", "2");
        api.let(
                "checkId",
                api.ask(tester, "POST tests/{id}/drift-checks", """
                {'unit':'A','name':'Bias','settings':{'threshold':1},'series':[
                 {'at':'%s','difference':[0.1],'filterCovariance':[[1]],'expectedCovariance':[[4]]},
                 {'at':'%s','difference':[9],'filterCovariance':[[1]],'expectedCovariance':[[4]]}]}""".formatted(at(1), at(2)))
                        .path("id"));
        api.ask(tester, detection + "dismissal", "{'reason':'The rig was being moved'}");
        api.let(
                "checkId",
                api.upload(
                                tester,
                                "POST tests/{id}/drift-checks/imports?unit=A&name=Scale&threshold=1",
                                "time,w,P1,P2\n%s,0.1,1,4\n%s,9,1,4\n".formatted(at(3), at(4)))
                        .path("id"));
        api.ask(tester, "GET tests/{id}/drift-checks");
        api.ask(tester, detection + "confirmation", "{'part':'Gyro'}");
        api.ask(tester, "GET tests/{id}/drift-checks/{checkId}");
        api.ask(tester, "GET tests/{id}/drift-checks/{checkId}/evidence");
    }

    private void changeTerms() {
        api.ask(
                tester,
                "POST tests/{id}/settings",
                "{'revision':1,'reason':'Renamed','settings':{'name':'Plotter 2'}}");
        api.ask(
                manager,
                "POST tests/{id}/settings (no cap)",
                "{'reason':'Contract amended','settings':{'capHours':null}}");
        api.ask(manager, "POST tests/{id}/estimates", "{'stage':'final','mtbfHours':1200,'source':'Parts count'}");
        api.ask(manager, "POST tests/{id}/critical-time", "{'availableHours':2900,'reason':'Delivery date'}");
    }

    private void beRefused() {
        api.ask(tester, "POST tests/{id}/entries (overlapping)", batch(run("A", 1, 2)));
        api.ask(tester, "POST tests/{id}/entries (of an unknown kind)", "[{'kind':'picnic'}]");
        api.ask(
                tester,
                "POST tests/{id}/estimates (as a tester)",
                "{'stage':'final','mtbfHours':1,'source':'A guess'}");
        api.ask(new Client(tester.address()), "GET tests (with no token)");
        api.ask(tester, "GET tests/999999 (which is not there)");
    }

    private void signAndReopen() {
        api.let(
                "id",
                api.ask(tester, "POST tests (to sign)", "{'name':'Reader','requiredMtbfHours':100,'units':['A']}")
                        .path("id"));
        Client once = tester.with("Idempotency-Key", "rig-1");
        api.ask(once, "POST tests/{id}/entries (that accept)", batch(run("A", 0, 310), failure("A", 150)));
        api.ask(once, "POST tests/{id}/entries (repeated)", batch(run("A", 0, 310), failure("A", 150)));
        String signature = "{'password':'%s','remarks':'Witnessed','confidence':0.9,'missionHours':10,'logHead':'%s'}"
                .formatted(
                        ServerProcess.ADMIN_PASSWORD,
                        api.ask(manager, "GET tests/{id} (to sign)")
                                .path("logHead")
                                .asText());
        api.let(
                "recordId",
                api.ask(manager, "POST tests/{id}/records", signature).path("id"));
        api.download(tester, "GET records/{recordId}.{format}", "json", "pdf", "xlsx", "csv");
        api.ask(tester, "POST tests/{id}/entries (once signed)", batch(run("A", 310, 320)));
        api.ask(manager, "POST tests/{id}/reopening", "{'reason':'More hours to log'}");
        api.ask(
                manager,
                "POST tests/{id}/records (again)",
                "{'password':'" + ServerProcess.ADMIN_PASSWORD + "','remarks':'Witnessed'}");
        api.ask(tester, "GET tests/{id}/records");
        api.ask(tester, "GET tests/{id}/statistics?confidence=0.8&missionHours=10");
        read("once signed");
    }

    private void read(String when) {
        for (String below : List.of("", "/verdict", "/statistics", "/entries?voided=true", "/log", "/log?limit=1")) {
            api.ask(tester, "GET tests/{id}" + below + " (" + when + ")");
        }
        api.ask(tester, "POST tests/{id}/checks (" + when + ")");
        api.download(tester, "GET tests/{id}/draft.{format} (" + when + ")", "json");
    }

    private void readTheLab() throws IOException {
        api.let(
                "id",
                api.ask(tester, "POST tests (with a table of its own)", """
                {'name':'Under way','requiredMtbfHours':1000,'units':['A'],
                 'plan':{'accept':[2],'reject':[null,2],'discriminationRatio':3}}""").path("id"));
        // Only a test with recent hours has a pace, and so dates for its end.
        Instant now = Instant.now();
        api.ask(
                tester,
                "POST tests/{id}/entries (up to now)",
                "[{'kind':'run','unit':'A','start':'%s','end':'%s'}]".formatted(now.minus(Duration.ofDays(3)), now));
        api.ask(tester, "GET tests/{id}/statistics?missionHours=10 (under way)");
        api.download(tester, "GET tests/{id}/draft.{format}", "pdf", "xlsx", "csv");
        api.ask(tester, "GET tests");
        api.ask(tester, "GET dashboard");
        api.download(tester, "GET dashboard.{format}", "csv", "xlsx");
        api.ask(tester, "GET part-failures?programme=Survey");
        api.listen(tester, "GET events");
        api.listen(tester, "GET tests/{id}/events");
    }

    private static String batch(String... entries) {
        return "[" + String.join(",", entries) + "]";
    }

    private static String correction(int revision, String entry) {
        return "{'revision':" + revision + ",'reason':'Typed wrongly','entry':" + entry + "}";
    }
}
