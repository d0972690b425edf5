package org.equirange.report.localfile;

import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;

/** A test method's hook for the local file. Without it, a test is filed with the working of its page section. */
public interface LocalFileChapters {
    /** Takes a test that has a finding. */
    FiledTest file(ReportModel report, AuthorText author, ReportedTest test);
}
