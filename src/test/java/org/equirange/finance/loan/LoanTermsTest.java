package org.equirange.finance.loan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoanTermsTest {
    @ParameterizedTest
    @CsvSource({
        "AAA,AAA",
        "Aaa,AAA",
        "Aa3,AA-",
        "A2,A",
        "Baa3,BBB-",
        "ba1,BB+",
        "B3,B-",
        "Caa1,CCC+",
        "Ca,CC",
        "SD,D",
        "BBB−,BBB-",
        "A *-,A",
        "A- /*+,A-",
        "BBB+u,BBB+",
        "(P)Baa1,BBB+",
        "BBB (stable),BBB",
        "Baa1/BBB+,BBB+",
        "NR/A,A",
        "BBB1,BBB+",
        "Baa1/BBB,",
        "NR,",
        "A-1+,",
        "good,"
    })
    void ratingsOfEitherScale(String text, @Nullable String expected) {
        assertThat(Rating.parse(text).map(Rating::label)).isEqualTo(Optional.ofNullable(expected));
    }

    @ParameterizedTest
    @CsvSource({
        "ACT_365,2024-07-01,2025-01-01,184",
        "ACT_360,2024-01-01,2025-01-01,366",
        "THIRTY_360,2024-07-01,2025-01-01,180",
        "THIRTY_360,2024-01-31,2024-03-31,60",
        "THIRTY_360,2024-01-15,2024-03-31,76",
        "ACT_365,2025-01-02,2025-01-01,0"
    })
    void days(DayCount count, LocalDate from, LocalDate until, long days) {
        assertThat(count.days(from, until)).isEqualTo(days);
    }

    @Test
    void aTermIsWholeOnItsAnniversary() {
        assertThat(DayCount.years(LocalDate.of(2023, 7, 1), LocalDate.of(2029, 7, 1)))
                .isEqualTo(6);
    }
}
