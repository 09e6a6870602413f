package org.acceptline.benchmarks;

import java.util.Arrays;

/** Times tasks by turns, so that the machine's moods fall on each alike. */
final class Timing {
    private Timing() {}

    /** Each task's median over the rounds, after as many rounds again to warm up. */
    static double[] medianMillis(int rounds, Runnable... tasks) {
        double[][] millis = new double[tasks.length][2 * rounds];
        for (int round = 0; round < 2 * rounds; round++) {
            for (int task = 0; task < tasks.length; task++) {
                long began = System.nanoTime();
                tasks[task].run();
                millis[task][round] = (System.nanoTime() - began) / 1e6;
            }
        }
        return Arrays.stream(millis)
                .mapToDouble(times -> Arrays.stream(times).skip(rounds).sorted().toArray()[rounds / 2])
                .toArray();
    }
}
