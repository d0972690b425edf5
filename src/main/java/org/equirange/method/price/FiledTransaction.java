package org.equirange.method.price;

import static org.equirange.report.model.Sentences.phrase;

import java.util.Optional;
import java.util.function.Function;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.method.range.localfile.RuleText;
import org.equirange.panel.Conversion;
import org.equirange.panel.Figures;
import org.equirange.pricing.price.Assessment;
import org.equirange.pricing.price.PriceRange;
import org.equirange.pricing.price.PriceTerms;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.FiledTest;
import org.equirange.report.localfile.Outline;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;
import org.equirange.study.Documentation;

/** What the chapters of all transactions share in a local file: the range, the conclusion and the rule. */
public abstract class FiledTransaction extends FiledTest {
    protected final TransactionTables tables;
    protected final PriceTerms terms;
    protected final Assessment found;

    protected FiledTransaction(ReportModel report, AuthorText author, ReportedTest test) {
        super(report, author, test);
        tables = new TransactionTables(report, test);
        terms = tables.terms();
        found = tables.assessment();
    }

    @Override
    public final String introduction() {
        return phrase("method." + test.outcome().method().key());
    }

    @Override
    public final String summary(Outline outline) {
        return title() + ". " + conclusion();
    }

    @Override
    public final String conclusion() {
        PriceRange drawn = found.range().orElse(null);
        if (drawn == null) {
            return super.conclusion();
        }
        Range range = drawn.range();
        String noun = terms.metric().noun();
        String against = drawn.source() == PriceRange.Source.SINGLE_VALUE
                ? phrase("transaction.against-value", tables.price(range.median()))
                : phrase("transaction.against-range", tables.price(range.lower()), tables.price(range.upper()));
        if (terms.price().isEmpty()) {
            return phrase("transaction.no-price", against, noun);
        }
        double price = terms.price().getAsDouble();
        Verdict verdict = found.verdict().orElseThrow();
        boolean equal = drawn.source() == PriceRange.Source.SINGLE_VALUE && verdict == Verdict.WITHIN;
        String placed = phrase(
                "transaction." + terms.side().orElseThrow().key(),
                Vocabulary.tidyName(party()),
                noun,
                tables.price(price),
                equal ? phrase("transaction.equal") : Vocabulary.place(verdict),
                range.place(price) == verdict
                        ? against
                        : phrase("transaction.against-median", tables.price(range.median())));
        if (found.adjustment().isEmpty()) {
            return placed + " "
                    + phrase(
                            "transaction.target-alone",
                            noun,
                            tables.price(found.target().orElseThrow()));
        }
        double gain = found.adjustment().getAsDouble();
        if (gain == 0) {
            return placed + " " + phrase("transaction.no-adjustment");
        }
        Function<Conversion, String> converted =
                rate -> phrase("transaction.converted", rate.to(), Figures.amount(Math.abs(rate.apply(gain))));
        return Sentences.paragraph(
                placed,
                phrase(
                        gain > 0 ? "transaction.increase" : "transaction.decrease",
                        noun,
                        tables.price(found.target().orElseThrow()),
                        test.year(),
                        tables.money(Math.abs(gain))),
                found.ownRate().map(converted).orElse(""),
                terms.counterparty().isEmpty() ? "" : phrase("transaction.counterparty", tables.counterparty()),
                found.counterpartyRate().map(converted).orElse(""));
    }

    @Override
    public Optional<Table> source() {
        return found.range()
                .filter(drawn -> drawn.source() == PriceRange.Source.RULE)
                .map(drawn -> new RuleText(terms.rule(), found.n()).ofPrices());
    }

    @Override
    public final String departure() {
        Optional<String> target = terms.targetValue().isPresent()
                ? Optional.of(tables.price(terms.targetValue().getAsDouble()))
                : terms.target().map(point -> phrase("target." + point.key()));
        return target.filter(any -> source().isPresent())
                .map(words -> phrase("rule.own-target", title(), words))
                .orElse("");
    }

    /** Adds the chapter: the method's own sections, then the range and the conclusion. */
    protected final void chapter(Outline outline, Content own) {
        Content range = new Content();
        found.range().ifPresent(drawn -> {
            switch (drawn.source()) {
                case RULE -> range.say(rangeOfRule(new RuleText(terms.rule(), found.n()).range()));
                case GIVEN -> range.say(phrase("transaction.given")).addAll(author.required(Documentation.Part.SEARCH));
                case SINGLE_VALUE -> range.say(phrase("transfer.single"));
                case SELLER_AND_BUYER -> range.say(phrase("transfer.two-sided"));
            }
            range.table(tables.range());
            test.descriptor()
                    .picture(test)
                    .filter(any -> drawn.source() == PriceRange.Source.RULE)
                    .ifPresent(range::chart);
        });
        outline.chapter(
                title(),
                own.section(phrase("range.title"), range)
                        .section(phrase("file.conclusion"), new Content().lead(conclusion())));
    }

    /** The sentence that says how the rule draws the range. */
    protected String rangeOfRule(String range) {
        return phrase("range.definition", range, terms.rule().source());
    }
}
