package org.acceptline.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;

/** A server's clock, which runs on from wherever a test sets it. Closing it puts it right, as a shared server needs. */
public final class ServerClock implements AutoCloseable {
    static final String PROPERTY = "acceptline.clockForTests";

    private final Path file;
    private final ByteBuffer shift;

    public ServerClock() {
        try {
            file = Files.createTempFile(ServerProcess.scratch(), "clock", "");
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
                shift = channel.map(FileChannel.MapMode.READ_WRITE, 0, Long.BYTES);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The option by which a server's JVM reads this clock. */
    String option() {
        return "-D" + PROPERTY + "=" + file;
    }

    Path file() {
        return file;
    }

    public Instant now() {
        return Instant.now().plusMillis(shift.getLong(0));
    }

    public ServerClock set(Instant now) {
        return advance(Duration.between(now(), now));
    }

    public ServerClock advance(Duration by) {
        shift.putLong(0, shift.getLong(0) + by.toMillis());
        return this;
    }

    @Override
    public void close() {
        shift.putLong(0, 0);
    }
}
