package org.equirange.method.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.function.IntFunction;
import org.equirange.Csv;
import org.equirange.method.price.Transactions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastsTest {
    private static final String PLAIN = "year,profit_with,profit_without\n2025,2200,1100\n2026,2420,1210";

    @TempDir
    Path folder;

    private Csv range(String forecast, String keys) {
        return new Transactions(folder)
                .with("f.csv", forecast.replace("\\n", "\n"))
                .range("method: transfer-value, side: pays, price: 2500, " + keys);
    }

    /** 1,100 / 1.1 + 1,210 / 1.21 is 2,000. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            year,profit_with,profit_without\\n2026,2420,1210\\n2025,2200,1100 # f.csv
            Plan;;\\nYear;Profit with;Profit without\\n2025E;2.200,0;1.100,0\\nFY26;2.420,0;1.210,0\\nTotal;4.620,0;2.310,0 # f.csv
            ,2025,2026,Total\\nSales,9,9,18\\nprofit_with,2200,2420,4620\\nprofit_without,1100,1210,2310 # f.csv
            in EUR thousand,,\\nItem,Year 1,Year 2\\nProfit with,2.2,2.42\\nProfit without,1.1,1.21 # f.csv
            ,year,profit_with (EUR m),profit_without (EUR m)\\n0,2025-12-31,0.0022,0.0011\\n1,2026-12-31,0.00242,0.00121 # f.csv
            year,profit_with,profit_without\\n,TEUR,TEUR\\n2025,2.2,1.1\\n2026,2.42,1.21 # f.csv
            Jahr,Mit,Ohne\\n2025,2.2,1.1\\n2026,2.42,1.21 # {file: f.csv, unit: thousands, columns: {profit_with: Mit, profit_without: Ohne}}
            year,profit_with,profit_without,Currency,Unit\\n2025,2.2,1.1,EUR,thousands\\n2026,2.42,1.21,EUR,thousands # f.csv
            ,2025,2026,Unit\\nprofit_with,2.2,2.42,thousands\\nprofit_without,1.1,1.21,thousands # f.csv
            ,2025,2026\\nUnit,TEUR,TEUR\\nprofit_with,2.2,2.42\\nprofit_without,1.1,1.21 # f.csv
            year,profit_with,profit_without\\n2025,€2200,€1100\\n2026,€2420,€1210 # f.csv
            unused # {first_year: 2025, profit_with: [2200, 2420], profit_without: [1100, 1210]}
            """)
    void variantsGiveTheSameValue(String text, String forecast) {
        Csv range = range(text, "rates: 10%, forecast: " + forecast);
        assertThat(range.text("n")).as(range.text("message")).isEqualTo("1");
        assertThat(range.number("median")).isCloseTo(2000, within(1e-9));
        assertThat(range.number("adjustment")).isCloseTo(500, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            year,profit_with,profit_without\\n2025,1,0\\n2027,1,0 # lacks the year 2026
            year,profit_with,profit_without\\n2025,1,0\\n2025,1,0 # 2025 twice
            year,profit_with,profit_without\\n2025,1,0\\n2026,1, # line 3: profit_without of 2026 is blank
            ,2025,2026\\nprofit_with,1,n.a.\\nprofit_without,0,0 # line 2: profit_with of 2026 is "n.a."
            year,profit_with\\n2025,1 # has no profit_without
            year,profit_with,profit_without\\n2025,1,0\\nTerminal,9,0 # "Terminal", which is not a year
            year,profit_with,profit_without\\n2025,1,0\\n,9,0 # which is not a year
            year,profit_with (EUR m),profit_without\\n2025,1,1 # the same unit
            year,profit_with,profit_without,Currency\\n2025,1,0,USD # is in USD
            year,profit_with,profit_without\\n2025,$1,$0 # is in $
            year,profit_with,profit_without\\n2025,£1,€0 # the same unit
            year,profit_with,profit_without,Unit\\n2025,1,0,thousands\\n2026,1,0,millions # different units
            in USD,,\\nyear,profit_with,profit_without\\n2025,1,0 # is in USD
            year;profit_with;profit_without\\n2025;1.100;0 # forecast.decimal_mark
            year,profit_with,profit_without # has no years
            """)
    void aBadForecastNamesItsCause(String text, String cause) {
        Csv range = range(text, "rates: 10%, forecast: f.csv");
        assertThat(range.text("verdict")).isEqualTo("NO_RANGE");
        assertThat(range.text("message")).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            forecast: f.csv, rates: 10%, growth: 10% # below the discount rate
            forecast: f.csv, rates: 10%, royalty: 5% # has no revenue
            forecast: f.csv, rates: "0,5%" # a comma stands between two digits
            forecast: f.csv, rates: capm # no cost of equity
            seller: {forecast: f.csv, rates: 10%} # buyer is missing
            seller: {forecast: f.csv, rates: [9%, 10%]}, buyer: {forecast: f.csv, rates: 10%} # takes no lists
            seller: {forecast: f.csv, rates: 10%}, buyer: {forecast: f.csv, rates: 12%} # minimum price of 2,000 EUR is above
            """)
    void aBadSettingNamesItsCause(String keys, String cause) {
        Csv range = range(PLAIN, keys);
        assertThat(range.text("verdict")).isEqualTo("NO_RANGE");
        assertThat(range.text("message")).contains(cause);
    }

    @Test
    void theTwoSidesNeedOneCurrencyEvenIfTheTestedPartyHasNone() {
        Csv range = new Transactions(folder)
                .of("NONE")
                .with("s.csv", "in EUR,,\n" + PLAIN)
                .with("b.csv", "in JPY,,\n" + PLAIN)
                .range(
                        "method: transfer-value, seller: {forecast: s.csv, rates: 10%}, buyer: {forecast: b.csv, rates: 9%}");
        assertThat(range.text("message")).contains("is in EUR, and the buyer's in JPY");
    }

    @Test
    void listsGiveEveryCombinationUpToTheLimit() {
        IntFunction<String> list = n -> Collections.nCopies(n, "1%").toString();
        assertThat(range(PLAIN, "forecast: f.csv, rates: [9%, 10%, 11%], growth: [0%, 1%]")
                        .text("n"))
                .isEqualTo("6");
        assertThat(range(
                                PLAIN,
                                "forecast: f.csv, rates: " + list.apply(101).replace('1', '9') + ", growth: "
                                        + list.apply(100))
                        .text("message"))
                .contains("10,100 combinations");
    }

    /** After a tax of 20%, 2,500 leaves 2,000. */
    @Test
    void oneTaxEffectWithoutTheOtherGetsAWarning() {
        Csv range = range(
                PLAIN,
                "seller: {forecast: f.csv, rates: 10%, exit_tax: {rate: 20%}}, buyer: {forecast: f.csv, rates: 10%, growth: 0%}");
        assertThat(range.number("lower")).isCloseTo(2500, within(1e-9));
        assertThat(range.text("verdict")).isEqualTo("WITHIN");
        assertThat(range.text("warnings")).contains("6.178", "after tax");
    }
}
