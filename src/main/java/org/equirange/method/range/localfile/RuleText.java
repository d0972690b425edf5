package org.equirange.method.range.localfile;

import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.panel.Figures;
import org.equirange.pricing.range.Rule;
import org.equirange.report.model.Sentences;

/** A national rule in words, as it applies to {@code n} comparables. With few, a rule may draw its range in another way. */
public record RuleText(Rule rule, int n) {
    /** Whether the range runs from the lowest result to the highest. */
    boolean isFull() {
        return !rule.fallsBack(n) && rule.lower() == 0 && rule.upper() == 1;
    }

    public String range() {
        if (rule.fallsBack(n) || isFull()) {
            return phrase(isFull() ? "range.full" : "range.mean");
        }
        return isInterquartile()
                ? phrase("range.interquartile")
                : phrase("range.percentiles", ends().get(0), ends().get(1));
    }

    /** The names of the range's lower and upper end. */
    public List<String> ends() {
        return rule.fallsBack(n) || isInterquartile()
                ? Sentences.items(rule.fallsBack(n) ? "range.limits" : "range.quartiles")
                : List.of(percentile(rule.lower()), percentile(rule.upper()));
    }

    public Table table() {
        return table(false);
    }

    /** The rule as it applies to a transaction's price, which has no period. */
    public Table ofPrices() {
        return table(true);
    }

    private Table table(boolean ofPrices) {
        String title = rule.practice().title();
        String caption = rule.fallsBack(n)
                ? phrase("rule.caption-few", title, rule.minComparables())
                : phrase("rule.caption", title);
        Table table = new Table(caption)
                .row(phrase("rule.source"), rule.source())
                .row(phrase("rule.range"), Strings.capital(range()) + ".");
        if (!rule.fallsBack(n) && !isFull()) {
            String type = phrase("rule." + rule.percentile().key());
            table.row(
                    phrase("rule.percentiles"),
                    Sentences.paragraph(isGuidelines() ? phrase("rule.no-formula") : "", phrase("rule.order"), type));
        }
        if (rule.practice().medianTrigger() && !rule.fallsBack(n)) {
            table.row(Sentences.items(ofPrices ? "rule.past-median" : "rule.under-median")
                    .toArray());
        }
        String adjusts = rule.targetFromTestedYear() && !ofPrices
                ? "rule.adjusts-by-year"
                : isGuidelines() ? "rule.suggests" : "rule.adjusts";
        String target = phrase("target." + rule.targetFor(n).key());
        return table.row(phrase("rule.outside"), phrase(adjusts, target));
    }

    /** The OECD Guidelines only suggest what a national rule prescribes. */
    private boolean isGuidelines() {
        return rule.source().startsWith("OECD Transfer Pricing Guidelines");
    }

    private boolean isInterquartile() {
        return rule.lower() == 0.25 && rule.upper() == 0.75;
    }

    private static String percentile(double fraction) {
        String number = Figures.number(100 * fraction);
        String ending = number.matches("(.*[^1])?1")
                ? "st"
                : number.matches("(.*[^1])?2") ? "nd" : number.matches("(.*[^1])?3") ? "rd" : "th";
        return phrase("range.percentile", number + ending);
    }
}
