package org.equirange.report.methods;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.amountb.AmountB;
import org.equirange.pricing.amountb.AmountBFinding;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.store.results.ResultTable;
import org.equirange.study.AmountBSettings;
import org.equirange.study.Section;
import org.equirange.study.TestContext;

/** The OECD's Amount B for baseline distributors. */
public final class AmountBDescriptor implements TestMethodDescriptor, WorkbookFormulas {
    /** What no figure can show. */
    public static final List<String> CONDITIONS = List.of(
            "The jurisdiction has adopted Amount B for the year, with the expense ceiling, the cap and any sovereign rating that were used here.",
            "The firm buys goods from the group and distributes them wholesale, or acts as its sales agent or commissionaire. Retail is at most 20% of its revenue over three years.",
            "A one-sided method can price it reliably: it makes no unique and valuable contribution, and assumes no economically significant risk beyond a baseline distributor's.",
            "It distributes no commodities, services or goods that are not tangible.",
            "Any other activity, such as manufacturing, research or financing, can be priced separately and is not in these figures.",
            "The fixed assets in these figures are operating ones, without goodwill or financial assets.");

    private static final ResultTable<AmountBFinding> TABLE = ResultTable.of(
            "amount_b",
            "amount_b_test",
            AmountBFinding.class,
            ResultTable.<AmountBFinding>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("expense_intensity", p -> p.part().expenseIntensity())
                    .add("asset_intensity", p -> p.part().price().map(AmountBFinding.Price::assetIntensity))
                    .add("factor_class", p -> p.part().price().map(AmountBFinding.Price::factorClass))
                    .add("matrix_return", p -> p.part().price().map(AmountBFinding.Price::matrixReturn))
                    .add(
                            "return_on_sales",
                            p -> p.part().price().map(price -> price.band().median()))
                    .add("tested_value", p -> p.part().testedValue())
                    .add("verdict", p -> p.outcome().verdict())
                    .add("adjustment", p -> p.part().adjustment())
                    .add("currency", p -> p.outcome().currency()));

    @Override
    public String key() {
        return AmountB.KEY;
    }

    @Override
    public List<String> settings() {
        return AmountBSettings.KEYS;
    }

    @Override
    public List<Method> read(Section test, TestContext context) {
        return List.of(AmountBSettings.read(test));
    }

    @Override
    public List<ResultTable<?>> tables() {
        return List.of(TABLE);
    }

    @Override
    public String title(Method method) {
        return "Amount B";
    }

    @Override
    public Optional<RangeFigures> figures(Outcome outcome) {
        return outcome.finding() instanceof AmountBFinding found
                ? Optional.of(new RangeFigures(
                        Indicator.OPERATING_MARGIN,
                        Optional.empty(),
                        found.price().map(AmountBFinding.Price::band),
                        Optional.of(found.testedValue())))
                : Optional.empty();
    }

    @Override
    public Optional<Chart> picture(ReportedTest test) {
        return test.figures().flatMap(figures -> RangeCharts.range(test));
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        AmountB method = (AmountB) test.outcome().method();
        test.finding(AmountBFinding.class)
                .ifPresent(found -> section.aside("Source: " + method.tables().source() + ". "
                                + method.tables().checked())
                        .table(working(test, method, found))
                        .heading("Conditions to confirm before relying on this")
                        .list(CONDITIONS));
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return Optional.of(
                workbook.amountB().add(test, firm, (AmountB) test.outcome().method()));
    }

    public static Table working(ReportedTest test, AmountB method, AmountBFinding found) {
        String before = Period.endingIn(test.year() - 1, AmountB.YEARS).label();
        Table table = new Table("Working", "Step", "Value")
                .row("Operating expenses / revenue, " + before, TableCell.percent(found.expenseIntensity()));
        found.price().ifPresent(price -> {
            List<Double> weights = method.weights();
            String groups = IntStream.range(0, weights.size())
                    .filter(i -> weights.get(i) > 0)
                    .mapToObj(i -> (i + 1) + (weights.get(i) < 1 ? " (" + Figures.percent(weights.get(i)) + ")" : ""))
                    .collect(joining(" and "));
            table.row("Net operating assets / revenue, " + before, TableCell.percent(price.assetIntensity()))
                    .row(
                            "The matrix's return for class " + price.factorClass() + " and industry group " + groups,
                            TableCell.percent(price.matrixReturn()))
                    .row(
                            "After the " + (method.alternativeCap() ? "alternative " : "")
                                    + "cap and the collar on profit / operating expenses",
                            TableCell.percent(price.crossChecked()));
            if (!method.sovereignRating().isEmpty()) {
                table.row(
                        "Addition for the sovereign rating " + method.sovereignRating(),
                        TableCell.percent(price.band().median() - price.crossChecked()));
            }
            table.marked(
                    Table.Emphasis.TOTAL,
                    "Return on sales",
                    TableCell.percent(price.band().median()));
        });
        return table.row("The firm's return on sales in " + test.year(), TableCell.percent(found.testedValue()));
    }
}
