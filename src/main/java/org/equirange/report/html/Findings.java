package org.equirange.report.html;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.Exhibit;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportModel;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;

/** The first chapter: every verdict and adjustment. */
final class Findings {
    private Findings() {}

    static Chapter of(ReportModel dossier) {
        Chapter chapter = new Chapter("findings", "Findings");
        if (dossier.tests().isEmpty()) {
            return chapter.lead(
                    "This study values its panel and tests no firm. Add a firm under \"tests\" in the study file to have it compared with a range.");
        }
        chapter.lead(tally(dossier.tests()));
        for (Exhibit exhibit : dossier.detailed()) {
            chapter.card(new Chapter.Card(
                    TestChapter.id(exhibit),
                    Labels.clip(name(dossier, exhibit.tested()), 160),
                    "Test " + exhibit.number() + ": " + exhibit.subject()
                            + (exhibit.year() == 0 ? "" : ", " + exhibit.year()) + unit(dossier, exhibit),
                    verdict(exhibit),
                    TestTables.isOutside(exhibit.test()),
                    Labels.clip(exhibit.conclusion(), 1500),
                    Labels.clip(exhibit.test().text("warnings"), 600),
                    RangeCharts.range(exhibit).orElse(null)));
        }
        if (dossier.detailed().size() < dossier.tests().size()) {
            chapter.aside(dossier.detailed().size() + " of the "
                    + Figures.count(dossier.tests().size(), "test")
                    + " are shown in detail, those outside their range first. The table lists "
                    + Figures.amount((double) dossier.listed().size()) + "; tests.csv and ranges.csv have them all.");
        }
        if (dossier.tests().size() > 1) {
            chapter.table(table(dossier))
                    .aside(
                            "An adjustment is the change in the tested year's profit. Where a firm has several tests, their adjustments are alternatives and do not add up.");
        }
        return chapter;
    }

    /** A firm's name with its identifier. */
    static String name(ReportModel dossier, String id) {
        String name = dossier.text(id, Attribute.NAME);
        return name.isEmpty() || name.equals(id) ? id : name + " (" + id + ")";
    }

    private static String tally(List<Row> tests) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        List<String> kinds = List.of(
                "outside the arm's-length range",
                "within the range",
                "by a method without a range",
                "without a result");
        kinds.forEach(kind -> counts.put(kind, 0));
        for (Row test : tests) {
            String verdict = test.text("verdict");
            counts.merge(
                    kinds.get(
                            test.flag("failed")
                                    ? 3
                                    : verdict.isEmpty() ? 2 : verdict.equals(Verdict.WITHIN.name()) ? 1 : 0),
                    1,
                    Integer::sum);
        }
        return counts.entrySet().stream()
                .filter(count -> count.getValue() > 0)
                .map(count -> Figures.amount(count.getValue().doubleValue()) + " " + count.getKey())
                .collect(joining(
                        ", ",
                        Figures.count(tests.size(), "test") + " of "
                                + Figures.count(
                                        tests.stream()
                                                .map(test -> test.text("tested"))
                                                .distinct()
                                                .count(),
                                        "firm")
                                + ": ",
                        "."));
    }

    private static String verdict(Exhibit exhibit) {
        String verdict = exhibit.test().text("verdict");
        if (exhibit.test().flag("failed")) {
            return exhibit.figure("tested_value").isPresent() ? "No range" : "Not tested";
        }
        return verdict.isEmpty() ? "" : Labels.capital(verdict.toLowerCase(Locale.ROOT));
    }

    private static Listing table(ReportModel dossier) {
        Listing table = new Listing(
                "The tests at a glance",
                "Test",
                "Firm",
                "Method",
                "n",
                "Lower",
                "Upper",
                "Tested",
                "Verdict",
                "Adjustment");
        for (Exhibit exhibit : dossier.listed()) {
            Function<String, TableCell> figure = column -> TableCell.of(
                    exhibit.figure(column),
                    value -> exhibit.rangeMethod().orElseThrow().indicator().show(value));
            table.row(
                    TableCell.plain(exhibit.number()),
                    exhibit.tested(),
                    exhibit.subject(),
                    TableCell.amount(exhibit.figure("n")),
                    figure.apply("lower"),
                    figure.apply("upper"),
                    figure.apply("tested_value"),
                    verdict(exhibit),
                    TableCell.of(
                            exhibit.test().number("adjustment"),
                            amount -> amount == 0
                                    ? "none"
                                    : (Figures.signed(amount) + " "
                                                    + dossier.text(exhibit.tested(), Attribute.CURRENCY))
                                            .strip()));
        }
        return table;
    }

    /** Only a range test's sentence names its currency. */
    private static String unit(ReportModel dossier, Exhibit exhibit) {
        String currency = dossier.text(exhibit.tested(), Attribute.CURRENCY);
        return currency.isEmpty() || exhibit.range().isPresent() ? "" : "; amounts in " + currency;
    }
}
