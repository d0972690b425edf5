package org.equirange.method.price;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.finance.loan.DayCount;
import org.equirange.panel.DateRange;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.price.Loan;
import org.equirange.pricing.price.PriceFinding;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.search.Decision;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.Working;

/** The workbook's sheet of accepted rows, where an auditor can strike one out, and the steps to each test's base. */
final class PriceSheets implements StudyWorkbook.SheetGroup {
    private static final int MAX_ROWS = 20_000;

    private final Worksheet sheet = new Worksheet(
            "Prices",
            "Accepted comparable prices",
            Worksheet.numbers("Test", 5),
            Worksheet.words("Tested firm", 12),
            Worksheet.words("Comparable", 24),
            Worksheet.words("Name", 34),
            Worksheet.numbers("Include", 8),
            Worksheet.numbers("Price", 12),
            Worksheet.numbers("Counted", 12));
    private final StudyWorkbook workbook;
    private int room = MAX_ROWS;

    PriceSheets(StudyWorkbook workbook) {
        this.workbook = workbook;
        sheet.note(
                "Set Include to no to strike a row out of one test: its range, verdict and adjustment move on the Transactions and Summary sheets. Do not sort these rows, since each test reads its own block.");
    }

    @Override
    public List<Worksheet> results() {
        return List.of();
    }

    @Override
    public List<Worksheet> sources() {
        return List.of(sheet);
    }

    /** Empty if the test has no comparables, or more than there is room for. */
    Optional<LiveResult> add(ReportedTest test, Firm firm) {
        PriceTest method = test.method(PriceTest.class);
        if (method.comparables().isPresent() && (test.n() == 0 || test.n() > room)) {
            return Optional.empty();
        }
        PriceSteps steps = new PriceSteps(workbook, test);
        Formula base = base(steps.working(), test, method, firm);
        if (method.comparables().isEmpty()) {
            return Optional.of(steps.ofGiven(base));
        }
        room -= test.n();
        PriceMetric metric = method.terms().metric();
        List<Formula> counted = new ArrayList<>();
        // The accepted rows come first.
        workbook.report().run().scanMatrix(test.outcome(), row -> {
            Decision decision = row.decision();
            Formula included = sheet.row()
                    .whole(test.number())
                    .text(test.tested())
                    .text(decision.firmId())
                    .text(decision.name())
                    .yesOrNo();
            Formula price = sheet.number(decision.value().orElseThrow(), LiveResult.givenStyle(metric));
            counted.add(sheet.formula(Formula.when(included, price, Formula.BLANK), LiveResult.style(metric)));
            return counted.size() < test.n();
        });
        return Optional.of(steps.drawn(counted, base));
    }

    private Formula base(Working steps, ReportedTest test, PriceTest method, Firm firm) {
        OptionalDouble amount =
                test.found(PriceFinding.class).assessment().base().amount();
        if (method.loan().isPresent()) {
            return base(steps, method.loan().get(), DateRange.fiscalYear(firm, test.year()));
        } else if (amount.isEmpty()) {
            return Formula.BLANK;
        } else if (method.isOnRevenue() && method.terms().is(PriceSide.PAYS)) {
            workbook.figures().reserve(firm, test.year(), test.year());
            return steps.step(
                    "Base",
                    workbook.figures().of(firm, Field.REVENUE, test.year()),
                    Style.AMOUNT,
                    "The firm's revenue");
        }
        String how = method.isOnRevenue() ? "The revenue of " + method.terms().counterparty() : "Given in the study";
        return steps.given("Base", amount.getAsDouble(), Style.GIVEN_AMOUNT, how);
    }

    private static Formula base(Working steps, Loan loan, DateRange year) {
        BiFunction<String, LocalDate, Formula> date =
                (label, day) -> steps.given(label, Formula.serial(day), Style.GIVEN_DATE, "");
        Formula principal = steps.given("Principal", loan.principal(), Style.GIVEN_AMOUNT, "");
        Formula start = date.apply("Start", loan.start());
        Formula maturity = date.apply("Maturity", loan.maturity());
        Formula first = date.apply("First day of the fiscal year", year.first());
        Formula last = date.apply("Last day of the fiscal year", year.last());
        Formula from = steps.step("Owed from", start.max(first), Style.DATE, "This day counts");
        Formula until = steps.step(
                "Owed until", maturity.min(last.plus(Formula.ONE)).max(from), Style.DATE, "This day does not");
        Formula between = until.minus(from);
        if (loan.dayCount() == DayCount.THIRTY_360) {
            Formula thirty = Formula.of(30);
            Formula lastDay = Formula.when(
                    from.day().below(thirty), until.day(), until.day().min(thirty));
            between = Formula.of(360)
                    .times(until.year().minus(from.year()))
                    .plus(thirty.times(until.month().minus(from.month())))
                    .plus(lastDay)
                    .minus(from.day().min(thirty));
        }
        Formula days =
                steps.step("Days owed", between, Style.WHOLE, loan.dayCount().key());
        int inYear = loan.dayCount().daysInYear();
        return steps.step(
                "Base", principal.times(days).over(Formula.of(inYear)), Style.AMOUNT, "Principal × days / " + inYear);
    }
}
