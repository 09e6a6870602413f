package org.acceptline.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Optional;

/**
 * Ports for the servers that tests start. They lie below those that the system hands out, so nothing else is given one
 * while its server starts or restarts. Each JVM has a block, which it holds by listening on the first.
 */
public final class Ports {
    private static final int FIRST = 20_000;
    private static final int LAST = 32_000;
    private static final int BLOCK = 500;

    private static final ServerSocket CLAIM = claim();
    private static int given;

    private Ports() {}

    public static synchronized int free() {
        while (++given < BLOCK) {
            int port = CLAIM.getLocalPort() + given;
            try (ServerSocket probe = listenOn(port).orElse(null)) {
                if (probe != null) {
                    return port;
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        throw new IllegalStateException("This JVM has used all " + BLOCK + " of its ports.");
    }

    private static ServerSocket claim() {
        for (int port = FIRST; port < LAST; port += BLOCK) {
            Optional<ServerSocket> claim = listenOn(port);
            if (claim.isPresent()) {
                return claim.get();
            }
        }
        throw new IllegalStateException("No block of ports is free between " + FIRST + " and " + LAST + ".");
    }

    private static Optional<ServerSocket> listenOn(int port) {
        try {
            return Optional.of(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
        } catch (IOException taken) {
            return Optional.empty();
        }
    }
}
