package org.acceptline.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** The jar's classes, parsed once, which halves the time that a server takes to start. */
final class ClassArchive {
    /** Making it takes as long as six starts save, so a run of chosen tests goes without. */
    private static final boolean IS_WORTH_MAKING = System.getProperty("it.test") == null;

    private ClassArchive() {}

    /** The JVM's options. While one fork makes the archive, the other waits. */
    static synchronized List<String> options(Path jar) throws IOException {
        Path archive = ServerProcess.scratch().resolve("classes.jsa");
        try (FileChannel lock = FileChannel.open(
                archive.resolveSibling("classes.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (IS_WORTH_MAKING && !isMadeFrom(archive, jar)) {
                make(archive);
            }
        }
        return isMadeFrom(archive, jar) ? List.of("-XX:SharedArchiveFile=" + archive) : List.of();
    }

    private static boolean isMadeFrom(Path archive, Path jar) throws IOException {
        return Files.exists(archive)
                && Files.getLastModifiedTime(archive).compareTo(Files.getLastModifiedTime(jar)) > 0;
    }

    private static void make(Path archive) throws IOException {
        Path partial = archive.resolveSibling("classes.partial");
        assertThat(ServerProcess.rehearseWith("-XX:ArchiveClassesAtExit=" + partial))
                .as("the rehearsal")
                .isZero();
        if (Files.exists(partial)) {
            Files.move(partial, archive, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
