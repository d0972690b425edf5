package org.equirange.method.amountb;

import static java.util.stream.Collectors.joining;
import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.method.range.page.RangeCharts;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Method;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.amountb.AmountB;
import org.equirange.pricing.amountb.AmountBFinding;
import org.equirange.pricing.amountb.AmountBFinding.Price;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.range.Range;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.FiledTest;
import org.equirange.report.localfile.LocalFileChapters;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.TestMethodDescriptor;
import org.equirange.report.model.Vocabulary;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.WorkbookFormulas;
import org.equirange.store.results.ResultTable;
import org.equirange.study.Section;
import org.equirange.study.TestContext;

/** The OECD's Amount B for baseline distributors. */
public final class AmountBDescriptor implements AmountBForm, TestMethodDescriptor, WorkbookFormulas, LocalFileChapters {

    private static final ResultTable<AmountBFinding> TABLE = ResultTable.of(
            "amount_b",
            "amount_b_test",
            AmountBFinding.class,
            ResultTable.<AmountBFinding>testColumns()
                    .add("year", p -> p.outcome().year())
                    .add("expense_intensity", p -> p.part().expenseIntensity())
                    .add("asset_intensity", p -> p.part().price().map(Price::assetIntensity))
                    .add("factor_class", p -> p.part().price().map(Price::factorClass))
                    .add("matrix_return", p -> p.part().price().map(Price::matrixReturn))
                    .add(
                            "return_on_sales",
                            p -> p.part().price().map(Price::band).map(Range::median))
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
        return phrase("amount-b.title");
    }

    @Override
    public Optional<RangeFigures> figures(Outcome outcome) {
        if (!(outcome.finding() instanceof AmountBFinding found)) {
            return Optional.empty();
        }
        Optional<Range> band = found.price().map(Price::band);
        return Optional.of(
                new RangeFigures(Indicator.OPERATING_MARGIN, Optional.empty(), band, Optional.of(found.testedValue())));
    }

    @Override
    public Optional<Chart> picture(ReportedTest test) {
        return test.figures().flatMap(figures -> RangeCharts.range(test));
    }

    @Override
    public void describe(ReportModel report, ReportedTest test, Content section) {
        AmountB method = test.method(AmountB.class);
        test.finding(AmountBFinding.class)
                .ifPresent(found -> section.aside(
                                phrase("amount-b.source", method.tables().source()) + " "
                                        + method.tables().checked())
                        .table(working(test, method, found))
                        .heading("Conditions to confirm before relying on this")
                        .list(Sentences.items("amount-b.conditions")));
    }

    @Override
    public Optional<LiveResult> formulas(StudyWorkbook workbook, ReportedTest test, Firm firm) {
        return Optional.of(new AmountBSheet(workbook).add(test, firm, test.method(AmountB.class)));
    }

    @Override
    public FiledTest file(ReportModel report, AuthorText author, ReportedTest test) {
        return new FiledAmountB(report, author, test);
    }

    static Table working(ReportedTest test, AmountB method, AmountBFinding found) {
        String before = Vocabulary.years(Period.endingIn(test.year() - 1, AmountB.YEARS));
        Table table = Sentences.table("amount-b.working")
                .row(phrase("amount-b.expenses", before), TableCell.percent(found.expenseIntensity()));
        found.price().ifPresent(price -> {
            List<Double> weights = method.weights();
            String groups = IntStream.range(0, weights.size())
                    .filter(i -> weights.get(i) > 0)
                    .mapToObj(i -> (i + 1) + (weights.get(i) < 1 ? " (" + Figures.percent(weights.get(i)) + ")" : ""))
                    .collect(joining(" and "));
            String cap = method.alternativeCap() ? "amount-b.alternative-cap" : "amount-b.cap";
            double onSales = price.band().median();
            table.row(phrase("amount-b.assets", before), TableCell.percent(price.assetIntensity()));
            table.row(phrase("amount-b.matrix", price.factorClass(), groups), TableCell.percent(price.matrixReturn()));
            table.row(phrase(cap), TableCell.percent(price.crossChecked()));
            if (!method.sovereignRating().isEmpty()) {
                double addition = onSales - price.crossChecked();
                table.row(phrase("amount-b.rating", method.sovereignRating()), TableCell.percent(addition));
            }
            table.total(phrase("amount-b.return"), TableCell.percent(onSales));
            table.row(phrase("amount-b.lower"), TableCell.percent(price.band().lower()));
            table.row(phrase("amount-b.upper"), TableCell.percent(price.band().upper()));
        });
        return table.row(phrase("amount-b.tested", test.year()), TableCell.percent(found.testedValue()));
    }
}
