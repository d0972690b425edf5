package org.equirange.finance.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.equirange.Invented;
import org.equirange.panel.Attribute;
import org.equirange.panel.Extras;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Market;
import org.equirange.panel.MonthlySeries;
import org.equirange.panel.UsualLastYear;
import org.equirange.store.panel.FirmCodec;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.table.Row;
import org.junit.jupiter.api.Test;

/** Two invented worlds that agree up to a year, and in nothing after it, must give the same rows up to that year. */
class LookAheadTest {
    private static final int FIRST = 2005;
    private static final int LAST = 2018;
    private static final List<String> SETTINGS = List.of(
            "alpha=auto",
            "alpha=implied",
            "alpha=regression",
            "alpha=regression-profitable",
            "growth=implied",
            "growth.below_risk_free=2.5%",
            "correlation=accounting",
            "shocks=permanent",
            "fcfe=distributed",
            "leverage=book");

    /** Draws for the years to {@code cut} depend on the seed alone, and later ones on {@code future} too. */
    private record World(long seed, int cut, long future) {
        Random random(int firm, int year) {
            return new Random(new SplittableRandom(seed + 31L * (year * 1000L + firm) + (year > cut ? future << 40 : 0))
                    .nextLong());
        }

        MonthlySeries series(int firm, double mean, double deviation) {
            Map<YearMonth, Double> months = new HashMap<>();
            for (int year = FIRST; year <= LAST; year++) {
                Random random = random(firm, year);
                for (int month = 1; month <= 12; month++) {
                    months.put(YearMonth.of(year, month), mean + deviation * random.nextGaussian());
                }
            }
            return MonthlySeries.of(months);
        }

        Firm firm(int number) {
            NavigableMap<Integer, String> industries = new TreeMap<>();
            for (int year = FIRST; year <= LAST; year++) {
                Random random = random(100 + number, year);
                // The last ten firms exist only after the cut, if at all.
                if (number < 30 ? random.nextInt(year > cut ? 2 : 12) > 0 : year > cut && (number + future) % 2 == 0) {
                    industries.put(year, random.nextBoolean() ? "2800" : "7300");
                }
            }
            String latest = industries.isEmpty() ? "" : industries.lastEntry().getValue();
            List<FirmYear> years = new ArrayList<>();
            industries.forEach((year, industry) -> {
                Random random = random(200 + number, year);
                FirmYear.Builder row = FirmYear.of(year)
                        .with(Field.NET_INCOME, 60 + number + (5 + number) * random.nextGaussian())
                        .with(Field.EQUITY, 400 + random.nextInt(20))
                        .with(Field.DEBT, random.nextInt(300))
                        .extras(new Extras(
                                industry.equals(latest) ? Map.of() : Map.of(Attribute.INDUSTRY, industry),
                                Map.of(),
                                false));
                years.add((number % 3 > 0 ? row.with(Field.MARKET_CAP, 500 + random.nextInt(2000)) : row).build());
            });
            Firm firm = new Firm("F" + number, Map.of(Attribute.INDUSTRY, latest), years);
            return FirmCodec.decode(
                    FirmCodec.encode(number % 2 == 0 ? firm.withShareReturns(series(300 + number, 0.01, 0.08)) : firm));
        }

        List<Row> rows(Assumptions assumptions) {
            List<Firm> firms = IntStream.range(0, 40).mapToObj(this::firm).toList();
            PanelSurvey survey =
                    new PanelSurvey(assumptions, new Market(series(0, 0.01, 0.04), series(1, 0.04, 0.015)));
            firms.forEach(survey::add);
            Valuer valuer = survey.valuer();
            return firms.stream()
                    .flatMap(firm -> firm.years().stream().map(year -> valuer.valueAt(firm, year.year())))
                    .map(PanelTables.VALUATIONS.definition()::row)
                    .toList();
        }
    }

    @Property(seed = "21", tries = 30, shrinking = ShrinkingMode.OFF)
    void noRowMovesWithWhatComesAfterItsYear(@ForAll long seed) {
        Random random = new Random(seed);
        int cut = 2011 + random.nextInt(5);
        Assumptions assumptions = Invented.assumptions("year=all", SETTINGS.get(random.nextInt(SETTINGS.size())));
        List<Row> one = new World(seed, cut, 1).rows(assumptions);
        List<Row> other = new World(seed, cut, 2).rows(assumptions);

        assertThat(one)
                .isNotEqualTo(other)
                .anyMatch(row -> row.integer("year") <= cut && row.get("beta") != null && row.get("fcfe") != null);
        assertThat(other.stream().filter(row -> row.integer("year") <= cut))
                .containsExactlyElementsOf(
                        one.stream().filter(row -> row.integer("year") <= cut).toList());
    }

    @Test
    void accountsThatEndLongBeforeThePanelsHaveAWarningOnlyUnderLatest() {
        UsualLastYear usual =
                UsualLastYear.of(Map.of(2010, 900L, 2022, 100L, 2023, 89L)).orElseThrow();
        Firm old = new Firm(
                "A",
                Map.of(),
                List.of(FirmYear.of(2019)
                        .with(Field.EQUITY, 1)
                        .extras(new Extras(Map.of(), Map.of(), usual.outdates(2019)))
                        .build()));

        assertThat(usual.outdates(2020)).isFalse();
        assertThat(Invented.valuer()
                        .value(FirmCodec.decode(FirmCodec.encode(old)))
                        .warnings())
                .containsExactly(Warning.OLD_ACCOUNTS);
        assertThat(Invented.valuer("year=all").value(old).warnings()).isEmpty();
        assertThat(Invented.valuer("year=2019").value(old).warnings()).isEmpty();
    }
}
