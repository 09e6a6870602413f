package org.acceptline.system.host;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A reason that a command cannot go on, printed as it is and with no stack trace. */
public final class CommandFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CommandFailure(String message) {
        super(message);
    }

    public CommandFailure(String message, Throwable cause) {
        super(message, cause);
    }

    /** The reason to give for a file that a command was given and cannot read. */
    public static String cannotRead(Path file, IOException cause) {
        return "Cannot read " + file + ": "
                + (cause instanceof NoSuchFileException ? "there is no such file." : cause.getMessage());
    }
}
