package org.equirange.app.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.finance.valuation.Valuer;
import org.equirange.method.range.review.RemovedFirms;
import org.equirange.pricing.Examiner;
import org.equirange.pricing.Firms;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.Request;
import org.equirange.report.model.ReportedTest;
import org.equirange.store.results.MatrixRow;

/** The first test that one entry of a study asks for, as a run would carry it out. */
public final class TestPreview {
    private final Request request;
    private final Firms firms;
    private final Valuer valuer;

    public TestPreview(Request request, Firms firms, Valuer valuer) {
        List<String> parties =
                request.firms().isEmpty() ? firms.membersOf(request.group().orElseThrow()) : request.firms();
        this.request = parties.isEmpty()
                ? request
                : new Request(
                        parties.subList(0, 1),
                        Optional.empty(),
                        request.year(),
                        request.methods().subList(0, 1));
        this.firms = firms;
        this.valuer = valuer;
    }

    /** Its matrix has the accepted comparables alone. Empty for a test that needs the valuation of the whole panel. */
    public Optional<ReportedTest> test() {
        if (request.methods().get(0).needsValuation()) {
            return Optional.empty();
        }
        List<MatrixRow> accepted = new ArrayList<>();
        Outcome outcome = new Examiner(firms, valuer)
                .examine(List.of(request), (test, tested, decision) -> {
                    if (decision.accepted()) {
                        accepted.add(new MatrixRow(test, tested, decision, false));
                    }
                })
                .get(0);
        return Optional.of(new ReportedTest(outcome, true, accepted, false));
    }

    /** The firms that a step of the funnel removed, counted from 0. */
    public RemovedFirms removedAt(int step) {
        return RemovedFirms.of(request, firms, valuer, step);
    }
}
