package org.acceptline.system.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.acceptline.system.host.Folders;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** The PostgreSQL programs that ship inside the jar, unpacked once into the data folder. */
final class PostgresPrograms {
    private static final String VERSION = "17.10";

    /** How Windows ends a program that needs a DLL which is missing, or too old to have what it calls. */
    private static final Set<Integer> MISSING_LIBRARY = Set.of(0xC0000135, 0xC0000139);

    /** PostgreSQL's programs start each other through a shell, with paths in double quotes, where it reads these. */
    private static final Pattern READ_BY_A_SHELL = Pattern.compile("[$`\"\\\\]");

    private final Path home;
    private final Path output;

    PostgresPrograms(Path dataFolder) throws IOException {
        home = dataFolder.resolve("postgresql-" + VERSION);
        output = dataFolder.resolve("last-command.log");
        if (!Files.isDirectory(home)) {
            Path unfinished = dataFolder.resolve("unpacking");
            Folders.delete(unfinished);
            unpack(unfinished);
            Files.move(unfinished, home, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** It finds the server by its own whole path, so it is run from a copy if a shell would misread that. */
    void initdb(String... arguments) throws IOException {
        if (!isMisread()) {
            run("initdb", arguments);
            return;
        }
        Path elsewhere = Files.createTempDirectory("acceptline-initdb");
        try {
            new PostgresPrograms(elsewhere).run("initdb", arguments);
        } finally {
            Folders.delete(elsewhere);
        }
    }

    /** The paths go as relative ones, which keeps the data folder's name from the shell. */
    void start(Path cluster, Path log, String options) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "start",
                "--wait",
                "--timeout=600",
                "--pgdata=" + home.relativize(cluster),
                "--log=" + home.relativize(log),
                "-o",
                options));
        if (isMisread()) {
            arguments.addAll(List.of("-p", "bin/postgres"));
        }
        run("pg_ctl", arguments.toArray(String[]::new));
    }

    private boolean isMisread() throws IOException {
        return !Folders.system().equals("windows")
                && READ_BY_A_SHELL.matcher(home.toRealPath().toString()).find();
    }

    /** Runs one of them to its end; its last words are in the exception if it fails. */
    void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        if (Folders.system().equals("linux") && new com.sun.security.auth.module.UnixSystem().getUid() == 0) {
            // PostgreSQL refuses to run as root. In a user namespace of its own it is not.
            command.addAll(List.of("unshare", "-U"));
        }
        command.add(home.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("PG") || name.startsWith("ACCEPTLINE_"));
        builder.environment().put("LC_ALL", "C");
        int exitCode = builder.start().onExit().join().exitValue();
        if (exitCode != 0) {
            throw new IOException(explain(program, exitCode, new String(Files.readAllBytes(output), UTF_8)));
        }
    }

    static String explain(String program, int exitCode, String output) {
        String said = output.strip().replaceAll("\\s+", " ");
        if (MISSING_LIBRARY.contains(exitCode)) {
            return "it needs the Microsoft Visual C++ Redistributable for x64 (vc_redist.x64.exe). Install the latest one, or set ACCEPTLINE_DB_URL";
        } else if (said.startsWith("unshare")) {
            return "as root it needs user namespaces (" + said + "). Run as another user, or set ACCEPTLINE_DB_URL";
        }
        return program + (said.isEmpty() ? " ended with code " + exitCode + ", and said nothing" : " said: " + said);
    }

    /** Those that earlier releases unpacked. None of them may be running. */
    void deleteOlder() throws IOException {
        try (DirectoryStream<Path> all =
                Files.newDirectoryStream(requireNonNull(home.getParent()), "postgresql-17.*")) {
            for (Path programs : all) {
                if (!programs.equals(home) && Files.isDirectory(programs.resolve("bin"))) {
                    Folders.delete(programs);
                }
            }
        }
    }

    private static void unpack(Path target) throws IOException {
        String architecture = System.getProperty("os.arch");
        String archive = "/postgres-" + Folders.system() + "-"
                + switch (architecture) {
                    case "amd64" -> "x86_64";
                    case "aarch64" -> "arm_64";
                    default -> architecture;
                }
                + ".txz";
        InputStream packed = PostgresPrograms.class.getResourceAsStream(archive);
        if (packed == null) {
            throw new IOException(
                    "none is included for " + Folders.system() + " on " + architecture + ". Set ACCEPTLINE_DB_URL");
        }
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(packed)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path file = entry.resolveIn(target);
                Files.createDirectories(entry.isDirectory() ? file : requireNonNull(file.getParent()));
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (!entry.isDirectory()) {
                    Files.copy(tar, file);
                    file.toFile().setExecutable(true);
                    Folders.sync(file);
                }
            }
        }
    }
}
