package org.acceptline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import org.acceptline.support.Client;

/** One kept-alive HTTP connection that costs little, as pgbench's client does: both share the cores with what they measure. */
final class Wire implements java.io.Closeable {
    private final Socket socket;
    private final InputStream in;
    private final String headers;

    Wire(Client client) throws IOException {
        URI address = URI.create(client.address());
        socket = new Socket(address.getHost(), address.getPort());
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(60_000);
        in = new BufferedInputStream(socket.getInputStream());
        headers = " HTTP/1.1\r\nHost: " + address.getAuthority() + "\r\nAuthorization: "
                + client.headers().get("Authorization") + "\r\n";
    }

    /** Sends ASCII, and reads the answer's headers. Gives the length of its body. */
    int begin(String method, String path, String body, int status) throws IOException {
        socket.getOutputStream()
                .write((method + " " + path + headers + "Content-Length: " + body.length() + "\r\n\r\n" + body)
                        .getBytes(UTF_8));
        String first = line();
        if (!first.startsWith("HTTP/1.1 " + status)) {
            throw new AssertionError(path + ": " + first);
        }
        int length = 0;
        for (String header = line(); !header.isEmpty(); header = line()) {
            if (header.regionMatches(true, 0, "content-length:", 0, 15)) {
                length = Integer.parseInt(header.substring(15).strip());
            }
        }
        return length;
    }

    void exchange(String method, String path, String body, int status) {
        try {
            int length = begin(method, path, body, status);
            if (length > 0) {
                in.skipNBytes(length);
                return;
            }
            for (int chunk = -1; chunk != 0; in.skipNBytes(chunk + 2L)) {
                chunk = Integer.parseInt(line(), 16);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new java.io.EOFException();
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
