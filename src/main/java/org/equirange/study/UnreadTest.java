package org.equirange.study;

import java.io.File;
import java.nio.file.Path;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Method;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.support.Refusal;

/**
 * A test whose settings or files were refused. It fails with that cause, and the study's other tests still run.
 *
 * @param title as the study gives it; else ""
 */
public record UnreadTest(String key, String title, String cause) implements Method {
    /** The cause reaches reports, whose readers have no use for the study's folder on this machine. */
    public static String causeOf(Refusal fault, Path studyFolder) {
        Path folder = studyFolder.toAbsolutePath().normalize();
        return folder.getNameCount() == 0
                ? fault.getMessage()
                : fault.getMessage().replace(folder + File.separator, "");
    }

    @Override
    public Examination examine(Subject subject) {
        throw new Untestable(cause);
    }

    @Override
    public boolean givesVerdict() {
        return true;
    }
}
