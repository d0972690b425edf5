package org.equirange.report.workbook;

import java.util.Optional;
import org.equirange.panel.Firm;
import org.equirange.report.model.ReportedTest;

/** A test method's hook for the workbook. Without it, the Summary sheet shows the method's stored result. */
public interface WorkbookFormulas {
    /** Writes the formulas of a test that has a finding; empty if it gets none. */
    Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm);
}
