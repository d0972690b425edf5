package org.equirange.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Header;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Years;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "POINT | 1,234.5 | 1234.5",
                "COMMA | 1.234,5 | 1234.5",
                "COMMA | 1 234,5 | 1234.5",
                "COMMA | 1\u202f234,5 | 1234.5",
                "POINT | 1'234.5 | 1234.5",
                "POINT | 12,34,567 | 1234567",
                "POINT | (123) | -123",
                "POINT | 123- | -123",
                "POINT | −123 | -123",
                "POINT | 1.2E+09 | 1200000000",
                "COMMA | 1,2E+09 | 1200000000",
                "POINT | $1,200 | 1200",
                "POINT | -$5 | -5",
                "POINT | $ (1,200.50) | -1200.5",
                "COMMA | 1.200,50 € | 1200.5",
                "POINT | EUR 7 | 7",
                "POINT | +.5 | 0.5",
                "POINT | 0.30000000000000004 | 0.30000000000000004",
                "POINT | 12,5 | NaN",
                "COMMA | 1.5 | NaN",
                "POINT | 1,23,4 | NaN",
                "POINT | 1e999 | NaN",
                "POINT | Infinity | NaN",
                "POINT | 0x1p3 | NaN",
                "POINT | 12d | NaN",
                "POINT | 5% | NaN",
                "POINT | 1-2 | NaN",
                "POINT | () | NaN",
                "POINT | 1.2M | NaN"
            })
    void numbers(DecimalMark mark, String text, double expected) {
        assertThat(Double.valueOf(mark.parse(CellRow.of(1, text), 0, 0))).isEqualTo(Double.valueOf(expected));
    }

    @Property(seed = "8", tries = 2000)
    void aUnitIsAppliedWithoutRoundingError(
            @ForAll long digits,
            @ForAll @IntRange(min = 0, max = 18) int shift,
            @ForAll @IntRange(min = 0, max = 8) int decimals,
            @ForAll @IntRange(min = 0, max = 9) int exponent) {
        BigDecimal written = BigDecimal.valueOf(digits >> (3 * shift), decimals);
        assertThat(DecimalMark.POINT.parse(CellRow.of(1, written.toPlainString()), 0, exponent))
                .isEqualTo(Double.parseDouble(written.movePointRight(exponent).toString()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2019-12-31",
                "20191231",
                "31/12/2019",
                "31.12.2019",
                "31.12.19",
                "2019/12/31",
                "Dec 31, 2019",
                "31 December 2019",
                "31-Dec-19",
                "31DEC2019",
                "31. Dezember 2019",
                "31 déc. 2019",
                "31 de diciembre de 2019",
                "43830",
                "2019-12-31T00:00:00Z",
                "2019-12-31 00:00:00",
                "12/2019",
                "201912",
                "Dec 2019"
            })
    void dates(String text) {
        assertThat(DateOrder.DAY_FIRST.parse(text)).contains(LocalDate.of(2019, 12, 31));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2019", "2019.0", "2019,0", "FY2019", "FY 2019", "fy19", "2,019"})
    void years(String text) {
        assertThat(Years.parse(text)).hasValue(2019);
    }

    @ParameterizedTest
    @CsvSource({"2020-06-15, 2019", "2020-06-16, 2020", "2021-01-02, 2020"})
    void aPeriodEndingByMidJuneBelongsToTheYearBefore(LocalDate end, int year) {
        assertThat(Years.ofPeriodEnd(end)).isEqualTo(year);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "NET_INCOME | net_income | ''",
                "netIncome | net_income | ''",
                "us-gaap:NetIncomeLoss | net_income | ''",
                "annualTotalRevenue | revenue | ''",
                "Umsatzerlöse in TEUR | revenue | thousands EUR",
                "Chiffre d’affaires (k€) | revenue | thousands EUR",
                "Sales (in millions) | revenue | millions",
                "revenue_usd_m | revenue | millions USD",
                "Total assets ($000) | total_assets | thousands",
                "Patrimonio neto | equity | ''",
                "Growth (%) | growth | percent"
            })
    void headers(String text, String field, String unit) {
        Header header = PanelOptions.DEFAULT.dictionary().recognise(text).orElseThrow();
        assertThat(header.role().key()).isEqualTo(field);
        assertThat(header.unit().label()).isEqualTo(unit.replace("''", ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Net income per share",
                "Net income (%)",
                "Revenue growth",
                "Revenue / employee",
                "Gross Margin",
                "Cash Ratio",
                "_tag_net_income",
                "Return on equity",
                "Debt to equity",
                "Δ Revenue",
                "Unnamed: 0",
                "Total Liabilities & Equity",
                "netIncomeRatio",
                "Profit per employee th EUR 2023",
                "Capital th EUR 2023",
                "EBITDA margin",
                "fcf"
            })
    void lookalikesAreNotFields(String text) {
        assertThat(PanelOptions.DEFAULT.dictionary().recognise(text)).isEmpty();
    }
}
