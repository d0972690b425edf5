package org.equirange.method.price;

import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import java.util.function.BiConsumer;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.method.range.localfile.RuleText;
import org.equirange.panel.Figures;
import org.equirange.pricing.price.Assessment;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.price.PriceRange;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.price.PriceTerms;
import org.equirange.pricing.price.TransactionFinding;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Rule;
import org.equirange.report.model.RangeRow;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** The tables that the page and the local file show of any transaction. */
public record TransactionTables(ReportModel report, ReportedTest test) {
    PriceTerms terms() {
        return TransactionDescriptor.terms(test.outcome());
    }

    Assessment assessment() {
        return test.found(TransactionFinding.class).assessment();
    }

    /** A price, with its currency unless it is a rate. */
    String price(double price) {
        PriceMetric metric = terms().metric();
        return ((metric.isRate() ? "" : currency()) + " " + metric.show(price)).strip();
    }

    public String money(double amount) {
        return (currency() + " " + Figures.amount(amount)).strip();
    }

    private String currency() {
        return test.outcome().currency();
    }

    String counterparty() {
        return report.firm(terms().counterparty()).map(Vocabulary::tidyName).orElse(terms().counterparty());
    }

    /** The parties and the price. A method adds its own rows. */
    public Table facts() {
        PriceTerms terms = terms();
        Table table = new Table(phrase("transaction.terms"));
        String own = report.firm(test.tested()).map(Vocabulary::tidyName).orElse(test.tested());
        terms.side().ifPresent(side -> {
            List<String> roles =
                    Sentences.items("transaction.roles." + terms.metric().key());
            table.row(roles.get(side == PriceSide.PAYS ? 0 : 1), own);
            if (!terms.counterparty().isEmpty()) {
                table.row(roles.get(side == PriceSide.PAYS ? 1 : 0), counterparty());
            }
        });
        terms.price().ifPresent(price -> table.row(charged(), price(price)));
        return table;
    }

    private String charged() {
        return phrase("transaction.charged", Strings.capital(terms().metric().noun()));
    }

    /** The range, the price and the steps to the adjustment; empty without a range. */
    public Table range() {
        PriceTerms terms = terms();
        Assessment found = assessment();
        String unit = terms.metric().isRate() || currency().isEmpty() ? "" : " (" + currency() + ")";
        Table table = new Table(phrase("transaction.range") + unit);
        PriceRange drawn = found.range().orElse(null);
        if (drawn == null) {
            return table;
        }
        BiConsumer<String, Double> row = (label, value) -> table.row(label, TableCell.of(value, terms.metric()::show));
        Range range = drawn.range();
        List<String> ends = drawn.source() == PriceRange.Source.RULE
                ? new RuleText(terms.rule(), range.n()).ends()
                : Sentences.items(drawn.source() == PriceRange.Source.GIVEN ? "range.limits" : "transfer.limits");
        if (drawn.source() == PriceRange.Source.SINGLE_VALUE) {
            row.accept(phrase("transfer.value"), range.median());
        } else {
            boolean byMean = drawn.target() == Rule.Target.MEAN
                    && (drawn.source() != PriceRange.Source.RULE || terms.rule().fallsBack(range.n()));
            row.accept(Strings.capital(ends.get(0)), range.lower());
            row.accept(
                    phrase(byMean ? "transaction.mean" : "range.median"),
                    byMean ? drawn.mean().orElseThrow() : range.median());
            row.accept(Strings.capital(ends.get(1)), range.upper());
        }
        terms.price().ifPresent(price -> row.accept(charged(), price));
        found.target().ifPresent(target -> row.accept(phrase("transaction.target"), target));
        if (found.target().isPresent() && found.adjustment().isPresent()) {
            if (terms.metric() != PriceMetric.TRANSFER_VALUE) {
                table.row(
                        phrase("transaction.base." + terms.metric().key()),
                        TableCell.amount(found.base().amount().orElseThrow()));
            }
            String label = phrase("transaction.adjustment", test.year())
                    + (unit.isEmpty() && !currency().isEmpty() ? " (" + currency() + ")" : "");
            table.total(label, TableCell.of(found.adjustment(), Figures::signed));
        }
        return table;
    }

    /** How the range was drawn, and on whose authority. */
    public String convention() {
        RangeRow row = test.descriptor().rangeRow(test.outcome()).orElseThrow();
        return assessment().range().isEmpty() || terms().given().isPresent()
                ? ""
                : Sentences.paragraph("Range: " + row.convention() + ". Source: " + row.source() + ".", row.checked());
    }
}
