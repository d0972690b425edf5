package org.equirange.support;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.AccessDeniedException;
import org.jspecify.annotations.Nullable;

/** Ends a command for a cause that the user can mend. Its message is complete, so no stack trace is shown. */
public final class Refusal extends RuntimeException {
    /** What was at fault, with the exit code that says so. */
    public enum Fault {
        MACHINE(1),
        USAGE(2),
        INPUT(3),
        DATABASE(5),
        ALARM(6);

        private final int exitCode;

        Fault(int exitCode) {
            this.exitCode = exitCode;
        }

        public int exitCode() {
            return exitCode;
        }
    }

    private final Fault kind;

    public Refusal(Fault kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    /** A bad command or setting. */
    public static Refusal usage(String message) {
        return new Refusal(Fault.USAGE, message, null);
    }

    /** Unusable input. */
    public static Refusal input(String message) {
        return new Refusal(Fault.INPUT, message, null);
    }

    /** A file that could not be read. */
    public static Refusal unreadable(String file, Exception cause) {
        String why = cause instanceof AccessDeniedException
                ? "permission is denied"
                : requireNonNullElse(cause.getMessage(), "it ends too early");
        return new Refusal(
                Fault.INPUT, file + " cannot be read: " + why + ". Check the file, or export it again.", cause);
    }

    public Fault kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
