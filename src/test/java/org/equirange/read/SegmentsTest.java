package org.equirange.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.equirange.Cli;
import org.equirange.app.inspect.Inspection;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.TieOut;
import org.equirange.read.pipeline.PanelReader;
import org.equirange.store.panel.FirmCodec;
import org.equirange.study.Study;
import org.equirange.support.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Segments as they are read, spread and tied out. All figures are invented, and worked by hand. */
class SegmentsTest {
    private static final String HEADER = "firm_id,segment,year,revenue,cogs,operating_expenses,net_income,employees\n";
    private static final String BY_REVENUE = "allocate={segment: Shared, by: revenue}";

    @TempDir
    Path folder;

    private Panels read(String rows, String... settings) {
        return Panels.of(folder, HEADER + rows, settings);
    }

    /** Forty families of up to six segments, under a field and under given shares at once. */
    @Test
    void allocatedSegmentsAddUpToTheFirmInAnyOrderOfRows() {
        Random random = new Random(15);
        List<String> rows = new ArrayList<>();
        Map<List<Object>, Double> totals = new HashMap<>();
        List<Field> fields = List.of(Field.REVENUE, Field.COGS, Field.OPERATING_EXPENSES, Field.NET_INCOME);
        for (int firm = 0; firm < 40; firm++) {
            List<String> segments =
                    List.of("Shared", "Head office", "A", "B", "C", "D").subList(0, 4 + random.nextInt(3));
            for (int year = 2022; year <= 2024; year++) {
                long[] sums = new long[fields.size()];
                for (String segment : segments) {
                    long revenue = 1000L + random.nextInt(1_000_000);
                    long[] figures = {revenue, revenue / 2, revenue / (3 + random.nextInt(9)), random.nextInt(200) - 100
                    };
                    Arrays.setAll(sums, i -> sums[i] + figures[i]);
                    rows.add(row(
                            "F" + firm,
                            random.nextInt(5) == 0 && year == 2023 ? segment.toLowerCase(Locale.ROOT) : segment,
                            year,
                            figures));
                }
                rows.add(row("F" + firm, random.nextBoolean() ? "Total" : "", year, sums));
                for (int i = 0; i < sums.length; i++) {
                    totals.put(List.of("F" + firm, year, fields.get(i)), (double) sums[i]);
                }
                totals.put(List.of("F" + firm, year, Field.OPERATING_PROFIT), (double) (sums[0] - sums[1] - sums[2]));
            }
        }
        String rules = "allocate=[{segment: Shared, by: cogs}, {segment: Head office, by: {A: 33.33%, B: 66.66%}}]";
        Panels panel = read(String.join("", rows), rules);
        totals.forEach((key, total) -> assertThat(panel.firm((String) key.get(0)).segmentIds().stream()
                        .mapToDouble(id -> panel.figure(id, (Field) key.get(2), (Integer) key.get(1))
                                .orElseThrow())
                        .sum())
                .as("%s", key)
                .isCloseTo(total, within(1e-6)));
        assertThat(panel.firms().stream().flatMap(firm -> firm.tieOuts().stream()))
                .hasSize(40 * 3 * 6)
                .allMatch(TieOut::agrees);
        assertThat(panel.codes()).containsOnly(Problem.Code.ALLOCATED);
        assertThat(panel.firms())
                .allMatch(firm -> FirmCodec.decode(FirmCodec.encode(firm)).equals(firm));
        for (int turn = 0; turn < 3; turn++) {
            Collections.shuffle(rows, random);
            assertThat(read(String.join("", rows), rules).firms()).isEqualTo(panel.firms());
        }
    }

    private static String row(String firm, String segment, int year, long[] figures) {
        return firm + "," + segment + "," + year + ","
                + LongStream.of(figures).mapToObj(String::valueOf).collect(joining(",")) + ",\n";
    }

    @Test
    void sharedExpensesAloneLowerTheProfitAndLeaveNetIncomeUnknown() {
        Panels panel = read(
                "K,A,2024,300,200,50,30,1\nK,B,2024,100,50,20,20,3\nK,Shared,2024,,,40,,\n",
                "allocate={segment: shared, by: employees}");
        assertThat(panel.firms()).extracting(Firm::id).containsExactly("K", "K/A", "K/B");
        assertThat(panel.figure("K/A", Field.OPERATING_PROFIT, 2024)).hasValue(40);
        assertThat(panel.figure("K/B", Field.OPERATING_PROFIT, 2024)).hasValue(0);
        assertThat(panel.figure("K/B", Field.OPERATING_EXPENSES, 2024)).hasValue(50);
        assertThat(panel.figure("K/B", Field.NET_INCOME, 2024)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "K,B,2024,,5,2,,;K,Shared,2024,0,0,4,,|B has no revenue",
                "K,B,2024,-9,5,2,,;K,Shared,2024,0,0,4,,|B has a negative revenue",
                "K,B,2024,9,5,2,,;K,Shared,2024,0,,,,|neither costs nor an operating_profit",
                "K,B,2024,9,5,2,,|neither costs nor an operating_profit"
            })
    void aYearThatCannotBeSpreadIsLeftOutWithItsCause(String rows, String cause) {
        Panels panel = read(
                "K,A,2023,30,20,5,,\nK,Shared,2023,0,0,4,,\nK,A,2024,30,20,5,,\n" + rows.replace(';', '\n') + "\n",
                BY_REVENUE);
        assertThat(panel.years("K/A")).containsExactly(2023);
        assertThat(panel.figure("K/A", Field.OPERATING_PROFIT, 2023)).hasValue(1);
        assertThat(panel.problems())
                .anyMatch(problem -> problem.code() == Problem.Code.NOT_ALLOCATED
                        && problem.year() == 2024
                        && problem.message().contains(cause));
    }

    @Test
    void aColumnThatOnlyDescribesItsFirmsMakesNoSegments() {
        String rows =
                "K,Retail,2023,30,20,5,,\nK,Wholesale,2024,31,20,5,,\nL,Retail,2024,9,5,2,,\nL,Online,2024,9,5,2,,\n";
        assertThat(read(rows).firms()).extracting(Firm::id).containsExactly("K", "L");
        assertThat(read(rows).firms()).isEqualTo(read(rows, "segments=none").firms());
        assertThat(read(rows, "segments=column").firms())
                .extracting(Firm::id)
                .containsExactly("K", "K/Retail", "K/Wholesale", "L", "L/Online", "L/Retail");
    }

    @Test
    void aGapIsAProblemUnlessRoundingExplainsIt() {
        Panels panel =
                read("K,A,2024,30000000,20000000,,,\nK,B,2024,10001000,5000000,,,\nK,,2024,40000400,25002000,,,\n");
        assertThat(panel.firm("K").tieOuts())
                .extracting(TieOut::field, TieOut::gap, TieOut::agrees)
                .containsExactly(
                        tuple(Field.REVENUE, 600.0, true),
                        tuple(Field.COGS, -2000.0, false),
                        tuple(Field.GROSS_PROFIT, 2600.0, false));
        assertThat(panel.codes()).containsExactly(Problem.Code.TIE_OUT, Problem.Code.TIE_OUT);
    }

    @Test
    void eachSheetIsASegmentAndTakesWhatItsFirmIs() throws IOException {
        Path book = folder.resolve("client.xlsx");
        try (XSSFWorkbook workbook = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(book)) {
            Map.of(
                            "Trade",
                            List.of(80, 4),
                            "Service",
                            List.of(20, 3),
                            "Shared",
                            List.of(0, -5),
                            "Total",
                            List.of(100, 2))
                    .forEach((name, figures) -> {
                        Sheet sheet = workbook.createSheet(name);
                        sheet.createRow(0).createCell(1).setCellValue("FY2025");
                        for (int i = 0; i < 2; i++) {
                            Row row = sheet.createRow(i + 1);
                            row.createCell(0).setCellValue(i == 0 ? "Revenue" : "Operating profit");
                            row.createCell(1).setCellValue(figures.get(i));
                        }
                    });
            workbook.write(out);
        }
        Cli cli = new Cli(folder);
        Path list = cli.write(
                "firms.csv", "firm_id,name,industry,country,group,ticker,market_cap\nK,Kestrel,4669,JP,G,KES,900\n");
        Path study = cli.write(
                "study.yaml",
                "panel: {files: [firms.csv, {file: client.xlsx, firm: K, segments: sheets, unit: thousands, currency: JPY, year_end: 03-31, allocate: {segment: Shared, by: revenue}}]}");
        List<Firm> firms = new ArrayList<>();
        Study read = Study.of(List.of(study.toString()), List.of(), folder);
        new Inspection(PanelReader.plan(List.of(list, book), read.inputs().options()), read.assumptions(), firms::add);
        assertThat(firms).extracting(Firm::id).containsExactly("K", "K/Service", "K/Trade");
        assertThat(firms.get(0).tieOuts()).hasSize(2).allMatch(tieOut -> tieOut.gap() == 0);
        assertThat(firms.get(1).entityId()).isEqualTo("K");
        assertThat(firms.get(1).attributes())
                .isEqualTo(Map.of(
                        Attribute.NAME,
                        "Kestrel (Service)",
                        Attribute.INDUSTRY,
                        "4669",
                        Attribute.COUNTRY,
                        "JP",
                        Attribute.GROUP,
                        "G",
                        Attribute.CURRENCY,
                        "JPY",
                        Attribute.SEGMENT,
                        "Service"));
        assertThat(firms.get(1).years())
                .containsExactly(FirmYear.of(2024)
                        .periodEnd(LocalDate.of(2025, 3, 31))
                        .with(Field.REVENUE, 20_000)
                        .with(Field.OPERATING_PROFIT, 2000)
                        .build());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "allocate={segment: Shard, by: revenue}|Did you mean Shared?",
                "allocate={segment: Shared, by: {A: 60%, B: 30%}}|add up to 90.00%",
                "allocate={segment: Shared, by: {A: 60%, C: 40%}}|K has no segment \"C\"",
                "allocate={segment: Shared, by: {A: 60%, Shared: 40%}}|also spreads it",
                "segments=sheets|which is no workbook"
            })
    void settingsThatTheFileDoesNotBearOutAreRefused(String setting, String words) {
        assertThatThrownBy(() -> read("K,A,2024,30,20,5,,\nK,B,2024,9,5,2,,\nK,Shared,2024,0,0,4,,\n", setting))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(words);
    }
}
