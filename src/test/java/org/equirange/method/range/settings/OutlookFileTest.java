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
import org.equirange.read.values.Dialect;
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
        return new OutlookFile(Dialect.detected("outlook"), 1)
                .read(new Cli(folder).write("months.csv", text.replace(" / ", "\n")));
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
}
