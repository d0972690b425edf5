package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.equirange.Shared;
import org.equirange.panel.DailyRates;
import org.equirange.panel.DateRange;
import org.equirange.panel.ExchangeRates;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.read.market.MarketReader;
import org.equirange.study.Inputs;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of exchange rates, and the conversions that follow from them. All rates but the bank's own are invented. */
class ExchangeRatesTest {
    private static final DateRange JANUARY = new DateRange(LocalDate.of(2024, 1, 1), LocalDate.of(2024, 1, 31));

    @TempDir
    Path folder;

    private final List<Problem> problems = new ArrayList<>();

    @Test
    void theEuropeanCentralBanksOwnFileGivesItsPublishedMeans() {
        ExchangeRates rates = read(Shared.path("data/market/eurofxref-hist.zip"));
        assertThat(problems).isEmpty();
        assertThat(rates.base()).isEqualTo("EUR");
        assertThat(rates.flow("EUR", "USD", year(2022)).orElseThrow().rate()).isCloseTo(1.05305, within(5e-6));
        assertThat(rates.flow("EUR", "USD", year(2024)).orElseThrow().rate()).isCloseTo(1.08238, within(5e-6));
        assertThat(rates.balance("EUR", "USD", year(2022).last()).orElseThrow().rate())
                .isEqualTo(1.0666);
        assertThat(rates.balance("EUR", "USD", year(2024).last()).orElseThrow().rate())
                .isEqualTo(1.0389);
        assertThat(rates.flow("USD", "JPY", year(2022)).orElseThrow().rate()).isCloseTo(131.074, within(5e-4));
        // The bank stopped quoting the rouble in March 2022.
        assertThat(rates.flow("RUB", "EUR", year(2021))).isPresent();
        assertThat(rates.flow("RUB", "EUR", year(2022))).isEmpty();
        assertThat(rates.gap("USD", "RUB", year(2022)))
                .isEqualTo("no exchange rate of RUB for 2022-01-01 to 2022-12-31");
    }

    @Test
    void aFlowTakesTheRatioOfTheMeansAndNotTheMeanOfTheRatios() throws IOException {
        String table = "Date,USD,CYP,SEK,\n2024-01-30,2,N/A,10,\n2024-01-02,1,N/A,14,\n";
        assertThat(read(table).flow("USD", "SEK", JANUARY).orElseThrow().rate()).isEqualTo(12 / 1.5);
        assertThat(read(table)
                        .balance("USD", "SEK", JANUARY.last())
                        .orElseThrow()
                        .rate())
                .isEqualTo(5);
        assertThat(read(table, "convert_flows=closing")
                        .flow("USD", "SEK", JANUARY)
                        .orElseThrow()
                        .rate())
                .isEqualTo(5);
        assertThat(read(table).currencies()).containsExactly("EUR", "SEK", "USD");
        assertThat(problems).isEmpty();
    }

    @Test
    void ratesCoverAPeriodWithNoMoreThan31DaysWithoutOne() {
        LocalDate day = LocalDate.of(2024, 3, 1);
        DailyRates one = DailyRates.of(Map.of(day, 2.0));
        assertThat(one.mean(day.minusDays(31), day.plusDays(31))).hasValue(2);
        assertThat(one.mean(day.minusDays(32), day)).isEmpty();
        assertThat(one.mean(day, day.plusDays(32))).isEmpty();
        assertThat(one.mean(day.plusDays(1), day.plusDays(2))).isEmpty();
        assertThat(one.closing(day.plusDays(31))).hasValue(2);
        assertThat(one.closing(day.plusDays(32))).isEmpty();
        assertThat(one.closing(day.minusDays(1))).isEmpty();
        assertThat(DailyRates.of(Map.of(day, 2.0, day.plusDays(32), 4.0)).mean(day, day.plusDays(40)))
                .hasValue(3);
        assertThat(DailyRates.of(Map.of(day, 2.0, day.plusDays(33), 4.0)).mean(day, day.plusDays(40)))
                .isEmpty();
    }

    @Test
    void aYearWithoutADateEndsLikeItsNeighbour() {
        Firm firm = new Firm(
                "A",
                Map.of(),
                List.of(
                        FirmYear.of(2022).periodEnd(LocalDate.of(2023, 2, 28)).build(),
                        FirmYear.of(2023).build()));
        assertThat(DateRange.fiscalYear(firm, 2022).label()).isEqualTo("2022-03-01 to 2023-02-28");
        assertThat(DateRange.fiscalYear(firm, 2023).label()).isEqualTo("2023-03-01 to 2024-02-29");
        assertThat(DateRange.fiscalYear(new Firm("B", Map.of(), List.of()), 2023))
                .isEqualTo(year(2023));
    }

    @Test
    void aPlainTableStatesItsBaseInAColumnAHeaderOrTheStudy() throws IOException {
        ExchangeRates expected = read("date,currency,rate,base\n2024-01-15,SEK,12.5,USD\n2024-01-15,USD,1,USD\n");
        assertThat(expected.flow("SEK", "USD", JANUARY).orElseThrow().apply(100))
                .isEqualTo(8);
        assertThat(read("Our rates\n\nDate;Currency;Units per USD\n15.01.2024;sek;12,5\nSource: treasury\n"))
                .isEqualTo(expected);
        assertThat(read("date,currency,rate\n2024-01-15,SEK,12.5\n", "exchange_rates_base=usd"))
                .isEqualTo(expected);
        assertThat(read("date,SEK\n2024-01-15,0.08\n", "exchange_rates_base=USD", "exchange_rates_as=prices"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,currency,rate/2024-01-15,SEK,12.5                                 | market.exchange_rates_base
            date,EUR,USD/2024-01-15,1.2,1.3                                        | market.exchange_rates_base
            date,currency,rate,base/2024-01-15,SEK,0.08,USD                        | market.exchange_rates_as
            date,currency,rate,base/2024-01-15,SEK,12,USD/2024-01-15,NOK,11,EUR    | line 3, column "rate": this rate is against EUR
            date,currency,rate,base/2024-01-15,USD,1.1,USD                         | its rate must be 1
            date,currency,rate,base/2024-01-15,Krona,12,USD                        | "Krona" is not a currency
            Date,USD/2024-01-15,1.1/2024-01-15,1.2                                 | a second, different rate of USD
            Date,USD/2024-01-15,0                                                  | line 2, column "USD": "0" is not a positive number
            Date,USD/2024-01-15,1.1x                                               | "1.1x" is not a positive number
            Date,USD/Mean,1.1                                                      | "Mean" is not a date
            Date,USD,/2024-01-15,1,1                                               | does not fit the header
            Date,USD,USD/2024-01-15,1.1,1.2                                        | given twice
            Date,USD                                                               | has no exchange rate
            firm,year/A,2024                                                       | is not a table of exchange rates
            """)
    void aDoubtfulTableIsRefusedWithItsCause(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n') + "\n"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    @Test
    void anAssumedBaseAndAJumpAreListed() throws IOException {
        read("Date,USD\n2024-01-15,1.1\n2024-01-16,11\n");
        assertThat(problems).extracting(Problem::code).containsExactly(Problem.Code.ASSUMED, Problem.Code.JUMP);
    }

    private static DateRange year(int year) {
        return new DateRange(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31));
    }

    private ExchangeRates read(String table, String... settings) throws IOException {
        return read(Files.writeString(folder.resolve("rates.csv"), table), settings);
    }

    private ExchangeRates read(Path file, String... settings) {
        List<String> overrides = Stream.concat(Stream.of("exchange_rates=" + file), Stream.of(settings))
                .map(setting -> "market." + setting)
                .toList();
        Inputs inputs = Study.of(List.of("panel.csv"), overrides, folder).inputs();
        MarketReader reader = inputs.marketReader();
        ExchangeRates rates = reader.exchangeRates(inputs.exchangeRates().files());
        problems.addAll(reader.problems());
        return rates;
    }
}
