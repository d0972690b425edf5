package org.equirange.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.equirange.read.Problem.Code.BAD_NUMBER;
import static org.equirange.read.Problem.Code.BAD_ROW;
import static org.equirange.read.Problem.Code.CONFLICT;
import static org.equirange.read.Problem.Code.DUPLICATE;
import static org.equirange.read.Problem.Code.JUMP;
import static org.equirange.read.Problem.Code.NOT_A_YEAR;
import static org.equirange.read.Problem.Code.NO_AMOUNTS;
import static org.equirange.read.Problem.Code.NO_FIRM;
import static org.equirange.read.Problem.Code.NO_YEAR;
import static org.equirange.read.Problem.Code.SIGN;
import static org.equirange.read.Problem.Code.SUPERSEDED;
import static org.equirange.read.Problem.Code.UNBALANCED;
import static org.equirange.read.Problem.Code.ZEROS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.equirange.Cli;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.FirmYear;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsTest {
    private static final String HEADER = "firm_id,year,revenue\n";

    @TempDir
    Path folder;

    @Test
    void aBadCellIsMissingAndListedWithItsPlace() {
        Panels panel = Panels.of(
                folder, "firm_id,year,revenue,equity\nA,2022,1O0,5\n,2022,1,1\nA,1066,1,1\nA,2023,,n/a\nA,2024,0,1\n");
        assertThat(panel.problems())
                .extracting(Problem::line, Problem::column, Problem::value, Problem::code)
                .containsExactly(
                        tuple(2L, "revenue", "1O0", BAD_NUMBER),
                        tuple(3L, "firm_id", "", NO_FIRM),
                        tuple(4L, "year", "1066", NO_YEAR),
                        tuple(5L, "", "", NO_AMOUNTS));
        assertThat(panel.figure("A", Field.REVENUE, 2022)).isEmpty();
        assertThat(panel.figure("A", Field.REVENUE, 2024)).hasValue(0);
        assertThat(panel.objection().orElseThrow())
                .contains("3 of 5 rows", "panel.max_bad_rows", "panel.csv, line 2, column \"revenue\"");
    }

    @Test
    void aStrayQuoteSpoilsOnlyItsOwnLine() {
        Panels panel = Panels.of(
                folder,
                "firm_id,name,year,revenue\nA,\"Open,2023,1\nB,5\" C:\\disks,2023,2\nC,\"Two\nlines, \"\"quoted\"\"\",2023,3\nD, \"x, y\" ,2023,oops\n");
        assertThat(panel.firms())
                .extracting(firm -> firm.text(Attribute.NAME))
                .containsExactly("5\" C:\\disks", "Two\nlines, \"quoted\"", "x, y");
        assertThat(panel.problems())
                .extracting(Problem::line, Problem::code)
                .startsWith(tuple(2L, BAD_ROW), tuple(6L, BAD_NUMBER));
    }

    @Test
    void aRowOfTheWrongWidthIsNeverShifted() {
        String csv = "firm_id,year,revenue,equity\nA,2022,1,234,5\nA,2023,7\nA,2024,8,9,,\n";
        assertThat(Panels.of(folder, csv).years("A")).containsExactly(2024);
        assertThat(Panels.of(folder, csv, "short_rows=pad").years("A")).containsExactly(2023, 2024);
    }

    @Test
    void duplicatesAreDecidedByPeriodEndThenFilingThenFormat() {
        Panels panel = Panels.of(folder, """
                firm_id,year,period_end,filing_date,indfmt,revenue
                SAME,2023,,,,1
                SAME,2023,,,,1
                END,2023,2023-12-31,2024-02-01,,1
                END,2023,2023-12-24,2024-09-01,,2
                FILED,2023,2023-12-31,2024-02-01,,2
                FILED,2023,2023-12-31,2024-09-01,,1
                FORMAT,2023,,,FS,2
                FORMAT,2023,,,INDL,1
                """);
        assertThat(panel.firms())
                .hasSize(4)
                .allMatch(firm -> firm.figure(Field.REVENUE, 2023).equals(OptionalDouble.of(1)));
        assertThat(panel.codes()).containsExactly(SUPERSEDED, SUPERSEDED, SUPERSEDED, DUPLICATE);
    }

    @Test
    void rowsThatNothingDecidesAreLeftOutUnlessTold() {
        String csv = HEADER + "A,2023,1\nA,2022,5\nA,2023,2\n";
        assertThat(Panels.of(folder, csv).years("A")).containsExactly(2022);
        assertThat(Panels.of(folder, csv).codes()).containsExactly(CONFLICT, CONFLICT);
        assertThat(Panels.of(folder, csv, "duplicates=first").figure("A", Field.REVENUE, 2023))
                .hasValue(1);
        assertThat(Panels.of(folder, csv, "duplicates=last").figure("A", Field.REVENUE, 2023))
                .hasValue(2);
    }

    @Test
    void joinedFilesThatDisagreeLoseOnlyThatCell() {
        Cli files = new Cli(folder);
        Panels panel = Panels.read(List.of(
                files.write("a.csv", "firm_id,year,net_income,revenue\nA,2023,1,9\n"),
                files.write("b.csv", "firm_id,year,net_income,capex\nA,2023,2,3\n")));
        assertThat(panel.firm("A").years())
                .containsExactly(FirmYear.of(2023)
                        .with(Field.REVENUE, 9)
                        .with(Field.CAPEX, 3)
                        .build());
        assertThat(panel.codes()).containsExactly(CONFLICT);
    }

    @Test
    void quartersAreNotYears() {
        assertThat(Panels.of(
                                folder,
                                "firm_id,year,period,revenue\nA,2022,FY,4\nA,2023,Q1,1\nA,2023,Q4,1\nA,2024,TTM,4\n")
                        .years("A"))
                .containsExactly(2022);
        assertThat(Panels.of(folder, "firm_id,date,revenue\nA,2022-06-30,1\nA,2022-09-30,2\nA,2022-12-31,3\n")
                        .codes())
                .containsExactly(NOT_A_YEAR, NOT_A_YEAR, NOT_A_YEAR);
    }

    @Test
    void signsAreDecidedForAWholeColumn() {
        String csv = "firm_id,year,capex,tax,net_income\nA,2021,-5,-2,-9\nA,2022,-6,-1,-9\nA,2023,1,3,9\n";
        Panels panel = Panels.of(folder, csv);
        assertThat(panel.firm("A").years())
                .extracting(year -> year.require(Field.CAPEX), year -> year.require(Field.TAX_EXPENSE))
                .containsExactly(tuple(5.0, -2.0), tuple(6.0, -1.0), tuple(-1.0, 3.0));
        assertThat(panel.codes()).containsExactly(SIGN);
        assertThat(Panels.of(folder, csv, "signs.capex=positive").figure("A", Field.CAPEX, 2021))
                .hasValue(-5);
    }

    @Test
    void rowsInAnotherCurrencyThanTheLatestAreDroppedAndTheFirmStays() {
        Panels panel =
                Panels.of(folder, "firm_id,year,currency,revenue\nA,2022,HRK,75\nA,2023,EUR,10\nB,2023,eur,10\n");
        assertThat(panel.years("A")).containsExactly(2023);
        assertThat(panel.firm("A").text(Attribute.CURRENCY)).isEqualTo("EUR");
        assertThat(panel.codes()).containsExactly(Problem.Code.MIXED_CURRENCIES);
        assertThat(panel.years("B")).containsExactly(2023);
    }

    @Test
    void suspectFiguresAreWarnedOfAndKept() {
        Panels panel = Panels.of(
                folder,
                "firm_id,year,total_assets,total_liabilities,equity,revenue\nA,2021,100,50,20,0\nA,2022,100000,,,0\nA,2023,100000,,,0\n");
        assertThat(panel.codes()).containsExactly(ZEROS, UNBALANCED, JUMP);
        assertThat(panel.years("A")).hasSize(3);
    }

    @Test
    void whatIsTrulyAmbiguousIsRefusedWithItsSetting() {
        String marks = "firm_id;year;revenue\nA;2023;1.234\n";
        assertThatThrownBy(() -> Panels.of(folder, marks))
                .hasMessageContainingAll("panel.csv", "line 2", "revenue", "panel.decimal_mark");
        assertThat(Panels.of(folder, marks, "decimal_mark=comma").figure("A", Field.REVENUE, 2023))
                .hasValue(1234);
        assertThat(Panels.of(folder, marks + "A;2022;1\n".repeat(5000) + "A;2021;7,5\n")
                        .figure("A", Field.REVENUE, 2023))
                .hasValue(1234);
        assertThatThrownBy(() -> Panels.of(folder, "firm_id;year;revenue\nA;2023;1.5\nA;2022;1,5\n"))
                .hasMessageContaining("mixes decimal marks");
        String dates = "firm_id,period_end,revenue\nA,01/07/2023,1\n";
        assertThatThrownBy(() -> Panels.of(folder, dates))
                .hasMessageContainingAll("line 2", "period_end", "panel.date_order");
        assertThat(Panels.of(folder, dates, "date_order=month-first").years("A"))
                .containsExactly(2022);
    }

    @Test
    void aBareRateInACellIsNotTakenForAFraction() {
        assertThat(Panels.of(folder, "firm_id,year,revenue,risk_free\nA,2023,1,4.5\n")
                        .codes())
                .containsExactly(BAD_NUMBER);
    }

    @Test
    void inputPastEachLimitIsRefused() throws IOException {
        assertThatThrownBy(() -> Panels.of(folder, HEADER + "A,2023," + "9".repeat(1_100_000)))
                .hasMessageContainingAll("line 2", "1 MB");
        assertThatThrownBy(() -> Panels.of(folder, "firm_id,year,revenue" + ",x".repeat(20_000)))
                .hasMessageContaining("20,000 columns");
        assertThatThrownBy(() -> Panels.of(
                        folder,
                        IntStream.rangeClosed(1900, 2100)
                                .mapToObj(year -> "A," + year + ",1\n")
                                .collect(joining("", HEADER, ""))))
                .hasMessageContaining("200 years");
        assertThatThrownBy(() -> Panels.of(folder, HEADER + "A,2023,1\n".repeat(100_001)))
                .hasMessageContaining("100,000 rows");
        for (String entry : List.of("panel.csv", "[Content_Types].xml")) {
            Path bomb = folder.resolve("bomb.zip");
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
                zip.putNextEntry(new ZipEntry(entry));
                zip.write("<a/>\n".repeat(12_000_000).getBytes(UTF_8));
            }
            assertThatThrownBy(() -> Panels.read(List.of(bomb))).hasMessageContaining("200 times");
        }
    }
}
