package org.equirange.store.connection;

import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** A fault in a database's contents. It is the cause of the refusal that tells the user. */
public final class Damage extends RuntimeException {
    private Damage(String finding, @Nullable Throwable cause) {
        super(finding, cause);
    }

    /** The refusal for a damaged database, with the way back. */
    static Refusal refusal(String database, String finding, @Nullable Throwable cause) {
        return Failures.refusal(
                database + " is damaged: " + finding
                        + ". Keep it as it is, load the last backup into a new database with"
                        + " \"equirange restore FILE --db NEW\", and use that one from now on. Without a backup, give --db a new"
                        + " database; \"equirange verify\" names the runs that are affected.",
                new Damage(finding, cause));
    }
}
