package org.equirange.study;

import org.equirange.pricing.Examination;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;

/**
 * A test whose settings or files were refused. It fails with that cause, and the study's other tests still run.
 *
 * @param title as the study gives it; else ""
 */
public record UnreadTest(String key, String title, String cause) implements Method {
    @Override
    public Examination examine(Subject subject) {
        throw new Untestable(cause);
    }

    @Override
    public boolean givesVerdict() {
        return true;
    }
}
