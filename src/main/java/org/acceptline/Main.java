package org.acceptline;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.acceptline.system.backup.Backup;
import org.acceptline.system.backup.Restore;
import org.acceptline.system.host.CommandFailure;
import org.acceptline.system.startup.Rehearsal;
import org.acceptline.system.startup.Server;
import org.acceptline.tracker.record.Verifier;

/** The words that {@code bin/run} and the packaged jar take. */
@QuarkusMain
public final class Main {
    private static final String USAGE = """
            Usage: bin/run [COMMAND]
              (none)                             start the server
              demo                               start the server, and load the example tests once
              backup FILE                        write everything to one file; the server can be running
              restore FILE [--keep-broken-logs]  read a backup into an empty database
              verify FILE [--fingerprint HEX]    check a signed record's JSON or ZIP; needs no server or database
              rehearse                           start and stop a throwaway server, to make a class archive
              --version                          print the version""";

    private Main() {}

    public static void main(String[] args) {
        // The JDBC driver logs before Quarkus starts, and the first logger fixes which manager is used.
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        try {
            run(List.of(args));
        } catch (CommandFailure failure) {
            System.err.println(failure.getMessage());
            System.exit(1);
        }
    }

    private static void run(List<String> words) {
        if (words.isEmpty() || words.equals(List.of("demo"))) {
            System.setProperty("acceptline.demo", String.valueOf(!words.isEmpty()));
            Server.serve();
        } else if (words.get(0).equals("backup")) {
            System.out.println(Backup.write(onlyFile(words.subList(1, words.size()))));
        } else if (words.get(0).equals("restore")) {
            List<String> rest = new ArrayList<>(words.subList(1, words.size()));
            boolean keepBroken = rest.remove("--keep-broken-logs");
            System.out.println(Restore.read(onlyFile(rest), keepBroken));
        } else if (words.get(0).equals("verify")) {
            System.out.println(verify(new ArrayList<>(words.subList(1, words.size()))));
        } else if (words.equals(List.of("rehearse"))) {
            Rehearsal.run();
        } else if (words.equals(List.of("--version"))) {
            System.out.println("Acceptline " + Main.class.getPackage().getImplementationVersion());
        } else if (words.equals(List.of("help")) || words.equals(List.of("--help"))) {
            System.out.println(USAGE);
        } else {
            throw new CommandFailure("Unknown command: " + String.join(" ", words) + "\n" + USAGE);
        }
    }

    private static String verify(List<String> words) {
        String fingerprint = null;
        int option = words.indexOf("--fingerprint");
        if (option >= 0 && option + 1 < words.size()) {
            fingerprint = words.remove(option + 1);
            words.remove(option);
        }
        return Verifier.verify(onlyFile(words), fingerprint);
    }

    private static Path onlyFile(List<String> words) {
        if (words.size() != 1 || words.get(0).startsWith("--")) {
            throw new CommandFailure(USAGE);
        }
        return Path.of(words.get(0));
    }
}
