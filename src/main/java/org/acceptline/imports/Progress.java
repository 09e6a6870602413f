package org.acceptline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** How far this server's running imports have got, for their pages to ask. */
@ApplicationScoped
class Progress {
    /** One import's progress. The total is 0 while it is not known. */
    static final class Job {
        private volatile String step = "Waiting for another import to finish";
        private volatile long done;
        private volatile long total;

        void begin(String next, long amount) {
            done = 0;
            total = amount;
            step = next;
        }

        void reached(long amount) {
            done = amount;
        }
    }

    record State(String step, long done, long total) {}

    private final Map<String, Job> jobs = new ConcurrentHashMap<>();

    <T> T tracking(String key, Function<Job, T> work) {
        Job job = new Job();
        jobs.put(key, job);
        try {
            return work.apply(job);
        } finally {
            jobs.remove(key, job);
        }
    }

    State of(String key) {
        Job job = jobs.get(key);
        return job == null ? new State("Working", 0, 0) : new State(job.step, job.done, job.total);
    }
}
