package org.equirange.report.localfile;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.finance.cashflow.Window;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.EquityMarkup;
import org.equirange.pricing.range.Range;
import org.equirange.report.model.Labels;

/** What a local file says of comparables that are matched on risk, and of a mark-up from their returns on equity. */
final class RiskPassages {
    private RiskPassages() {}

    static String markupIndicator() {
        return "The comparables are measured on their return on equity: "
                + Phrases.definition(Indicator.RETURN_ON_EQUITY.formula().orElseThrow())
                + ". Each return is converted into the net cost-plus mark-up at which the tested party would earn it, and the tested party's own mark-up is compared with those.";
    }

    static String markupConversion(EquityMarkup.Basis basis, Firm tested) {
        return "Each comparable's return on equity is multiplied by the tested party's equity of "
                + Phrases.money(basis.equity(), tested) + " and grossed up for tax at "
                + Figures.percent(basis.taxRate()) + ". Interest of " + Phrases.money(basis.interest(), tested)
                + " is added, and the sum is divided by the tested party's costs of "
                + Phrases.money(basis.costs(), tested) + ".";
    }

    /** Empty for a test that is not matched on risk. */
    static Content matching(Benchmark benchmark, Window window) {
        Content section = new Content();
        benchmark.found().riskMatch().ifPresent(match -> {
            Indicator measured = benchmark.method().comparablesIndicator();
            Table table = new Table(
                    "The range before and after matching on risk",
                    "Comparables",
                    "Companies",
                    "Lower end",
                    "Median",
                    "Upper end");
            BiConsumer<String, Range> row = (label, range) -> table.row(
                    label,
                    TableCell.amount(range.n()),
                    benchmark.cell(Optional.of(range.lower())),
                    benchmark.cell(Optional.of(range.median())),
                    benchmark.cell(Optional.of(range.upper())));
            match.plain().ifPresent(range -> row.accept("Before matching", range));
            match.matched().range().ifPresent(range -> row.accept("After matching", range));
            section.say(
                            "As a last step, the comparables were matched on risk. A company's risk is measured as the standard deviation of its yearly "
                                    + Labels.indicator(measured) + " over " + window.years() + " years. The "
                                    + Phrases.companies(match.matched().n()) + " "
                                    + kept(match.risk().key()) + " were kept. Their volatility runs from "
                                    + measured.show(match.matched().calmest()) + " to "
                                    + measured.show(match.matched().riskiest()) + ".")
                    .table(table);
        });
        return section;
    }

    /** Which companies a risk class keeps, given its key. */
    static String kept(String risk) {
        return switch (risk) {
            case "low" -> "with the lowest volatility";
            case "high" -> "with the highest volatility";
            case "medium" -> "nearest to the middle in volatility";
            default -> "nearest to the tested party in volatility";
        };
    }
}
