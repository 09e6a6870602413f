package org.acceptline.system.host;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** The system's time plus the milliseconds in a file's eight bytes. The file is mapped, so a change holds at once. */
final class ShiftedClock extends Clock {
    private final ByteBuffer shift;
    private final ZoneId zone;

    private ShiftedClock(ByteBuffer shift, ZoneId zone) {
        this.shift = shift;
        this.zone = zone;
    }

    static Clock by(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return new ShiftedClock(channel.map(FileChannel.MapMode.READ_ONLY, 0, Long.BYTES), ZoneOffset.UTC);
        }
    }

    @Override
    public Instant instant() {
        return Instant.now().plusMillis(shift.getLong(0));
    }

    @Override
    public ZoneId getZone() {
        return zone;
    }

    @Override
    public Clock withZone(ZoneId other) {
        return new ShiftedClock(shift, other);
    }
}
