package org.equirange.method.transfer;

import static org.equirange.document.xlsx.Formula.ONE;
import static org.equirange.document.xlsx.Formula.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.finance.transfer.IncomeForecast;
import org.equirange.finance.transfer.IncomeMethod;
import org.equirange.method.price.PriceSteps;
import org.equirange.pricing.transfer.IncomeInputs;
import org.equirange.pricing.transfer.TransferFinding;
import org.equirange.pricing.transfer.TransferValue;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;

/** The workbook's sheets of forecasts, and of the value under each set of inputs. */
final class TransferSheets implements StudyWorkbook.SheetGroup {
    private static final int MAX_ROWS = 20_000;

    /** One column of a forecast. */
    private record Flows(CellRange all, Formula last, int years) {
        Flows(List<Formula> cells) {
            this(new CellRange(cells), cells.get(cells.size() - 1), cells.size());
        }

        /** With flows at the ends of the years. */
        Formula presentValue(Formula rate, Optional<Formula> growth) {
            return growth.map(g -> all.presentValue(rate)
                            .plus(last.times(ONE.plus(g))
                                    .over(rate.minus(g))
                                    .over(ONE.plus(rate).power(Formula.of(years)))))
                    .orElseGet(() -> all.presentValue(rate));
        }
    }

    private record ForecastCells(Flows with, Flows without, Optional<Flows> revenue) {}

    private final Worksheet forecasts = new Worksheet(
            "Forecasts",
            "Forecasts of transferred businesses",
            Worksheet.numbers("Test", 5),
            Worksheet.words("Forecast", 26),
            Worksheet.numbers("Year", 6),
            Worksheet.numbers("Profit with", 16),
            Worksheet.numbers("Profit without", 16),
            Worksheet.numbers("Revenue", 16));
    private final Worksheet values = new Worksheet(
            "Values",
            "Values of transferred businesses",
            Worksheet.numbers("Test", 5),
            Worksheet.words("Valuation", 9),
            Worksheet.numbers("Rate with", 9),
            Worksheet.numbers("Rate without", 9),
            Worksheet.numbers("Royalty", 9),
            Worksheet.numbers("Growth", 9),
            Worksheet.numbers("Years before the year's end", 10),
            Worksheet.numbers("Present value with", 15),
            Worksheet.numbers("Present value without", 15),
            Worksheet.numbers("Years of amortisation", 12),
            Worksheet.numbers("Tax rate", 9),
            Worksheet.numbers("Amortisation factor", 12),
            Worksheet.numbers("Exit tax", 9),
            Worksheet.numbers("Book value", 14),
            Worksheet.numbers("Value", 15));
    private final StudyWorkbook workbook;
    private int room = MAX_ROWS;

    TransferSheets(StudyWorkbook workbook) {
        this.workbook = workbook;
        forecasts.note("Each party's profits with and without the thing transferred. The Values sheet discounts them.");
        values.note(
                "The value is the difference of the present values, times any amortisation factor, and grossed up for any exit tax. The royalty's share of revenue comes off the profits without. Growth adds last flow × (1 + g) / (r − g).");
    }

    @Override
    public List<Worksheet> results() {
        return List.of();
    }

    @Override
    public List<Worksheet> sources() {
        return List.of(values, forecasts);
    }

    /** Empty if there is no room for its values. */
    Optional<LiveResult> add(ReportedTest test) {
        TransferValue method = test.method(TransferValue.class);
        List<TransferFinding.Case> cases = test.found(TransferFinding.class).cases();
        if (cases.size() > room) {
            return Optional.empty();
        }
        room -= cases.size();
        List<ForecastCells> parties =
                method.parties().stream().map(party -> forecast(test, party)).toList();
        List<Formula> cells = cases.stream()
                .map(one -> value(test, one, parties.get(one.party())))
                .toList();
        PriceSteps steps = new PriceSteps(workbook, test);
        if (cells.isEmpty()) {
            return Optional.of(steps.ofGiven(ONE));
        }
        return Optional.of(
                method.isDrawn()
                        ? steps.drawn(cells, ONE)
                        : steps.between(cells.get(0), cells.get(cells.size() - 1), ONE));
    }

    private ForecastCells forecast(ReportedTest test, IncomeInputs party) {
        IncomeForecast forecast = party.forecast();
        List<Formula> with = new ArrayList<>();
        List<Formula> without = new ArrayList<>();
        List<Formula> revenue = new ArrayList<>();
        for (int i = 0; i < forecast.years(); i++) {
            forecasts.row().whole(test.number()).text(party.source()).whole((long) forecast.firstYear() + i);
            with.add(forecasts.number(forecast.with().get(i), Style.GIVEN_AMOUNT));
            without.add(forecasts.number(forecast.without().get(i), Style.GIVEN_AMOUNT));
            if (!forecast.revenue().isEmpty()) {
                revenue.add(forecasts.number(forecast.revenue().get(i), Style.GIVEN_AMOUNT));
            }
        }
        return new ForecastCells(
                new Flows(with),
                new Flows(without),
                revenue.isEmpty() ? Optional.empty() : Optional.of(new Flows(revenue)));
    }

    private Formula value(ReportedTest test, TransferFinding.Case one, ForecastCells flows) {
        IncomeMethod inputs = one.inputs();
        Formula rateWith =
                values.row().whole(test.number()).text(one.id()).number(inputs.rateWith(), Style.GIVEN_PERCENT);
        Formula rateWithout = values.number(inputs.rateWithout(), Style.GIVEN_PERCENT);
        Optional<Formula> royalty =
                rate(flows.revenue().isPresent() ? OptionalDouble.of(inputs.royalty()) : OptionalDouble.empty());
        Optional<Formula> growth = rate(inputs.growth());
        Formula earlier = values.number(inputs.timing().yearsEarlier(), Style.GIVEN_SMALL_AMOUNT);
        Formula with = values.formula(
                flows.with()
                        .presentValue(rateWith, growth)
                        .times(ONE.plus(rateWith).power(earlier)),
                Style.AMOUNT);
        Formula alternative = flows.without().presentValue(rateWithout, growth);
        if (royalty.isPresent()) {
            alternative = alternative.minus(
                    royalty.get().times(flows.revenue().orElseThrow().presentValue(rateWithout, growth)));
        }
        Formula value = with.minus(
                values.formula(alternative.times(ONE.plus(rateWithout).power(earlier)), Style.AMOUNT));
        if (inputs.amortisation().isPresent()) {
            Formula years = values.number(inputs.amortisation().get().years(), Style.GIVEN_AMOUNT);
            Formula tax = values.number(inputs.amortisation().get().taxRate(), Style.GIVEN_PERCENT);
            Formula annuity = Formula.when(
                    rateWith.is(ZERO),
                    years,
                    ONE.minus(ONE.over(ONE.plus(rateWith).power(years))).over(rateWith));
            value = value.times(
                    values.formula(ONE.over(ONE.minus(tax.over(years).times(annuity))), Style.RATIO));
        } else {
            values.skip(3);
        }
        if (inputs.exitTax().isPresent()) {
            Formula tax = values.number(inputs.exitTax().get().rate(), Style.GIVEN_PERCENT);
            value = value.minus(tax.times(values.number(inputs.exitTax().get().bookValue(), Style.GIVEN_AMOUNT)))
                    .over(ONE.minus(tax));
        } else {
            values.skip(2);
        }
        return values.formula(value, Style.AMOUNT);
    }

    /** Leaves the cell empty without one. */
    private Optional<Formula> rate(OptionalDouble rate) {
        if (rate.isEmpty()) {
            values.skip(1);
            return Optional.empty();
        }
        return Optional.of(values.number(rate.getAsDouble(), Style.GIVEN_PERCENT));
    }
}
