package org.equirange.method.range.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import org.equirange.Cli;
import org.equirange.panel.Field;
import org.equirange.pricing.outlook.Booking;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One invented half year, written as clients write it. */
class OutlookFileTest {
    @TempDir
    Path folder;

    private List<Booking> read(String text) {
        return read(text, "");
    }

    private List<Booking> read(String text, String settings) {
        Cli cli = new Cli(folder);
        cli.write("months.csv", text.replace(" / ", "\n"));
        cli.write(
                "s.yaml",
                "panel: {files: [p.csv]}\ntests: [{tested: SUB, outlook: {file: months.csv" + settings + "}}]");
        RangeMethod method = (RangeMethod) Study.of(List.of("s.yaml"), List.of(), folder)
                .tests()
                .get(0)
                .methods()
                .get(0);
        return method.options().outlook().orElseThrow().bookings();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "month,revenue,cogs / 2025-01,1500.5,900 / 2025-02,1600,950",
                "Date;Revenue;Cost of goods sold / 31.01.2025;1.500,5;-900 / 28.02.2025;1.600,0;-950",
                "period,revenue,cogs / 01/01/2025,1500.5,900 / 02/01/2025,1600,950",
                "year,month,Revenue th EUR,COGS th EUR / 2025,1,1.5005,0.9 / 2025,2,1.6,0.95",
                "Item,Jan 2025,Feb 2025 / Revenue,1500.5,1600 / COGS,900,950"
            })
    void everyFormGivesTheSameMonths(String text) {
        assertThat(read(text).subList(0, 2))
                .extracting(Booking::last, Booking::figures)
                .containsExactly(
                        org.assertj.core.api.Assertions.tuple(
                                YearMonth.of(2025, 1), Map.of(Field.REVENUE, 1500.5, Field.COGS, 900.0)),
                        org.assertj.core.api.Assertions.tuple(
                                YearMonth.of(2025, 2), Map.of(Field.REVENUE, 1600.0, Field.COGS, 950.0)));
    }

    @Test
    void quartersAreThreeMonths() {
        assertThat(read("quarter,revenue / 2025-Q1,5 / Q2 2025,6 / 2025-09,7"))
                .extracting(row -> row.last() + " " + row.months())
                .containsExactly("2025-03 3", "2025-06 3", "2025-09 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "month,revenue / 2025-01,1 / Total,1 | line 3",
                "month,revenue / 2025-01,lots | is not a number",
                "month,kind,revenue / 2025-01,actual,1 / 2025-02,2024,1 / 2025-03,forecast,1 | is not a kind",
                "month,kind,revenue / 2025-01,2025,1 | is not a kind",
                "month,kind,revenue / 2025-01,,1 | actual or forecast",
                "when,revenue / soon,1 | no column",
                "date,revenue / 01/02/2025,1 | outlook.date_order"
            })
    void whatIsUnclearIsRefused(String text, String message) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(Refusal.class).hasMessageContaining(message);
    }

    @Test
    void costsWithAMinusAreReversedDespiteOneCredit() {
        List<Booking> months =
                read("month,cogs,pass_through_costs / 2025-01,-900,-50 / 2025-02,30,-60 / 2025-03,-950,0");
        assertThat(months).extracting(row -> row.figures().get(Field.COGS)).containsExactly(900.0, -30.0, 950.0);
        assertThat(months)
                .extracting(row -> row.figures().get(Field.PASS_THROUGH_COSTS))
                .containsExactly(50.0, 60.0, 0.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Management accounts / month,Scenario,revenue / 2025-01,Actual,5 / 2025-02,Budget,6",
                "month,Version,revenue / 2025-01,Ist,5 / 2025-02,Plan,6",
                "Item,Jan 2025,Feb 2025 F,Total 2025 / Net sales,5,6,11",
                "Item,Jan 2025,Feb 2025,YTD Feb 2025 / ,Actual,Budget, / Net sales,5,6,11",
                ",Actual,Forecast / EUR,Jan-25,Feb-25 / 1. Umsatzerlöse,5,6"
            })
    void aForecastIsMarkedInManyWays(String text) {
        assertThat(read(text))
                .extracting(row ->
                        row.last() + " " + row.actual() + " " + row.figures().get(Field.REVENUE) + row.defect())
                .containsExactly("2025-01 true 5.0", "2025-02 false 6.0");
    }

    @Test
    void onlyTheLastMonthsOfZerosAreNotBookedYet() {
        assertThat(read("month,revenue,cash / 2025-01,5,1 / 2025-02,0,1 / 2025-03,6,1 / 2025-04,0,1 / 2025-05,,1"))
                .extracting(row -> row.last().getMonthValue())
                .containsExactly(1, 2, 3);
    }

    @Test
    void aColumnThatMaySortTheMonthsStopsTheTestUntilItIsListed() {
        String text =
                "month,Stand,Comment,revenue / 2025-01,X,,5 / 2025-02,X,A strong month for spares,5 / 2025-03,Y,,5 / 2025-04,Y,,5";

        assertThat(read(text)).allMatch(row -> row.defect().contains("\"Stand\""));
        assertThat(read(text, ", unused: [Stand]"))
                .hasSize(4)
                .allMatch(row -> row.defect().isEmpty());
        assertThat(read("Item,Jan 2025,Feb 2025 Z / Revenue,5,6").get(1).defect())
                .contains("Feb 2025 Z");
    }

    @Test
    void monthsTakeSummedLines() {
        String text =
                "Item,Jan 2025,Feb 2025 / Sales,1000,1100 / Purchases,610,705 / Freight in,42,47 / Gross profit,348,348";

        assertThat(read(text, ", lines: {cogs: [Purchases, Freight in]}"))
                .extracting(row -> row.figures().get(Field.COGS))
                .containsExactly(652.0, 752.0);
    }
}
