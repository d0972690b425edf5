package org.equirange.app.workspace;

import org.equirange.store.connection.Failures;
import org.equirange.support.Refusal;

/** Any failure as something to tell a user. */
public final class Explanations {
    private Explanations() {}

    public static Refusal of(Throwable failure) {
        return Failures.explain(failure).orElseGet(() -> {
            java.util.logging.Logger.getLogger(Explanations.class.getName())
                    .log(java.util.logging.Level.SEVERE, "Unexpected failure", failure);
            return new Refusal(
                    Refusal.Fault.MACHINE,
                    "Unexpected failure: "
                            + failure.toString().lines().findFirst().orElse("")
                            + ". \"equirange serve --verbose\" prints the details.",
                    failure);
        });
    }
}
