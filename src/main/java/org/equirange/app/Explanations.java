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

    /** For the page, which logs an unforeseen failure. */
    public static Refusal of(Throwable failure) {
        return known(failure).orElseGet(() -> {
            Logger.getLogger(Explanations.class.getName()).log(Level.SEVERE, "Unexpected failure", failure);
            return new Refusal(
                    Refusal.Fault.MACHINE,
                    "Unexpected failure: "
                            + failure.toString().lines().findFirst().orElse("")
                            + ". \"equirange serve --verbose\" prints the details.",
                    failure);
        });
    }
}
