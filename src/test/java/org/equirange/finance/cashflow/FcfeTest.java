package org.equirange.finance.cashflow;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.equirange.Invented;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FcfeTest {
    /** Company AAA of Fernández (2013), years 0 to 2, with its misprinted equity of 1,040.00 put right. */
    @ParameterizedTest
    @EnumSource(names = {"STEADY_STATE", "DISTRIBUTED"})
    void fernandezCompanyAaa(Fcfe fcfe) {
        Firm aaa = Invented.firm("AAA", 2000)
                .with(Field.NET_INCOME, NaN, 135, 137.7)
                .with(Field.EQUITY, 1000, 1020, 1040.4)
                .build();
        assertThat(fcfe.flow(aaa, 2001, 0.02).orElseThrow()).isCloseTo(115, within(1e-9));
        assertThat(fcfe.flow(aaa, 2002, 0.02).orElseThrow()).isCloseTo(117.3, within(1e-9));
    }

    @Test
    void withoutEquityItsPartsAreUsed() {
        Firm firm = Invented.firm("A", 2000)
                .with(Field.NET_INCOME, NaN, 100)
                .with(Field.RECEIVABLES, 50, 60)
                .with(Field.INVENTORY, 30, 34)
                .with(Field.PAYABLES, 20, 23)
                .with(Field.FIXED_ASSETS, 200, 220)
                .with(Field.DEBT, 90, 95)
                .with(Field.CASH, 10, 17)
                .build();
        assertThat(Fcfe.DISTRIBUTED.flow(firm, 2001, 0)).hasValue(100 - (10 + 4 - 3) - 20 + 5 - 7);
        assertThat(Fcfe.POTENTIAL.flow(firm, 2001, 0)).hasValue(100 - (10 + 4 - 3) - 20 + 5);
        assertThat(Fcfe.STEADY_STATE.flow(firm, 2001, 0)).isEmpty();
    }

    @Test
    void netBorrowingIsTheChangeInDebtUnlessGiven() {
        Firm firm = Invented.firm("A", 2000)
                .with(Field.OPERATING_CASH_FLOW, 80, 80, 80)
                .with(Field.CAPEX, 30, 30, 30)
                .with(Field.DEBT, 10, 15, 25)
                .with(Field.NET_BORROWING, NaN, NaN, -1)
                .build();
        assertThat(IntStream.of(2000, 2001, 2002).mapToObj(year -> Fcfe.CASH_FLOW.flow(firm, year, 0)))
                .containsExactly(OptionalDouble.empty(), OptionalDouble.of(55), OptionalDouble.of(49));
    }

    @Test
    void aLagIsTheYearBeforeNeverTheRowBefore() {
        Firm firm = Invented.firm("A", 2000)
                .with(Field.NET_INCOME, 5, NaN, 7)
                .with(Field.EQUITY, 100, NaN, 110)
                .build();
        assertThat(Fcfe.STEADY_STATE.flow(firm, 2002, 0.02)).isEmpty();
        assertThat(ReturnOnEquity.of(firm, 2002)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"GROWTH, 12.1, 22, 30", "REVENUE, 40, 40, 30", "NONE, 10, 20, 30"})
    void flowsAreBroughtToTheValuationYear(Rescale rescale, double first, double second, double third) {
        Firm firm = Invented.firm("A", 2000)
                .with(Field.FCFE, 10, 20, 30)
                .with(Field.REVENUE, 100, 200, 400)
                .build();
        assertThat(new Window(3, 2, Fcfe.REPORTED, rescale)
                        .flows(firm, 2002, 0.1).stream()
                                .mapToDouble(Window.Flow::rescaled)
                                .toArray())
                .containsExactly(new double[] {first, second, third}, within(1e-12));
    }
}
