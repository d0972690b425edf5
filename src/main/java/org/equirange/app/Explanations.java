package org.equirange.app;

import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.equirange.store.connection.Failures;
import org.equirange.support.Refusal;

/** Any failure as something to tell a user. */
public final class Explanations {
    private Explanations() {}

    /** Empty for a failure that nobody foresaw. */
    public static Optional<Refusal> known(Throwable failure) {
        return Failures.explain(failure);
    }

    /** Names a failure that nobody foresaw. The advice, on how to see its details, follows at once. */
    public static Refusal unforeseen(Throwable failure, String advice) {
        String line = failure.toString().lines().findFirst().orElse("");
        return Refusal.machine("Unexpected failure: " + line + advice, failure);
    }

    /** For the page, which logs an unforeseen failure. */
    public static Refusal of(Throwable failure) {
        return known(failure).orElseGet(() -> {
            Logger.getLogger(Explanations.class.getName()).log(Level.SEVERE, "Unexpected failure", failure);
            return unforeseen(failure, ". \"equirange serve --verbose\" prints the details.");
        });
    }
}
