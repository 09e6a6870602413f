package org.acceptline.benchmarks;

import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.acceptline.support.Client;
import org.acceptline.support.Rig;
import org.acceptline.support.ServerProcess;

/** What logging a run costs under four criteria, against a plain test and against a short log. The logs are simulated. */
public final class CriteriaBenchmark {

    private static final int ROUNDS = 1000;
    private static final int UNITS = 10;
    private static final String PLAIN = "'requiredMtbfHours':10000000,'capHours':null";
    private static final String FOUR = "'period':{'hours':50000},'criteria':[{'kind':'availability','least':0.5},"
            + "{'kind':'downtime','mostHours':1000000},{'kind':'longest-outage','mostHours':6},{'kind':'failures','most':5}]";

    private CriteriaBenchmark() {}

    public static void main(String[] args) throws Exception {
        try (ServerProcess server = ServerProcess.ready(
                ServerProcess.settings(Files.createTempDirectory(ServerProcess.scratch(), "criteria")))) {
            Client client = server.admin();
            try (Wire wire = new Wire(client)) {
                double[] millis = Timing.medianMillis(
                        ROUNDS,
                        logging(client, wire, PLAIN, 100),
                        logging(client, wire, FOUR, 100),
                        logging(client, wire, FOUR, 100_000));
                System.out.printf(
                        "A run under four criteria against one on a plain test: %.2f ms against %.2f ms; ratio %.2f%n",
                        millis[1], millis[0], millis[1] / millis[0]);
                System.out.printf(
                        "The same, 100,000 entries against 100: %.2f ms against %.2f ms; ratio %.2f%n",
                        millis[2], millis[1], millis[2] / millis[1]);
            }
        }
    }

    /** The units log in turn. Each runs for nine tenths of each hour, so there is down time between all their runs. */
    private static Runnable logging(Client client, Wire wire, String terms, int entries) {
        Rig test = Rig.create(client, terms + ",'units':['U0..U" + (UNITS - 1) + "']");
        for (int from = 0; from < entries; from += 10_000) {
            test.log(IntStream.range(from, Math.min(entries, from + 10_000))
                    .mapToObj(CriteriaBenchmark::run)
                    .toArray(String[]::new));
        }
        AtomicInteger next = new AtomicInteger(entries);
        return () -> wire.exchange(
                "POST",
                "/api/v1/" + test.path() + "/entries",
                "[" + run(next.getAndIncrement()).replace('\'', '"') + "]",
                201);
    }

    private static String run(int number) {
        int hour = number / UNITS;
        return Rig.run("U" + number % UNITS, hour, hour + 0.9);
    }
}
