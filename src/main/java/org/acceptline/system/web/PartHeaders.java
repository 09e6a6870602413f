package org.acceptline.system.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import org.acceptline.core.input.Refusal;

/**
 * A multipart body that is refused once its parts' headers are too long. Quarkus's parser holds them in memory, and has no
 * limit of its own (CVE-2026-16308).
 */
final class PartHeaders extends InputStream {
    /** For all the parts together. A field's headers take about 60 bytes. */
    static final int MOST_BYTES = 1 << 20;

    private static final String BLANK_LINE = "\r\n\r\n";

    private final InputStream body;
    private final String delimiter;
    private boolean inHeaders;
    private long headerBytes;

    /** The end of what has been read, in which the next delimiter or blank line may have begun. */
    private String rest = "";

    PartHeaders(InputStream body, String boundary) {
        this.body = body;
        delimiter = "--" + new String(boundary.getBytes(US_ASCII), ISO_8859_1);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        int count = body.read(bytes, from, length);
        if (count > 0) {
            follow(rest + new String(bytes, from, count, ISO_8859_1));
        }
        return count;
    }

    private void follow(String text) {
        int at = 0;
        for (int found = text.indexOf(awaited()); found >= 0; found = text.indexOf(awaited(), at)) {
            at = pass(at, found + awaited().length());
            inHeaders = !inHeaders;
        }
        rest = text.substring(pass(at, Math.max(at, text.length() - awaited().length())));
    }

    private String awaited() {
        return inHeaders ? BLANK_LINE : delimiter;
    }

    private int pass(int from, int to) {
        headerBytes += inHeaders ? to - from : 0;
        if (headerBytes > MOST_BYTES) {
            throw Refusal.tooLarge("", "The form is too large: the headers of its parts are over 1 MB.");
        }
        return to;
    }

    @Override
    public void close() throws IOException {
        body.close();
    }
}
