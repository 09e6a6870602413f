package org.acceptline.system.host;

import java.util.concurrent.ThreadFactory;

/** Threads that work beside the requests, and do not keep the server from stopping. */
public final class Background {
    private Background() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
