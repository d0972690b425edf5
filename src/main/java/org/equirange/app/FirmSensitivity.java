package org.equirange.app;

import org.equirange.finance.valuation.Sensitivity;
import org.equirange.finance.valuation.Valuation;
import org.equirange.report.model.Recomputation;
import org.equirange.report.model.StoredRun;
import org.equirange.report.text.SensitivityView;

/** How one firm's value and premium move with the valuation's inputs. */
public final class FirmSensitivity {
    private FirmSensitivity() {}

    public static Answer of(StoredRun run, String name) {
        Valuation valuation = run.valuer().value(run.panel().lookUp(name));

        SensitivityView view =
                new SensitivityView(valuation, Sensitivity.under(run.study().assumptions(), valuation));
        String notice = Recomputation.noticeOf(run, valuation);
        return new Answer.Plain(
                view.text().warn(notice),
                notice.isEmpty() ? view.json() : view.json().with("notice", notice));
    }
}
