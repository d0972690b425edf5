package org.equirange.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.equirange.Invented;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.model.Caution;
import org.equirange.finance.nearest.NearestPeers;
import org.equirange.finance.nearest.PeerValue;
import org.equirange.finance.nearest.Profile;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Conversion;
import org.equirange.panel.DailyRates;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;
import org.equirange.panel.MonthlySeries;
import org.equirange.pricing.range.RangeFinding;
import org.junit.jupiter.api.Test;

/** Tests of firms in several currencies. All figures and rates are invented. */
class CurrenciesTest {
    private static final Map<String, Double> PER_EURO = Map.of("EUR", 1.0, "USD", 1.25, "SEK", 10.0, "JPY", 163.7);
    private static final List<Field> AMOUNTS = List.of(
            Field.REVENUE,
            Field.OPERATING_PROFIT,
            Field.NET_INCOME,
            Field.EQUITY,
            Field.TOTAL_ASSETS,
            Field.RESEARCH,
            Field.MARKET_CAP);

    @Test
    void restatingFirmsAtConstantRatesChangesNoRatioVerdictOrSizeScreen() {
        List<String> codes = List.copyOf(new TreeSet<>(PER_EURO.keySet()));
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            List<Firm> inEuros = IntStream.range(0, 25)
                    .mapToObj(i -> invent(i == 0 ? "T" : "C" + i, random))
                    .toList();
            List<Firm> mixed = inEuros.stream()
                    .map(firm -> restate(firm, codes.get(random.nextInt(codes.size()))))
                    .toList();
            String screenedIn = codes.get(random.nextInt(codes.size()));
            String indicator = "indicator="
                    + List.of("operating-margin", "return-on-equity", "net-cost-plus")
                            .get(seed % 3);
            Examined plain = Examined.of(inEuros, indicator, "comparables.revenue={min: 800, max: 1300}");
            double perEuro = PER_EURO.get(screenedIn);
            Examined converted = examine(
                    mixed,
                    indicator,
                    "comparables.revenue={min: " + 800 * perEuro + ", max: " + 1300 * perEuro + ", currency: "
                            + screenedIn + "}");

            assertThat(converted.range().n())
                    .isBetween(3, 23)
                    .isEqualTo(plain.range().n());
            assertThat(converted.range().verdict()).isEqualTo(plain.range().verdict());
            plain.matrix().forEach((id, decision) -> {
                assertThat(converted.matrix().get(id).ground().code())
                        .isEqualTo(decision.ground().code());
                assertThat(converted.matrix().get(id).value().orElse(0))
                        .isCloseTo(decision.value().orElse(0), within(1e-12));
            });
            double testedPerEuro = PER_EURO.get(mixed.get(0).text(Attribute.CURRENCY));
            assertThat(converted.finding().adjustment().orElseThrow() / testedPerEuro)
                    .isCloseTo(plain.finding().adjustment().orElseThrow(), within(1e-8));
            for (String method : List.of("method=co-entrepreneur", "method=residual-split")) {
                String[] keys = {
                    method, "with=[C1,C2]", method.endsWith("split") ? "routine_return=3%" : "profit=net_income"
                };
                assertThat(examine(mixed, keys).finding().adjustment().orElseThrow() / testedPerEuro)
                        .isCloseTo(
                                Examined.of(inEuros, keys)
                                        .finding()
                                        .adjustment()
                                        .orElseThrow(),
                                within(1e-8));
            }
        }
    }

    @Test
    void restatingListedFirmsChangesNoValueFromPeers() {
        Random random = new Random(7);
        List<Firm> inEuros =
                IntStream.range(0, 70).mapToObj(i -> invent("L" + i, random)).toList();
        NearestPeers.Builder plain = new NearestPeers.Builder(Assumptions.DEFAULT);
        NearestPeers.Builder mixed = new NearestPeers.Builder(Assumptions.DEFAULT, rates());
        for (int i = 1; i < inEuros.size(); i++) {
            plain.add(inEuros.get(i));
            mixed.add(restate(inEuros.get(i), i % 3 == 0 ? "JPY" : "USD"));
        }
        NearestPeers peers = mixed.build();
        Profile inKronor = Profile.of(restate(inEuros.get(0), "SEK"), 2024).orElseThrow();
        PeerValue value = peers.value(inKronor.sizedIn(peers.currency(), rates(), LocalDate.of(2024, 12, 31)));
        assertThat(peers.currency()).isEqualTo("USD");
        assertThat(value.value() / 10)
                .isCloseTo(
                        plain.build()
                                .value(Profile.of(inEuros.get(0), 2024).orElseThrow())
                                .value(),
                        within(1e-6));
        assertThat(value.cautions()).doesNotContain(Caution.PEER_CURRENCY);
        assertThat(peers.value(inKronor).cautions()).contains(Caution.PEER_CURRENCY);
    }

    @Test
    void aTypedRateWinsAndAFirmWithoutAnyGetsAReason() {
        List<Firm> firms = List.of(
                firm("T", "EUR", 5), firm("DOLLARS", "USD", 5), firm("KRONOR", "SEK", 5), firm("PESOS", "CLP", 5));
        Examined found = examine(firms, "comparables.revenue={min: 50, rates: {SEK: 0.5}}");
        assertThat(found.matrix().get("DOLLARS").accepted()).isTrue();
        assertThat(found.matrix().get("KRONOR").accepted()).isTrue();
        assertThat(found.matrix().get("PESOS").reason())
                .contains("no exchange rate of CLP for 2024-01-01 to 2024-12-31");
        assertThat(found.range().warnings())
                .anyMatch(text -> text.contains("1 candidate for lack of exchange rates from CLP"));
        assertThat(examine(firms, "comparables.revenue={min: 50}")
                        .matrix()
                        .get("KRONOR")
                        .reason())
                .isEqualTo("Mean revenue of 10 EUR is not at least 50");
    }

    @Test
    void theCounterpartyTakesTheOppositeAmountInItsOwnCurrency() {
        List<Firm> firms = List.of(firm("T", "USD", 1), firm("P", "SEK", 9), firm("Q", "CLP", 9));
        String range = "range={lower: 2%, median: 3%, upper: 4%}";
        // 2 dollars are 1.60 euros, or 16 kronor.
        RangeFinding found = examine(firms, range, "counterparty=P").range();
        assertThat(found.counterpartyAdjustment().orElseThrow()).isCloseTo(-2, within(1e-12));
        assertThat(found.convertedCounterpartyAdjustment().orElseThrow()).isCloseTo(-16, within(1e-12));
        assertThat(found.conclusion()).contains("-2 USD", "-16 SEK, at 8 SEK per USD");
        assertThat(examine(firms, range, "counterparty=Q").range().warnings())
                .anyMatch(text -> text.contains("no exchange rate of CLP"));
    }

    @Test
    void aSplitIsMadeInTheTestedFirmsCurrency() {
        List<Firm> firms = List.of(firm("T", "EUR", 10), firm("P", "SEK", 300), firm("Q", "CLP", 9));
        // 10 + 30 euros are shared equally, so P gives up 10 euros, or 100 kronor.
        Finding split = examine(firms, "method=residual-split", "with=P", "routine_return=0%", "keys={T: 1, P: 1}")
                .finding();
        assertThat(split.adjustment().orElseThrow()).isCloseTo(10, within(1e-9));
        assertThat(split.conclusion()).contains("For P the change is -100 SEK");
        assertThat(examine(firms, "method=residual-split", "with=Q", "routine_return=0%", "keys={T: 1, Q: 1}")
                        .finding()
                        .conclusion())
                .contains("no exchange rate of CLP");
    }

    private static Examined examine(List<Firm> firms, String... keys) {
        Market market = new Market(MonthlySeries.EMPTY, MonthlySeries.EMPTY, rates());
        return Examined.of(Examined.method(keys), new Valuer(Invented.assumptions(), market, Peers.NONE), firms);
    }

    private static ExchangeRates rates() {
        Map<String, DailyRates> byCurrency = new HashMap<>();
        PER_EURO.forEach((currency, rate) -> byCurrency.put(
                currency,
                DailyRates.of(LocalDate.of(2018, 1, 1)
                        .datesUntil(LocalDate.of(2025, 1, 1), java.time.Period.ofDays(20))
                        .collect(Collectors.toMap(day -> day, day -> rate)))));
        byCurrency.remove("EUR");
        return new ExchangeRates("EUR", byCurrency, Conversion.Basis.AVERAGE);
    }

    private static Firm firm(String id, String currency, double profit) {
        return Examined.earning(id, profit).with(Attribute.CURRENCY, currency).build();
    }

    private static Firm invent(String id, Random random) {
        Invented firm = Invented.firm(id, 2019).with(Attribute.CURRENCY, "EUR");
        double size = 500 + 1000 * random.nextDouble();
        for (Field field : AMOUNTS) {
            double share = field == Field.REVENUE ? 1 : field.kind() == Field.Kind.FLOW ? 0.05 : 0.5;
            firm.with(
                    field,
                    random.doubles(6, 0.7, 1.3)
                            .map(noise -> noise * share * size)
                            .toArray());
        }
        return firm.build();
    }

    private static Firm restate(Firm inEuros, String currency) {
        Invented firm = Invented.firm(inEuros.id(), 2019).with(Attribute.CURRENCY, currency);
        AMOUNTS.forEach(field -> firm.with(
                field,
                inEuros.years().stream()
                        .mapToDouble(year -> year.require(field) * PER_EURO.get(currency))
                        .toArray()));
        return firm.build();
    }
}
