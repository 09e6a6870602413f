package org.acceptline.system.web;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** How far each user's long piece of work on this server has got, for their page to ask. */
@ApplicationScoped
@Path("/progress")
public class Progress {
    /** One piece of work. The total is 0 while it is not known. */
    public static final class Job {
        private volatile String step = "Waiting for other work to finish";
        private volatile long done;
        private volatile long total;

        public void begin(String next, long amount) {
            done = 0;
            total = amount;
            step = next;
        }

        public void reached(long amount) {
            done = amount;
        }
    }

    record State(String step, long done, long total) {}

    @Inject
    CurrentRequest current;

    private final Map<Long, Job> jobs = new ConcurrentHashMap<>();

    public <T> T tracking(Function<Job, T> work) {
        long account = current.actor().accountId();
        Job job = new Job();
        jobs.put(account, job);
        try {
            return work.apply(job);
        } finally {
            jobs.remove(account, job);
        }
    }

    @GET
    @RolesAllowed(Role.READS)
    @Produces(MediaType.APPLICATION_JSON)
    public State state() {
        Job job = jobs.get(current.actor().accountId());
        return job == null ? new State("Working", 0, 0) : new State(job.step, job.done, job.total);
    }
}
