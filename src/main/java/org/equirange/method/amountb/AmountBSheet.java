package org.equirange.method.amountb;

import static org.equirange.document.xlsx.Formula.BLANK;
import static org.equirange.document.xlsx.Formula.when;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.amountb.AmountB;
import org.equirange.pricing.amountb.PricingTables;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.FigureSheet;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.Working;
import org.equirange.study.Calculation;

/** Each Amount B test, from the three years before the tested one to its band. */
record AmountBSheet(Working steps, FigureSheet figures, Calculation calculation) {
    private static final Formula NOISE = Formula.of(PricingTables.NOISE);

    private static final Working.Heading HEADING = new Working.Heading(
            "AmountB",
            "Amount B for baseline distributors",
            "The blue figures are the study's settings and the OECD's tables, from a third party's transcription of its pricing tool.");

    AmountBSheet(StudyWorkbook workbook) {
        this(
                workbook.working(HEADING),
                workbook.figures(),
                workbook.report().run().study().calculation());
    }

    LiveResult add(ReportedTest test, Firm firm, AmountB method) {
        PricingTables tables = method.tables();
        int year = test.year();
        Period before = Period.endingIn(year - 1, AmountB.YEARS);
        steps.begin(test, tables.source());
        figures.reserve(firm, before.first() - 1, year);
        Formula pooledRevenue = steps.step(
                "Revenue, " + before.label(), sum(before, t -> figures.of(firm, Field.REVENUE, t)), Style.AMOUNT);
        Formula pooledExpenses = sum(before, t -> figures.of(firm, Field.OPERATING_EXPENSES, t));
        Formula expenses = steps.step(
                "Expense intensity", pooledExpenses.over(pooledRevenue), Style.PERCENT, "Operating expenses / revenue");
        Formula floor = given("Lowest expense intensity", tables.expenseFloor());
        Formula ceiling = given("Highest expense intensity", method.expenseCeiling());
        Formula outOfScope = expenses.below(floor.minus(NOISE)).or(expenses.above(ceiling.plus(NOISE)));
        Formula revenue = figures.of(firm, Field.REVENUE, year);
        Formula profit = figures.of(firm, Field.OPERATING_PROFIT, year);
        String ratio = "Operating profit / revenue, " + year;
        Formula tested = steps.step("The firm's return on sales", profit.over(revenue), Style.PERCENT, ratio);
        Formula noRange = Formula.of(Verdict.NO_RANGE.name());
        if (test.outcome().failed()) {
            Formula scope = when(outOfScope, noRange, Formula.of("Run again"));
            Formula verdict = steps.step("Verdict", scope, Style.WORD, "The firm is out of scope.");
            return new LiveResult(BLANK, BLANK, BLANK, BLANK, tested, verdict, BLANK);
        }

        Formula days = steps.given("Days of payables, at most", tables.payableDays(), Style.GIVEN_AMOUNT, "");
        Formula pooledAssets = sum(before, t -> netOperatingAssets(firm, t, before, days));
        Formula assets = steps.step(
                "Asset intensity", pooledAssets.over(pooledRevenue), Style.PERCENT, "Net operating assets / revenue");
        String first = "The first class whose limits the intensities meet";
        Formula factorClass = steps.step("Class", classOf(tables, assets, expenses), Style.WORD, first);
        List<Double> weights = method.weights();
        Formula matrix = Formula.ZERO;
        for (int i = 0; i < weights.size(); i++) {
            int group = i;
            if (weights.get(i) > 0) {
                String name = "industry group " + (i + 1);
                Formula rate = lookUp(
                        "Return of " + name,
                        tables,
                        factorClass,
                        row -> row.returns().get(group));
                Formula cell = rate.times(given("Weight of " + name, weights.get(i)));
                matrix = matrix.equals(Formula.ZERO) ? cell : matrix.plus(cell);
            }
        }
        matrix = steps.step("The matrix's return", matrix, Style.PERCENT);
        Formula share = figures.of(firm, Field.OPERATING_EXPENSES, year).over(revenue);
        Formula expensesNow = steps.step("Operating expenses / revenue, " + year, share, Style.PERCENT);
        Formula cap =
                lookUp("Cap", tables, factorClass, row -> method.alternativeCap() ? row.alternativeCap() : row.cap());
        Formula collar = given("Collar", tables.collar());
        UnaryOperator<Formula> held =
                onSales -> onSales.min(cap.times(expensesNow)).max(collar.times(expensesNow));
        String bounds = "Profit / operating expenses is held between the collar and the cap";
        Formula checked = steps.step("After the cap and the collar", held.apply(matrix), Style.PERCENT, bounds);
        UnaryOperator<Formula> added = withAddition(method, assets);
        Formula middle = steps.step("Return on sales", added.apply(checked), Style.PERCENT);
        Formula band = given("Band on either side", tables.band());
        boolean ofMatrix = calculation.compareTo(Calculation.V3) >= 0;
        String end = ofMatrix ? "The end of the matrix's band, after the same steps" : "";
        Formula lower = steps.step(
                "Lower end",
                ofMatrix ? added.apply(held.apply(matrix.minus(band))) : middle.minus(band),
                Style.PERCENT,
                end);
        Formula upper = steps.step(
                "Upper end",
                ofMatrix ? added.apply(held.apply(matrix.plus(band))) : middle.plus(band),
                Style.PERCENT,
                end);
        Formula verdict =
                steps.step("Verdict", when(outOfScope, noRange, LiveResult.place(tested, lower, upper)), Style.WORD);
        Formula toMiddle = middle.times(revenue).minus(profit);
        Formula change = when(verdict.is(Verdict.WITHIN.name()), Formula.ZERO, toMiddle);
        String how = "Outside the band, the change in profit that reaches the return on sales";
        Formula adjustment = steps.step("Adjustment", when(outOfScope, BLANK, change), Style.AMOUNT, how);
        return new LiveResult(BLANK, lower, middle, upper, tested, verdict, adjustment);
    }

    private UnaryOperator<Formula> withAddition(AmountB method, Formula assets) {
        String rating = method.sovereignRating();
        if (rating.isEmpty()) {
            return UnaryOperator.identity();
        }
        Formula addition = assets.min(given(
                        "Asset intensity that counts, at most", method.tables().assetLimit()))
                .times(given(
                        "Rate for the sovereign rating " + rating,
                        method.tables().ratings().getOrDefault(rating, 0.0)));
        return onSales -> onSales.plus(addition);
    }

    private Formula netOperatingAssets(Firm firm, int year, Period pooled, Formula payableDays) {
        Formula assets = mean(firm, Field.FIXED_ASSETS, year, pooled)
                .plus(mean(firm, Field.INVENTORY, year, pooled))
                .plus(mean(firm, Field.RECEIVABLES, year, pooled));
        Formula payables = mean(firm, Field.PAYABLES, year, pooled);
        Formula cap = figures.of(firm, Field.COGS, year).times(payableDays).over(Formula.of(365));
        return steps.step(
                "Net operating assets, " + year,
                assets.minus(payables.min(cap)),
                Style.AMOUNT,
                "Fixed assets + inventory + receivables − payables, as means of opening and closing; payables are capped");
    }

    private static Formula classOf(PricingTables tables, Formula assets, Formula expenses) {
        List<PricingTables.FactorClass> rows = tables.classes();
        Formula name = Formula.of(rows.get(rows.size() - 1).name());
        for (int i = rows.size() - 2; i >= 0; i--) {
            PricingTables.FactorClass row = rows.get(i);
            List<Formula> limits = new ArrayList<>();
            row.assetsFrom().ifPresent(limit -> limits.add(reaches(assets, limit)));
            row.expensesFrom().ifPresent(limit -> limits.add(reaches(expenses, limit)));
            Formula fits = limits.stream().reduce(Formula::and).orElseThrow();
            name = when(fits, Formula.of(row.name()), name);
        }
        return name;
    }

    private static Formula reaches(Formula intensity, double limit) {
        return Formula.of(limit).minus(NOISE).atMost(intensity);
    }

    /** Writes one column of the matrix, and the cell that picks the firm's class from it. */
    private Formula lookUp(
            String label,
            PricingTables tables,
            Formula factorClass,
            ToDoubleFunction<PricingTables.FactorClass> column) {
        Formula picked = Formula.ZERO;
        for (PricingTables.FactorClass row : tables.classes()) {
            Formula rate = given(label + ", class " + row.name(), column.applyAsDouble(row));
            picked = when(factorClass.is(row.name()), rate, picked);
        }
        return steps.step(label, picked, Style.PERCENT, "For the firm's class");
    }

    private Formula given(String label, double rate) {
        return steps.given(label, rate, Style.GIVEN_PERCENT, "");
    }

    private Formula mean(Firm firm, Field balance, int year, Period pooled) {
        return figures.of(firm, balance, AmountB.openingYear(firm, balance, year, pooled))
                .mean(figures.of(firm, balance, year));
    }

    private static Formula sum(Period period, IntFunction<Formula> term) {
        return period.years().mapToObj(term).reduce(Formula::plus).orElseThrow();
    }
}
