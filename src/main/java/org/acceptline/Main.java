package org.acceptline;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.List;
import org.acceptline.platform.CommandFailure;
import org.acceptline.platform.Server;

/** The words that {@code bin/run} and the packaged jar take. */
@QuarkusMain
public final class Main {
    private static final String USAGE = """
            Usage: bin/run [COMMAND]
              (none)   start the server
              demo     start the server, and load the example tests once""";

    private Main() {}

    public static void main(String[] args) {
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
        } else if (words.equals(List.of("help")) || words.equals(List.of("--help"))) {
            System.out.println(USAGE);
        } else {
            throw new CommandFailure("Unknown command: " + String.join(" ", words) + "\n" + USAGE);
        }
    }
}
