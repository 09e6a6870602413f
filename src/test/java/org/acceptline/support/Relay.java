package org.acceptline.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.acceptline.system.host.Background;
import org.apache.commons.io.IOUtils;

/** A loopback port that passes connections on to another, and can be cut. */
public final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool(Background.named("relay"));
    private final AtomicInteger roundTrips = new AtomicInteger();
    private volatile boolean cut;

    public Relay(int targetPort) throws IOException {
        threads.execute(() -> {
            try {
                while (true) {
                    Socket client = listener.accept();
                    if (cut) {
                        client.close();
                    } else {
                        Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort);
                        AtomicBoolean asked = new AtomicBoolean();
                        pass(client, target, () -> asked.set(true));
                        pass(target, client, () -> roundTrips.addAndGet(asked.getAndSet(false) ? 1 : 0));
                    }
                }
            } catch (IOException closed) {
                cut();
            }
        });
    }

    private void pass(Socket from, Socket to, Runnable beforeEachPiece) throws IOException {
        from.setTcpNoDelay(true);
        sockets.add(from);
        threads.execute(() -> {
            try {
                byte[] piece = new byte[8192];
                for (int length = from.getInputStream().read(piece);
                        length >= 0;
                        length = from.getInputStream().read(piece)) {
                    beforeEachPiece.run();
                    to.getOutputStream().write(piece, 0, length);
                }
            } catch (IOException cutOff) {
                IOUtils.closeQuietly(from);
            }
            IOUtils.closeQuietly(to);
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** How often an answer has begun to come, on any connection. */
    public int roundTrips() {
        return roundTrips.get();
    }

    public void cut() {
        cut = true;
        sockets.forEach(IOUtils::closeQuietly);
    }

    public void mend() {
        cut = false;
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
