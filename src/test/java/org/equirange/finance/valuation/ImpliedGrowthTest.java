package org.equirange.finance.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.equirange.Invented;
import org.equirange.finance.lutz.Status;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Market;
import org.junit.jupiter.api.Test;

/** Each firm's flows are 8, 12, 8, 12 and 10, so C = 10 and σ = 2. At α = 1, (C − α σ) / cap is 8 / cap. */
class ImpliedGrowthTest {
    private static Invented firm(String id, String industry, double cap) {
        double gap = Double.NaN;
        return Invented.firm(id, 2020)
                .with(Attribute.INDUSTRY, industry)
                .with(Field.FCFE, 8, 12, 8, 12, 10)
                .with(Field.DEBT, gap, gap, gap, gap, 50)
                .with(Field.MARKET_CAP, gap, gap, gap, gap, cap);
    }

    private static final List<Firm> LISTED = Stream.concat(
                    DoubleStream.of(100, 160, 200, 400, 500, 800)
                            .mapToObj(cap -> firm("A" + cap, "10", cap).build()),
                    Stream.of(
                            firm("B", "20", 80).build(),
                            firm("Loss", "10", 100)
                                    .with(Field.FCFE, -8, -12, -8, -12, -10)
                                    .build()))
            .toList();

    private static Valuer valuer(List<Firm> firms, String... settings) {
        PanelSurvey survey = new PanelSurvey(
                Invented.assumptions(
                        Stream.concat(Stream.of("growth=implied", "fcfe=reported", "rescale=none"), Stream.of(settings))
                                .toArray(String[]::new)),
                Market.NONE);
        firms.forEach(survey::add);
        return survey.valuer();
    }

    @Test
    void theSpreadIsTheMedianOfTheIndustrysOtherFirmsElseOfThePanels() {
        Valuer valuer = valuer(LISTED);
        // Industry 10 has 8%, 5%, 4%, 2%, 1.6% and 1%; B adds 10% to the panel; the loss-maker adds nothing.
        Valuation unlisted = valuer.value(firm("U", "10", Double.NaN).build());
        assertThat(unlisted.lutzRates().growth()).isCloseTo(0.045 - 0.03, within(1e-12));
        assertThat(unlisted.mve().orElseThrow()).isCloseTo(8 / 0.03, within(1e-9));
        assertThat(valuer.value(LISTED.get(0)).mve().orElseThrow()).isCloseTo(8 / 0.02, within(1e-9));
        assertThat(valuer.value(LISTED.get(5)).mve().orElseThrow()).isCloseTo(8 / 0.04, within(1e-9));
        assertThat(valuer.value(LISTED.get(6)).mve().orElseThrow()).isCloseTo(8 / 0.03, within(1e-9));
        assertThat(valuer.value(firm("V", "20", Double.NaN).build()).mve().orElseThrow())
                .isCloseTo(8 / 0.04, within(1e-9));
    }

    @Test
    void aMarketAlphaIsNotRelevered() {
        // a = 0.8 x 5% / 20% = 0.2, so each firm has C − α σ = 9.6, whatever its debt.
        Valuation valuation = valuer(LISTED, "correlation=0.8", "market_volatility=20%")
                .value(firm("U", "10", Double.NaN).build());
        assertThat(valuation.alpha().orElseThrow()).isCloseTo(0.2, within(1e-12));
        assertThat(valuation.impliedSpread().orElseThrow().value())
                .isCloseTo((9.6 / 200 + 9.6 / 400) / 2, within(1e-12));
    }

    @Test
    void fiveOthersAreNeededUnlessTheFirmHasItsOwnGrowth() {
        Valuer valuer = valuer(LISTED.subList(0, 5));
        assertThat(valuer.value(LISTED.get(0)).status()).isEqualTo(Status.NO_GROWTH);
        assertThat(valuer.value(LISTED.get(0)).reason()).contains("five other firms");
        assertThat(valuer(List.of())
                        .value(firm("G", "10", Double.NaN)
                                .with(Field.GROWTH, 0, 0, 0, 0, 0.005)
                                .build())
                        .mve()
                        .orElseThrow())
                .isCloseTo(8 / 0.04, within(1e-9));
    }
}
