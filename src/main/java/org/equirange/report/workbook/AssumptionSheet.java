package org.equirange.report.workbook;

import java.util.OptionalDouble;
import org.equirange.document.Strings;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.panel.Figures;
import org.equirange.pricing.range.Rule;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.RunSentences;

/**
 * The rates that the valuations refer to, then the rules, the inputs' fingerprints and every setting.
 *
 * @param growth the rate itself, or its distance below the risk-free rate where the study sets that
 */
record AssumptionSheet(Worksheet sheet, Formula riskFree, Formula growth, Formula taxRate, Formula marketPremium) {
    private static final int MAX_ROWS = 2000;

    static AssumptionSheet of(ReportModel report) {
        Worksheet sheet = new Worksheet(
                "Assumptions",
                "Assumptions, rules and inputs",
                Worksheet.words("Item", 44),
                Worksheet.numbers("Value", 12),
                Worksheet.words("As run", 90));
        sheet.note(
                "The four blue rates feed the Valuations sheet, except where a firm has a rate of its own or of its currency. The rest is a record; run.json holds all of it.");
        Assumptions assumed = report.valuer().assumptions();
        OptionalDouble below = assumed.growthBelowRiskFree();
        AssumptionSheet written = new AssumptionSheet(
                sheet,
                rate(sheet, "Risk-free rate", assumed.riskFree()),
                rate(
                        sheet,
                        below.isPresent() ? "Growth below the risk-free rate" : "Growth",
                        below.orElse(assumed.growth())),
                rate(sheet, "Tax rate", assumed.taxRate()),
                rate(sheet, "Market premium", assumed.marketPremium()));
        written.note("Valuation", Strings.capital(RunSentences.assumed(report.run())));
        String mapped = RunSentences.mappedColumns(report.run());
        if (!mapped.isEmpty()) {
            written.note("Columns", mapped);
        }
        RunSentences.ownSettings(report.run()).ifPresent(own -> written.note("Settings from columns", own));
        written.note("Price of risk", RunSentences.alpha(report.run()));
        for (Rule rule : report.rules()) {
            String range = Strings.capital(rule.convention(rule.minComparables()));
            written.note("Rule " + rule.name(), range + ". " + rule.source() + ". " + rule.checked());
        }
        report.run().results().inputs().stream()
                .limit(MAX_ROWS)
                .forEach(input -> written.note(input.file(), "SHA-256 " + input.sha256()));
        written.note("Fingerprint of inputs and settings", report.run().run().fingerprint());
        // The other settings hold the user's texts and, where one entity is reported on, the other entities' tests.
        report.run().settings().entrySet().stream()
                .filter(setting -> report.isWhole()
                        ? !setting.getKey().startsWith("documentation")
                        : setting.getKey().startsWith("valuation."))
                .limit(MAX_ROWS)
                .forEach(setting -> written.note(setting.getKey(), setting.getValue()));
        return written;
    }

    private void note(String item, String text) {
        sheet.row().text(item).skip(1).text(text, Style.PROSE);
    }

    private static Formula rate(Worksheet sheet, String item, double rate) {
        Formula cell = sheet.row().text(item).number(rate, Style.GIVEN_PERCENT);
        sheet.text(Figures.percent(rate));
        return cell;
    }
}
