package org.equirange.report.workbook;

import java.util.Optional;
import org.equirange.document.Words;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Figures;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.Wording;
import org.equirange.report.xlsx.Formula;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Worksheet;

/** The rates that the valuations refer to, then the rules, the inputs' fingerprints and every setting. */
record AssumptionSheet(Worksheet tab, Formula riskFree, Formula growth, Formula taxRate, Formula marketPremium) {
    private static final int MAX_ROWS = 2000;

    static AssumptionSheet of(ReportModel report) {
        Worksheet tab = new Worksheet(
                "Assumptions",
                "Assumptions, rules and inputs",
                Worksheet.words("Item", 44),
                Worksheet.numbers("Value", 12),
                Worksheet.words("As run", 90));
        tab.note(
                "The four blue rates feed the Valuations sheet, except where a firm has a rate of its own or of its currency. The rest is a record; run.json holds all of it.");
        Assumptions assumed = report.valuer().assumptions();
        AssumptionSheet sheet = new AssumptionSheet(
                tab,
                rate(tab, "Risk-free rate", assumed.riskFree()),
                rate(tab, "Growth", assumed.growth()),
                rate(tab, "Tax rate", assumed.taxRate()),
                rate(tab, "Market premium", assumed.marketPremium()));
        sheet.note("Valuation", Words.capital(Wording.assumed(report.run())));
        Optional.of(Wording.mappedColumns(report.run()))
                .filter(mapped -> !mapped.isEmpty())
                .ifPresent(mapped -> sheet.note("Columns", mapped));
        sheet.note("Price of risk", Wording.alpha(report.run()));
        report.rules()
                .forEach(rule -> sheet.note(
                        "Rule " + rule.name(),
                        Words.capital(rule.convention(rule.minComparables())) + ". " + rule.source() + ". "
                                + rule.checked()));
        report.run().results().inputs().stream()
                .limit(MAX_ROWS)
                .forEach(input -> sheet.note(input.file(), "SHA-256 " + input.sha256()));
        sheet.note("Fingerprint of inputs and settings", report.run().run().fingerprint());
        // The other settings hold the user's texts and, where one entity is reported on, the other entities' tests.
        report.run().settings().entrySet().stream()
                .filter(setting -> report.isWhole()
                        ? !setting.getKey().startsWith("documentation")
                        : setting.getKey().startsWith("valuation."))
                .limit(MAX_ROWS)
                .forEach(setting -> sheet.note(setting.getKey(), setting.getValue()));
        return sheet;
    }

    private void note(String item, String text) {
        tab.row().text(item).skip(1).text(text, Style.PROSE);
    }

    private static Formula rate(Worksheet tab, String item, double rate) {
        Formula cell = tab.row().text(item).number(rate, Style.GIVEN_PERCENT);
        tab.text(Figures.percent(rate));
        return cell;
    }
}
