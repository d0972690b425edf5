package org.equirange.pricing.transfer;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.finance.model.OutOfDomain;
import org.equirange.finance.transfer.IncomeMethod;
import org.equirange.panel.Attribute;
import org.equirange.panel.CurrencySigns;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.Examination;
import org.equirange.pricing.Finding;
import org.equirange.pricing.Subject;
import org.equirange.pricing.Untestable;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.price.Assessment;
import org.equirange.pricing.price.PriceBase;
import org.equirange.pricing.price.PriceRange;
import org.equirange.pricing.price.PriceSide;
import org.equirange.pricing.price.PriceTerms;
import org.equirange.pricing.price.TransactionMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;

/**
 * The income method. With one forecast, the rule draws the range from every combination of the inputs (26 CFR
 * 1.482-7(g)(2)(ix)). With two, it runs from the seller's value to the buyer's (§ 1(3a) AStG).
 *
 * @param parties one forecast, or the seller's and the buyer's; none where the range is given
 */
public record TransferValue(PriceTerms terms, List<IncomeInputs> parties) implements TransactionMethod {
    public static final String KEY = "transfer-value";
    public static final List<String> SIDES = List.of("seller", "buyer");

    public TransferValue {
        parties = List.copyOf(parties);
        if (parties.size() > 2
                || parties.isEmpty() != terms.given().isPresent()
                || (parties.size() == 2 && parties.stream().anyMatch(party -> party.size() != 1))) {
            throw new IllegalArgumentException("Give a range, one forecast, or one valuation for each side");
        }
    }

    @Override
    public String key() {
        return KEY;
    }

    public boolean isTwoSided() {
        return parties.size() == 2;
    }

    /** Whether the rule draws the range, which takes several values. */
    public boolean isDrawn() {
        return parties.size() == 1 && parties.get(0).size() > 1;
    }

    @Override
    public Examination examine(Subject subject) {
        checkCurrencies(terms.currencyOf(subject.firm()));
        List<TransferFinding.Case> cases = new ArrayList<>();
        for (int party = 0; party < parties.size(); party++) {
            int index = party;

            for (IncomeMethod inputs : parties.get(party).combinations(() -> costOfEquity(subject, index))) {
                String id = isTwoSided() ? SIDES.get(party) : String.valueOf(cases.size() + 1);
                try {
                    cases.add(new TransferFinding.Case(
                            id, party, inputs, inputs.value(parties.get(party).forecast())));
                } catch (OutOfDomain e) {
                    throw new Untestable(e.getMessage() + " The inputs are: " + describe(inputs) + ".");
                }
            }
        }
        Message step = (isTwoSided() ? MessageCode.STEP_SIDES : MessageCode.STEP_COMBINATIONS).with();
        TransferFinding finding = new TransferFinding(
                assess(subject, cases),
                cases.isEmpty() ? List.of() : List.of(new FunnelStep(step, 0, cases.size())),
                cases);
        return new Examination() {
            @Override
            public Finding finish() {
                return finding;
            }

            @Override
            public void deferredDecisions(Consumer<Decision> each) {
                cases.forEach(one -> each.accept(decision(one)));
            }
        };
    }

    private void checkCurrencies(String currency) {
        for (IncomeInputs party : parties) {
            if (CurrencySigns.differ(party.currency(), currency)) {
                throw new Untestable(party.source() + " is in " + party.currency() + ", and the test is in " + currency
                        + ". A forecast is not converted. Set the test's currency, and give the price in it.");
            }
        }
        if (isTwoSided()
                && CurrencySigns.differ(
                        parties.get(0).currency(), parties.get(1).currency())) {
            throw new Untestable("The seller's forecast is in " + parties.get(0).currency() + ", and the buyer's in "
                    + parties.get(1).currency() + ". A forecast is not converted. Bring both into one currency.");
        }
    }

    private Assessment assess(Subject subject, List<TransferFinding.Case> cases) {
        PriceBase base = PriceBase.of(1, terms.currencyOf(subject.firm()));
        double[] values =
                cases.stream().mapToDouble(one -> one.result().value()).toArray();
        double[] sorted = DoubleStream.of(values).sorted().toArray();
        List<Message> cautions = cautions(subject, sorted, base.currency());
        if (isDrawn()) {
            Rule rule = terms.rule();
            return PriceRange.drawn(terms, sorted)
                    .map(range -> Assessment.of(terms, subject, range, base, cautions))
                    .orElseGet(() -> Assessment.withoutRange(
                            sorted.length,
                            base,
                            MessageCode.FEW_COMBINATIONS.with(rule.name(), rule.fewest(), sorted.length),
                            cautions));
        } else if (!isTwoSided()) {
            PriceRange range = parties.isEmpty() ? PriceRange.given(terms) : PriceRange.single(values[0]);
            return Assessment.of(terms, subject, range, base, cautions);
        } else if (PriceRange.single(values[1]).range().place(values[0]) == Verdict.ABOVE) {
            Message cause = MessageCode.SELLER_ABOVE_BUYER.with(
                    Figures.money(values[0], base.currency()), Figures.money(values[1], base.currency()));
            return Assessment.withoutRange(2, base, cause, cautions);
        }
        return Assessment.of(terms, subject, PriceRange.between(values[0], values[1]), base, cautions);
    }

    private List<Message> cautions(Subject subject, double[] sorted, String currency) {
        int year = subject.year();
        List<Message> cautions = new ArrayList<>();
        List<String> effects = List.of("the seller's tax on the price", "the buyer's tax saving from amortisation");
        boolean amortised =
                parties.stream().anyMatch(party -> party.amortisation().isPresent());
        if (amortised != parties.stream().anyMatch(party -> party.exitTax().isPresent())) {
            cautions.add(
                    MessageCode.ONE_TAX_EFFECT.with(effects.get(amortised ? 1 : 0), effects.get(amortised ? 0 : 1)));
        }
        for (IncomeInputs party : parties) {
            int first = party.forecast().firstYear();
            // Years that count from 0 or 1 name no date.
            if (first > 1 && first != year && first != year + 1) {
                cautions.add(MessageCode.FORECAST_YEARS.with(party.source(), first, first, year));
            }
        }
        IntStream.range(0, parties.size())
                .filter(party -> parties.get(party).usesCapm())
                .mapToObj(party -> owner(subject, party))
                .filter(firm -> CurrencySigns.differ(firm.text(Attribute.CURRENCY), currency))
                .forEach(firm -> cautions.add(
                        MessageCode.CAPM_OTHER_CURRENCY.with(firm.id(), firm.text(Attribute.CURRENCY), currency)));
        if (sorted.length > 0 && sorted[0] < 0) {
            cautions.add(MessageCode.VALUE_NEGATIVE.with(Figures.money(sorted[0], currency)));
        }
        return cautions;
    }

    /** The firm whose forecast this is. On the side that the tested party is not on, it is the counterparty. */
    private Firm owner(Subject subject, int party) {
        if (!isTwoSided() || terms.is(party == 0 ? PriceSide.RECEIVES : PriceSide.PAYS)) {
            return subject.firm();
        } else if (terms.counterparty().isEmpty() || terms.side().isEmpty()) {
            throw new Untestable("capm needs to know who the " + SIDES.get(party)
                    + " is. Give side and counterparty, or type the rate.");
        }
        return subject.party(terms.counterparty());
    }

    private double costOfEquity(Subject subject, int party) {
        Firm firm = owner(subject, party);
        return subject.valuer()
                .valueAt(firm, subject.year())
                .capm()
                .orElseThrow(() -> new Untestable(firm.id() + " has no cost of equity by the CAPM for " + subject.year()
                        + ", which needs a beta from its own or its peers' share prices. Type the rate under rates."))
                .costOfEquity();
    }

    private Decision decision(TransferFinding.Case one) {
        Message ground = isTwoSided()
                ? MessageCode.SIDE_VALUE.with(one.party() == 0 ? "minimum" : "maximum", one.id())
                : MessageCode.COMBINATION.with();
        return new Decision(
                one.id(),
                describe(one.inputs()),
                true,
                ground,
                OptionalDouble.of(one.result().value()),
                OptionalDouble.empty());
    }

    private static String describe(IncomeMethod inputs) {
        return Figures.percent(inputs.rateWith())
                + (inputs.rateWith() == inputs.rateWithout()
                        ? ""
                        : " with, " + Figures.percent(inputs.rateWithout()) + " without")
                + (inputs.royalty() == 0 ? "" : ", royalty " + Figures.percent(inputs.royalty()))
                + (inputs.growth().isEmpty()
                        ? ""
                        : ", growth " + Figures.percent(inputs.growth().getAsDouble()));
    }

    /** A rate that is left open is the tested party's cost of equity under the CAPM. */
    @Override
    public boolean needsValuation() {
        return parties.stream().anyMatch(IncomeInputs::usesCapm);
    }
}
