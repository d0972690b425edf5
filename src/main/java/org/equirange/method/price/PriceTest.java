package org.equirange.method.price;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.equirange.panel.DateRange;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Subject;
import org.equirange.pricing.TestedParty;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.price.Assessment;
import org.equirange.pricing.price.DebtCapacity;
import org.equirange.pricing.price.Loan;
import org.equirange.pricing.price.PriceBase;
import org.equirange.pricing.price.PriceFinding;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.price.PriceRange;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.price.PriceTerms;
import org.equirange.pricing.price.RowSearch;
import org.equirange.pricing.price.TransactionMethod;
import org.equirange.pricing.search.Decision;
import org.equirange.support.Refusal;

/**
 * A price, a royalty or a loan against the rows of a user's table, or against a given range.
 *
 * @param base as the study gives it
 * @param comparables empty where the range is given
 */
public record PriceTest(
        String key, PriceTerms terms, OptionalDouble base, Optional<Loan> loan, Optional<RowQuery> comparables)
        implements TransactionMethod {

    /** The table is read only when its turn comes, so that many tests need no more memory than one. */
    @Override
    public Examination examine(Subject subject) {
        Optional<DebtCapacity.Survey> survey =
                loan.flatMap(any -> borrower(subject)).map(borrower -> new DebtCapacity.Survey(borrower, subject));
        return new Examination() {
            private Optional<RowSearch> search = Optional.empty();

            @Override
            public boolean scansPanel() {
                return survey.filter(DebtCapacity.Survey::needsPanel).isPresent();
            }

            @Override
            public Optional<Predicate<Firm>> needsInFull() {
                return survey.map(known -> known::isPeer);
            }

            @Override
            public Optional<Decision> offer(Firm candidate) {
                survey.ifPresent(known -> known.offer(candidate));
                return Optional.empty();
            }

            @Override
            public Finding finish() {
                try {
                    search = comparables.map(
                            query -> new RowSearch(rows(subject.firm()), query.reviews(), query.reviewRequired()));
                } catch (Refusal fault) {
                    return new Finding.Failure(fault.getMessage());
                }
                return finding(subject, search, survey.map(DebtCapacity.Survey::finish));
            }

            @Override
            public void deferredDecisions(Consumer<Decision> each) {
                search.ifPresent(done -> done.inOrder().mapToObj(done::decision).forEach(each));
                search = Optional.empty();
            }
        };
    }

    ScreenedRows rows(Firm tested) {
        return new ScreenedRows(comparables.orElseThrow(), terms, loan, terms.currencyOf(tested));
    }

    PriceFinding finding(Subject subject, Optional<RowSearch> search, Optional<DebtCapacity> capacity) {
        DateRange year = DateRange.fiscalYear(subject.firm(), subject.year());
        List<Message> cautions = new ArrayList<>(
                loan.map(known -> known.cautions(terms.rule(), year)).orElse(List.of()));
        if (isOnRevenue() && terms.is(PriceSide.PAYS)) {
            cautions.addAll(TestedParty.lineCautions(subject.firm(), period(subject.year()), List.of(Field.REVENUE)));
        }
        PriceBase amount = base(subject, year);
        return new PriceFinding(
                search.map(rows -> rows.assess(terms, subject, amount, cautions))
                        .orElseGet(() -> Assessment.of(terms, subject, PriceRange.given(terms), amount, cautions)),
                search.map(RowSearch::funnel).orElse(List.of()),
                search.map(RowSearch::unreviewed).orElse(0L),
                capacity);
    }

    /** Whether the base is the revenue of the party that pays a royalty. */
    boolean isOnRevenue() {
        return terms.metric() == PriceMetric.ROYALTY_RATE
                && base.isEmpty()
                && terms.price().isPresent();
    }

    private PriceBase base(Subject subject, DateRange year) {
        String currency = terms.currencyOf(subject.firm());
        if (loan.isPresent() || base.isPresent()) {
            return PriceBase.of(loan.map(known -> known.base(year)).orElseGet(base::getAsDouble), currency);
        }
        return isOnRevenue()
                ? PriceBase.revenueOfPayer(terms, subject)
                : PriceBase.lacking(currency, "give the quantity under base");
    }

    /** A loan is owed by a legal entity, and not by one of its segments. */
    private Optional<Firm> borrower(Subject subject) {
        return terms.side()
                .flatMap(side -> subject.panel()
                        .find(side == PriceSide.PAYS ? subject.firm().id() : terms.counterparty()))
                .flatMap(party -> subject.panel().find(party.entityId()));
    }
}
