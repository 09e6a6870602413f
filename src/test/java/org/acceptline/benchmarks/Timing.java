package org.acceptline.benchmarks;

import java.util.Arrays;

/** Times tasks by turns, so that the machine's moods fall on each alike. */
final class Timing {
    private Timing() {}

    /** Each task's median over the rounds, after as many rounds again to warm up. */
    static double[] medianMillis(int rounds, Runnable... tasks) {
        return Arrays.stream(millis(rounds, tasks)).mapToDouble(Timing::median).toArray();
    }

    static double median(double[] times) {
        return Arrays.stream(times).sorted().toArray()[times.length / 2];
    }

    /** Each task's times in order, after as many rounds again to warm up. */
    static double[][] millis(int rounds, Runnable... tasks) {
        double[][] millis = new double[tasks.length][2 * rounds];
        for (int round = 0; round < 2 * rounds; round++) {
            for (int task = 0; task < tasks.length; task++) {
                millis[task][round] = once(tasks[task]);
            }
        }
        return Arrays.stream(millis)
                .map(times -> Arrays.copyOfRange(times, rounds, 2 * rounds))
                .toArray(double[][]::new);
    }

    static double once(Runnable task) {
        long began = System.nanoTime();
        task.run();
        return (System.nanoTime() - began) / 1e6;
    }

    /** A number from the environment, by which a long benchmark can be cut short. */
    static double setting(String variable, double usual) {
        return Double.parseDouble(System.getenv().getOrDefault(variable, String.valueOf(usual)));
    }

    static void print(String what, double... millis) {
        System.out.printf(
                "%s: %.2f ms against %.2f ms; ratio %.2f%n", what, millis[0], millis[1], millis[0] / millis[1]);
    }
}
