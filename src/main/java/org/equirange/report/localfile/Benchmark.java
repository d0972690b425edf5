package org.equirange.report.localfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.TableCell;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.outlook.TrueUp;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.StoredRun;
import org.equirange.store.results.MatrixRow;

/**
 * A range test with the firms behind it. Other members of the group are counted in its funnel, and never named.
 *
 * @param accepted in ascending order of value
 * @param rejected the reviewers' rejections, then the first of the screens'; none that failed on its industry
 * @param rejections how many {@code rejected} would be if it were whole
 */
record Benchmark(
        ReportedTest test,
        RangeMethod method,
        RangeFinding found,
        Firm tested,
        List<Decision> accepted,
        List<Decision> rejected,
        long rejections) {
    private static final int MAX_SCREENED_OUT = 1000;
    private static final Set<MessageCode> UNLISTED = Set.of(
            MessageCode.TESTED_FIRM,
            MessageCode.IN_GROUP,
            MessageCode.SEGMENT,
            MessageCode.INDUSTRY_OTHER,
            MessageCode.INDUSTRY_EXCLUDED,
            MessageCode.ABSENT);

    static Benchmark of(StoredRun run, AuthorText author, Outcome outcome, RangeMethod method, RangeFinding found) {
        List<MatrixRow> accepted = new ArrayList<>();
        List<Decision> reviewed = new ArrayList<>();
        List<Decision> screened = new ArrayList<>();
        long[] rejections = {0};
        run.scanMatrix(outcome, row -> {
            Decision decision = row.decision();
            if (decision.accepted()) {
                accepted.add(row);
            } else if (!UNLISTED.contains(decision.ground().code())) {
                rejections[0]++;
                if (decision.ground().code() == MessageCode.REVIEWED
                        || (decision.countsBeforeMatching() && decision.review().isPresent())) {
                    reviewed.add(decision);
                } else if (screened.size() < MAX_SCREENED_OUT) {
                    screened.add(decision);
                }
            }
            return true;
        });
        ReportedTest test = new ReportedTest(outcome, true, accepted, false);
        return new Benchmark(
                test,
                method,
                found,
                author.inCurrency(
                        method.asTested(run.panel().find(outcome.tested()).orElseThrow(), test.year())),
                test.accepted(),
                Stream.concat(reviewed.stream(), screened.stream()).toList(),
                rejections[0]);
    }

    Indicator indicator() {
        return method.indicator();
    }

    String indicatorName() {
        return Labels.indicator(indicator());
    }

    TableCell cell(Optional<Double> value) {
        return TableCell.of(value, indicator()::show);
    }

    /** The years over which the tested party is measured. */
    Period testedPeriod() {
        return method.judged(test.year());
    }

    Period comparablesPeriod() {
        return found.period().plus(-found.lag());
    }

    /** Whether the range was given, as by an advance agreement, so that there is no search. */
    boolean isGiven() {
        return method.options().given().isPresent();
    }

    /** Whether the tested year's figures are partly a forecast. */
    boolean isOutlook() {
        return found.trueUp()
                .filter(trueUp -> trueUp.basis() != TrueUp.Basis.ACTUAL)
                .isPresent();
    }

    /** What tells this test from the entity's others. */
    String title() {
        return (tested.isSegment() ? "segment " + tested.text(Attribute.SEGMENT) + ", " : "") + indicatorName()
                + (method.options().markup().isPresent() ? " from returns on equity" : "")
                + found.riskMatch()
                        .map(match -> ", " + match.risk().key() + " risk")
                        .orElse("") + ", "
                + (isGiven() ? "given range" : method.rule().practice().title() + " rule") + ", " + test.year();
    }

    Optional<Review> review(String firm) {
        return Optional.ofNullable(method.search().reviews().get(firm));
    }

    boolean hasSameSearch(Benchmark other) {
        return !isGiven()
                && found.funnel().equals(other.found.funnel())
                && comparablesPeriod().equals(other.comparablesPeriod())
                && rejected.equals(other.rejected)
                && firms().equals(other.firms());
    }

    private Set<String> firms() {
        return accepted.stream().map(Decision::firmId).collect(Collectors.toSet());
    }
}
