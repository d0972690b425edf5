package org.equirange.report.page;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.equirange.document.Block;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.document.Words;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;

/** The first chapter: every verdict and adjustment. */
final class Findings {
    private Findings() {}

    static Content of(ReportModel report) {
        Content chapter = new Content();
        if (report.tests().isEmpty()) {
            return chapter.lead(
                    "This study values its panel and tests no firm. Add a firm under \"tests\" in the study file to have it compared with a range.");
        }
        chapter.lead(tally(report.tests()));
        for (ReportedTest exhibit : report.detailed()) {
            chapter.add(new Block.Card(
                    link(exhibit),
                    Words.clip(name(report, exhibit.tested()), 160),
                    "Test " + exhibit.number() + ": " + exhibit.subject()
                            + (exhibit.year() == 0 ? "" : ", " + exhibit.year()) + unit(report, exhibit),
                    verdict(exhibit),
                    TestTables.isOutside(exhibit.test()),
                    Words.clip(exhibit.conclusion(), 1500),
                    Words.clip(exhibit.test().text("warnings"), 600),
                    RangeCharts.range(exhibit).orElse(null)));
        }
        if (report.detailed().size() < report.tests().size()) {
            chapter.aside(report.detailed().size() + " of the "
                    + Figures.count(report.tests().size(), "test")
                    + " are shown in detail, those outside their range first. The table lists "
                    + Figures.amount((double) report.listed().size()) + "; tests.csv and ranges.csv have them all.");
        }
        if (report.tests().size() > 1) {
            chapter.table(table(report))
                    .aside(
                            "An adjustment is the change in the tested year's profit. Where a firm has several tests, their adjustments are alternatives and do not add up.");
        }
        return chapter;
    }

    /** A firm's name with its identifier. */
    static String name(ReportModel report, String id) {
        String name = report.text(id, Attribute.NAME);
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

    private static String verdict(ReportedTest exhibit) {
        String verdict = exhibit.test().text("verdict");
        if (exhibit.test().flag("failed")) {
            return exhibit.figure("tested_value").isPresent() ? "No range" : "Not tested";
        }
        return verdict.isEmpty() ? "" : Words.capital(verdict.toLowerCase(Locale.ROOT));
    }

    private static Table table(ReportModel report) {
        Table table = new Table(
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
        for (ReportedTest exhibit : report.listed()) {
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
                                    : (Figures.signed(amount) + " " + report.text(exhibit.tested(), Attribute.CURRENCY))
                                            .strip()));
        }
        return table;
    }

    /** Only a range test's sentence names its currency. */
    private static String unit(ReportModel report, ReportedTest exhibit) {
        String currency = report.text(exhibit.tested(), Attribute.CURRENCY);
        return currency.isEmpty() || exhibit.range().isPresent() ? "" : "; amounts in " + currency;
    }

    /** The identifier of a test's chapter. */
    static String link(ReportedTest test) {
        return "test-" + test.number();
    }
}
