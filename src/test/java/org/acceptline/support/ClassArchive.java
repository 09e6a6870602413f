package org.acceptline.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** The jar's classes, parsed once, which halves the time that a server takes to start. */
final class ClassArchive {
    /** Making it takes as long as six starts save, so a run of one test class goes without. */
    private static final int STARTS_WITHOUT = 3;

    private static final AtomicInteger STARTS = new AtomicInteger();

    private ClassArchive() {}

    /** The JVM's options. While one fork makes the archive, the other carries on without it. */
    static List<String> options(Path jar) throws IOException {
        Path archive = ServerProcess.scratch().resolve("classes.jsa");
        if (!isMadeFrom(archive, jar) && STARTS.incrementAndGet() == STARTS_WITHOUT) {
            make(archive);
        }
        return isMadeFrom(archive, jar) ? List.of("-XX:SharedArchiveFile=" + archive) : List.of();
    }

    private static boolean isMadeFrom(Path archive, Path jar) throws IOException {
        return Files.exists(archive)
                && Files.getLastModifiedTime(archive).compareTo(Files.getLastModifiedTime(jar)) > 0;
    }

    private static void make(Path archive) throws IOException {
        Path partial = archive.resolveSibling("classes.partial");
        try (FileChannel file = FileChannel.open(
                        archive.resolveSibling("classes.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock lock = file.tryLock()) {
            if (lock == null) {
                return;
            }
            assertThat(ServerProcess.rehearseWith("-XX:ArchiveClassesAtExit=" + partial))
                    .as("the rehearsal")
                    .isZero();
            if (Files.exists(partial)) {
                Files.move(partial, archive, StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }
}
