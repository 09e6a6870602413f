package org.acceptline.support;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

public final class Waiting {
    private Waiting() {}

    /** Polls for up to two minutes. A refused connection counts as not yet. */
    public static void until(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!holds(condition)) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("Gave up waiting for " + what);
            }
            java.util.concurrent.locks.LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
        }
    }

    private static boolean holds(BooleanSupplier condition) {
        try {
            return condition.getAsBoolean();
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    /** Starts the tasks together and gives their results in order. */
    public static <T> List<T> together(int count, IntFunction<T> task) {
        ExecutorService pool = Executors.newFixedThreadPool(count);
        try {
            CompletableFuture<Void> go = new CompletableFuture<>();
            List<CompletableFuture<T>> results = IntStream.range(0, count)
                    .mapToObj(i -> go.thenApplyAsync(ignored -> task.apply(i), pool))
                    .toList();
            go.complete(null);
            return results.stream().map(CompletableFuture::join).toList();
        } finally {
            pool.shutdown();
        }
    }
}
