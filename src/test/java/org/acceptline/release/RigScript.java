package org.acceptline.release;

import static org.acceptline.support.Beats.running;
import static org.acceptline.support.Beats.stopped;
import static org.acceptline.support.Rig.at;
import static org.acceptline.support.Rig.failure;
import static org.acceptline.support.Rig.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.acceptline.support.Client;

/** What a program written against the second release does at a rig, and with usage, stress, trials and lots. */
record RigScript(Transcript api, Client tester, Client manager) {
    private static final String HOT =
            "'acceleration':{'model':'arrhenius','activationEnergyEv':0.7,'use':{'celsius':40},'test':{'celsius':70}}";

    void play() {
        beat();
        stopAndSwap();
        correctMany();
        countUsage();
        countTrials();
        plan();
    }

    private void create(String why, String members) {
        api.let(
                "id",
                api.ask(tester, "POST tests (" + why + ")", "{'name':'At the rig','programme':'Rigs'," + members + "}")
                        .path("id"));
    }

    private void read(String when) {
        for (String below : List.of("", "/verdict", "/units", "/unit-states", "/entries", "/log")) {
            api.ask(tester, "GET tests/{id}" + below + " (" + when + ")");
        }
    }

    private void beat() {
        create("for beats", "'requiredMtbfHours':1000,'units':['A','B'],'longestGapMinutes':15");
        String beats = "POST tests/{id}/heartbeats";
        api.ask(tester, beats, "[" + running("A", 0, 70) + "," + running("B", 0, 5) + "]");
        api.ask(tester, beats + " (after a gap)", "[" + running("B", 40, 45) + "," + stopped("B", 46) + "]");
        api.ask(tester, beats + " (repeated)", "[" + running("A", 10) + "]");
        api.ask(tester, beats + "?dryRun=true", "[" + stopped("A", 71) + "]");
        api.ask(tester, "GET tests/{id}/gaps");
        read("while a rig beats");
    }

    private void stopAndSwap() {
        create("for timers", "'requiredMtbfHours':1000,'units':['U1..U4']");
        String timers = "POST tests/{id}/timers";
        api.ask(
                tester,
                "POST tests/{id}/shifts",
                "{'units':['U1..U4'],'start':'%s','end':'%s','hours':7.5,'description':'Days'}"
                        .formatted(at(0), at(8)));
        api.ask(tester, timers + " (of a set)", "{'action':'start','units':['U1..U4'],'at':'" + at(10) + "'}");
        api.ask(tester, "POST tests/{id}/outages", "{'at':'" + at(12) + "','reason':'Power cut'}");
        api.ask(tester, timers + " (after an outage)", "{'action':'start','units':['U1..U3'],'at':'" + at(13) + "'}");
        api.ask(tester, "GET tests/{id}/outages");
        api.ask(
                tester,
                "POST tests/{id}/entries (that stop a unit)",
                "[" + failure("U1", 15, "'stopsUnit':true") + "]");
        api.ask(tester, "POST tests/{id}/swaps", "{'unit':'U2','spare':'S1','at':'" + at(16) + "','reason':'Worn'}");
        JsonNode units = api.ask(tester, "GET tests/{id}/units (after a swap)");
        api.let("unitId", units.at("/items/2/id"));
        String unit = "tests/{id}/units/{unitId}/";
        api.ask(tester, "POST " + unit + "off-test", "{'at':'" + at(17) + "','reason':'Inspection'}");
        api.ask(tester, "POST " + unit + "return", "{'at':'" + at(18) + "','reason':'Inspected'}");
        api.ask(
                tester,
                "POST " + unit + "off-test (that is over)",
                "{'at':'%s','until':'%s','reason':'Lent out'}".formatted(at(20), at(21)));
        api.ask(tester, "POST " + unit + "off-test/withdrawal", "{'at':'" + at(20) + "','reason':'Another unit'}");
        api.ask(tester, "GET " + unit + "history");
        api.let("unitId", units.at("/items/0/id"));
        api.ask(tester, "GET " + unit + "history (under repair)");
        api.let("unitId", units.at("/items/1/id"));
        api.ask(tester, "GET " + unit + "history (swapped out)");
        read("while a timer runs");
        api.ask(tester, timers + " (at the decision)", "{'action':'stop','atDecision':true}");
        api.ask(tester, "GET tests/{id}/verdict-history");
    }

    private void correctMany() {
        create(
                "with conditions",
                "'requiredMtbfHours':1000,'units':['A','B'],'conditions':{'leastUnits':2,'burnIn':true}");
        api.ask(manager, "POST tests/{id}/table-checks", "{'against':'Annex C'}");
        api.ask(
                tester,
                "POST tests/{id}/shifts (in burn-in)",
                "{'units':['A'],'start':'%s','end':'%s','phase':'burn-in'}".formatted(at(0), at(4)));
        long run = api.ask(tester, "POST tests/{id}/entries (to move)", "[" + run("A", 10, 20) + "]")
                .at("/ids/0")
                .asLong();
        String many = "POST tests/{id}/corrections";
        String body = "{'reason':'Typed wrongly','entries':[{'id':" + run + ",'revision':%d}],%s}";
        api.ask(tester, many + " (shifting)", body.formatted(1, "'action':'shift','hours':-1"));
        api.ask(tester, many + " (moving)", body.formatted(2, "'action':'move','unit':'B'"));
        api.ask(tester, many + " (voiding)", body.formatted(3, "'action':'void'"));
        read("with burn-in");
        api.let(
                "id",
                api.ask(tester, "POST tests/{id}/copies", "{'name':'Next lot','units':['C','D']}")
                        .path("id"));
        api.ask(tester, "GET lots?programme=Rigs");
        api.ask(tester, "PUT tests/{id}/archive", "{'archived':true}");
        api.ask(tester, "POST tests/{id}/entries (once archived)", "[" + run("C", 0, 1) + "]");
    }

    private void countUsage() {
        create("of usage under stress", "'measure':'cycles','requiredMtbf':1000000,'units':['A','B']," + HOT);
        api.ask(tester, "POST tests/{id}/entries (of usage)", """
                [{'kind':'run','unit':'A','start':'%s','end':'%s','usage':5000,'stress':{'celsius':65}},
                 {'kind':'failure','unit':'A','counter':4000}]""".formatted(at(0), at(8)));
        api.ask(tester, "POST tests/{id}/heartbeats (with counters)", """
                [{'unit':'B','at':'%s','running':true,'counter':10},{'unit':'B','at':'%s','running':false,'counter':90}]""".formatted(at(0), at(0.1)));
        api.ask(tester, "GET tests/{id}/statistics (of usage)");
        read("of usage");
    }

    private void countTrials() {
        create("of trials", "'measure':'trials','plan':'success-run:0.95:0.95','units':['A']");
        api.ask(
                tester,
                "POST tests/{id}/entries (of trials)",
                "[{'kind':'trials','unit':'A','at':'" + at(1) + "','passed':20}," + failure("A", 2) + "]");
        api.ask(tester, "GET tests/{id}/statistics (of trials)");
        read("of trials");
        api.ask(
                tester,
                "POST tests/{id}/copies (for a retest)",
                "{'name':'Again','units':['A'],'retest':{'fix':'A stronger spring'}}");
    }

    private void plan() {
        api.ask(
                tester,
                "POST calculations/trial-plan",
                "{'goodFailureChance':0.02,'badFailureChance':0.2,'producerRisk':0.1,'consumerRisk':0.1}");
        api.ask(
                tester,
                "POST calculations/plans-that-fit",
                "{'requiredMtbfHours':5000,'confidence':0.9,'units':10,'days':56,'perDay':24," + HOT + "}");
    }
}
