package org.equirange.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.equirange.pricing.Examined.earning;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.Invented;
import org.equirange.panel.Attribute;
import org.equirange.panel.Extras;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.search.Bounds;
import org.equirange.pricing.search.ColumnRatioScreen;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Funnel;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.pricing.search.Screen;
import org.equirange.store.panel.FirmCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchTest {
    /** (6 + 0) / (100 + 300) is 1.5%; the year without the kept figure does not count. */
    @Test
    void aRatioPoolsAKeptColumnOverTheYearsThatHaveIt() {
        BiFunction<Integer, Map<String, Double>, FirmYear> year = (number, kept) -> FirmYear.of(number)
                .with(Field.REVENUE, 100 * (number - 2021))
                .extras(new Extras(Map.of(), kept, false))
                .build();
        Firm firm = new Firm(
                "A",
                Map.of(),
                List.of(
                        year.apply(2022, Map.of("aqc", 6.0, "treat", 1.0)),
                        year.apply(2023, Map.of("treat", 0.0)),
                        year.apply(2024, Map.of("aqc", 0.0))));
        Screen screen = new ColumnRatioScreen(
                new ColumnRatioScreen.Column("aqc", Optional.empty()),
                ColumnRatioScreen.Column.of(Field.REVENUE),
                new Bounds(OptionalDouble.empty(), OptionalDouble.of(0.012)),
                false);

        assertThat(FirmCodec.decode(FirmCodec.encode(firm))).isEqualTo(firm);
        assertThat(screen.accepts(firm, Period.endingIn(2024, 2))).isTrue();
        assertThat(screen.accepts(firm, Period.endingIn(2024, 3))).isFalse();
        assertThat(screen.reason(firm, Period.endingIn(2024, 3))).contains("aqc / revenue", "1.50%");
    }

    private static Invented usual(String id, double... profits) {
        return earning(id, profits.length == 0 ? new double[] {5, 5, 5} : profits)
                .with(Attribute.INDUSTRY, "46.51")
                .with(Attribute.COUNTRY, "DE")
                .with(Attribute.INDEPENDENCE, "A+")
                .with(Attribute.CONSOLIDATION, "U1")
                .with(Attribute.DESCRIPTION, "Wholesaler of parts")
                .with(Attribute.CURRENCY, "EUR")
                .with(Field.INTANGIBLES, Double.NaN, Double.NaN, 1);
    }

    private static final List<Firm> FIRMS = Stream.of(
                    usual("T").with(Attribute.GROUP, "PARENT"),
                    usual("PARENT"),
                    usual("SISTER").with(Attribute.GROUP, "PARENT"),
                    usual("MAKER").with(Attribute.INDUSTRY, "2932").with(Attribute.COUNTRY, "US"),
                    usual("ABROAD").with(Attribute.COUNTRY, "US"),
                    usual("OWNED").with(Attribute.INDEPENDENCE, "D"),
                    usual("GROUPED").with(Attribute.CONSOLIDATION, "C1"),
                    usual("HOLDCO").with(Attribute.NAME, "X Holdings"),
                    usual("SHOP").with(Attribute.DESCRIPTION, "Retailer"),
                    usual("SMALL").with(Attribute.CURRENCY, "SEK"),
                    usual("LOSER", -1, -1, 3),
                    usual("BRAND").with(Field.INTANGIBLES, 50, 50, 50),
                    usual("YOUNG", Double.NaN, Double.NaN, 4),
                    usual("GOOD1"),
                    usual("GOOD2"))
            .map(Invented::build)
            .toList();

    private static Examined search(String... keys) {
        return Examined.of(
                FIRMS, Stream.of(keys).map(key -> "comparables." + key).toArray(String[]::new));
    }

    @Test
    void eachScreenRemovesItsFirmInTheOrderWritten() {
        Examined examined = search(
                "industry=46",
                "countries=de,FR",
                "independence=A,B",
                "consolidation=U",
                "exclude_words=holding",
                "include_words=wholesale",
                "revenue={min: 50, rates: {SEK: 0.09}}",
                "max_loss_years=1",
                "ratios=[{numerator: intangibles, denominator: revenue, max: 10%}]",
                "min_years=2");
        assertThat(examined.range().funnel())
                .extracting(FunnelStep::remaining)
                .containsExactly(15L, 12L, 11L, 10L, 9L, 8L, 7L, 6L, 5L, 4L, 3L, 2L, 2L);
        assertThat(examined.matrix()).hasSameSizeAs(FIRMS);
        assertThat(examined.matrix().values().stream().filter(Decision::accepted))
                .extracting(Decision::firmId)
                .containsExactly("GOOD1", "GOOD2");
        assertThat(examined.matrix().get("MAKER").reason()).contains("Industry 2932");
        assertThat(search("countries=DE", "industry=46").matrix().get("MAKER").reason())
                .contains("country US");
    }

    @Test
    void byDefaultOnlyTheIndustryAndTheGroupAreScreened() {
        assertThat(search().matrix().values().stream().filter(decision -> !decision.accepted()))
                .extracting(Decision::firmId)
                .containsExactly("MAKER", "PARENT", "SISTER", "T");
    }

    @Test
    void aReviewerWinsOverTheScreensButNotOverTheGroup() {
        Map<String, Decision> matrix = search(
                        "decisions={MAKER: {decision: accept, reason: resells}, GOOD1: {decision: reject, reason: merged}, SISTER: {decision: accept, reason: x}}")
                .matrix();
        assertThat(Stream.of("MAKER", "GOOD1", "SISTER").map(matrix::get))
                .extracting(Decision::accepted, Decision::reason)
                .containsExactly(
                        tuple(
                                true,
                                "Reviewer: resells. Accepted despite the screen industry: Industry 2932 is not in 46"),
                        tuple(false, "Reviewer: merged"),
                        tuple(false, "In the tested firm's group"));
    }

    @Test
    void namedFirmsAreTheOnlyCandidates() {
        Examined examined = search("firms=MAKER,GOOD1,TYPO");
        assertThat(examined.matrix()).containsOnlyKeys("MAKER", "GOOD1", "TYPO");
        assertThat(examined.range().n()).isEqualTo(2);
        assertThat(examined.range().warnings()).anyMatch(warning -> warning.contains("not in the panel: TYPO"));
    }

    @Test
    void aTestThatCannotBeDoneNamesItsCause() {
        assertThat(search("countries=JP").finding().conclusion()).contains("\"countries: JP\" left 0");
        assertThat(search("revenue={min: 50}").finding().conclusion()).contains("SMALL", "rates");
        assertThat(Examined.of(FIRMS, "indicator=berry-ratio").finding().conclusion())
                .contains("no gross_profit for 2024");
        assertThat(Examined.of(FIRMS, "working_capital.rate=5%").finding().conclusion())
                .contains("no receivables or inventory or payables");
        Request future = new Request(List.of("T"), Optional.empty(), OptionalInt.of(2030), List.of(Examined.method()));
        assertThat(new Examiner(Firms.of(FIRMS), Invented.valuer())
                        .examine(List.of(future), (test, tested, decision) -> {})
                        .get(0)
                        .finding()
                        .conclusion())
                .contains("no figures for 2030");
    }

    @Test
    void manyTestsShareOnePassOverThePanel() {
        AtomicInteger scans = new AtomicInteger();
        Firms counting = new HeldPanel(FIRMS) {
            @Override
            public void scan(Consumer<Firm> each) {
                scans.incrementAndGet();
                super.scan(each);
            }
        };
        Request request = new Request(
                List.of("NOBODY"),
                Optional.of("PARENT"),
                OptionalInt.empty(),
                Collections.nCopies(70, Examined.method()));
        List<Outcome> outcomes =
                new Examiner(counting, Invented.valuer()).examine(List.of(request), (test, tested, decision) -> {});
        assertThat(scans).hasValue(1);
        assertThat(outcomes)
                .hasSize(210)
                .filteredOn(outcome -> outcome.finding() instanceof Finding.Failure)
                .extracting(Outcome::tested)
                .hasSize(70)
                .containsOnly("NOBODY");
    }

    /** Firms in memory, for a test to override what it watches. */
    private static class HeldPanel implements Firms {
        private final Firms all;

        HeldPanel(List<Firm> firms) {
            all = Firms.of(firms);
        }

        @Override
        public Optional<Firm> find(String id) {
            return all.find(id);
        }

        @Override
        public List<String> membersOf(String group) {
            return all.membersOf(group);
        }

        @Override
        public long count() {
            return all.count();
        }

        @Override
        public void scan(Consumer<Firm> each) {
            all.scan(each);
        }
    }

    /** A panel too large for all its firms to be listed. */
    private static class LargePanel extends HeldPanel {
        LargePanel(List<Firm> firms) {
            super(firms);
        }

        @Override
        public long count() {
            return Funnel.LIST_ALL_UP_TO + 1;
        }
    }

    /** A large panel that gives outlines where it may, and notes the firms that it loads. */
    private static Firms givingOutlines(List<Firm> firms, List<String> loaded) {
        return new LargePanel(firms) {
            @Override
            public void scan(Predicate<Firm> inFull, Consumer<Firm> each) {
                scan(firm -> {
                    Firm outline = new Firm(
                            firm.id(),
                            Map.of(
                                    Attribute.INDUSTRY,
                                    firm.text(Attribute.INDUSTRY),
                                    Attribute.GROUP,
                                    firm.text(Attribute.GROUP)),
                            List.of());
                    boolean whole = inFull.test(outline);
                    if (whole) {
                        loaded.add(firm.id());
                    }
                    each.accept(whole ? firm : outline);
                });
            }
        };
    }

    @Test
    void aLargePanelLoadsOnlyTheFirmsThatASearchListsOrMeasures(@TempDir Path folder) {
        Path decisions =
                new Cli(folder).write("decisions.csv", "firm_id,decision,reason\nREVIEWED,accept,Also sells\n");
        List<Firm> firms = Stream.of(
                        usual("T").with(Attribute.GROUP, "G"),
                        usual("GOOD"),
                        usual("SISTER")
                                .with(Attribute.INDUSTRY, "2932")
                                .with(Attribute.GROUP, "G")
                                .with(Attribute.NAME, "Sister"),
                        usual("REVIEWED").with(Attribute.INDUSTRY, "2932"),
                        usual("MAKER").with(Attribute.INDUSTRY, "2932"))
                .map(Invented::build)
                .toList();
        List<Request> requests = List.of(new Request(
                List.of("T"),
                Optional.empty(),
                OptionalInt.empty(),
                List.of(Examined.method("comparables.decisions=" + decisions))));
        List<String> loaded = new ArrayList<>();
        List<Decision> matrix = new ArrayList<>();
        List<Decision> wholeMatrix = new ArrayList<>();
        assertThat(new Examiner(givingOutlines(firms, loaded), Invented.valuer())
                        .examine(requests, (test, tested, decision) -> matrix.add(decision)))
                .isEqualTo(new Examiner(new LargePanel(firms), Invented.valuer())
                        .examine(requests, (test, tested, decision) -> wholeMatrix.add(decision)));
        assertThat(matrix).isEqualTo(wholeMatrix);
        assertThat(loaded).containsExactly("T", "GOOD", "SISTER", "REVIEWED");
    }
}
