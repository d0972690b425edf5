package org.equirange.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Invented;
import org.equirange.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegressIT extends CliFixture {
    private Csv regress(String arguments) {
        return cli.line("regress --format csv --from d.csv " + arguments).csv();
    }

    private static double[] numbers(Csv table, String column) {
        return table.column(column).stream().mapToDouble(Double::parseDouble).toArray();
    }

    private void writeNumbers(String header, String file, int columns) throws IOException {
        cli.write(
                "d.csv",
                Files.readAllLines(Shared.path("data/statistics/" + file)).stream()
                        .map(line -> line.strip().replaceAll("\\s+", ","))
                        .filter(line -> line.matches("[-\\d.,eE]+") && line.split(",", -1).length == columns)
                        .collect(joining("\n", header + "\n", "\n")));
    }

    /** The certified values stand in the header of NIST's file. */
    @Test
    void longley() throws IOException {
        writeNumbers("y,B1,B2,B3,B4,B5,B6", "Longley.dat", 7);
        Csv table = regress("y B1 B2 B3 B4 B5 B6");
        List<String[]> certified = Files.readAllLines(Shared.path("data/statistics/Longley.dat")).stream()
                .map(line -> line.strip().split("\\s+", -1))
                .filter(cells -> cells.length == 3 && cells[0].matches("B\\d"))
                .toList();
        assertThat(certified).hasSize(7).allSatisfy(cells -> {
            Csv row = table.where("variable", cells[0].replace("B0", "intercept"));
            assertThat(row.number("coefficient")).isCloseTo(Double.parseDouble(cells[1]), withinPercentage(1e-8));
            assertThat(row.number("standard_error")).isCloseTo(Double.parseDouble(cells[2]), withinPercentage(1e-8));
        });
    }

    /** The ten firms' well-known pooled, within and between estimates. */
    @Test
    void grunfeld() throws IOException {
        cli.write(
                "d.csv",
                Files.readAllLines(Shared.path("data/statistics/grunfeld.csv")).stream()
                        .filter(line -> !line.contains("American Steel"))
                        .collect(joining("\n")));
        assertThat(numbers(regress("invest value capital"), "coefficient"))
                .containsExactly(new double[] {0.1155622, 0.2306785, -42.7143694}, within(5e-8));
        Csv within = regress("invest value capital --effects firm");
        assertThat(numbers(within, "coefficient")).containsExactly(new double[] {0.1101, 0.3101}, within(5e-5));
        assertThat(numbers(within, "standard_error")).containsExactly(new double[] {0.0119, 0.0174}, within(5e-5));
        assertThat(numbers(regress("invest value capital --between"), "coefficient")[0])
                .isCloseTo(0.1346, within(5e-5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "y x | 0.0286",
                "y x --robust | 0.0284",
                "y x --cluster firm | 0.0506",
                "y x --cluster year | 0.0334",
                "y x --cluster firm,year | 0.0536"
            })
    void petersen(String arguments, double error) throws IOException {
        writeNumbers("firm,year,x,y", "petersen.txt", 4);
        Csv slope = regress(arguments).where("variable", "x");
        assertThat(slope.number("coefficient")).isCloseTo(1.0348334, within(5e-8));
        assertThat(slope.number("standard_error")).isCloseTo(error, within(5e-5));
    }

    @Test
    void twoWayEffectsOnAnUnbalancedPanelEqualTheirDummies() {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("firm,year,y,x,f1,f2,f3,t1,t2,t3,t4\n");
        IntStream.range(0, 20)
                .filter(cell -> cell % 7 != 3)
                .forEach(cell ->
                        csv.append(cell % 4 + "," + cell / 4 + "," + random.nextInt(99) + "," + random.nextInt(99)
                                + IntStream.range(1, 8)
                                        .mapToObj(i -> (i < 4 ? cell % 4 == i : cell / 4 == i - 3) ? ",1" : ",0")
                                        .collect(joining())
                                + "\n"));
        cli.write("d.csv", csv.toString());
        Csv dummies = regress("y x f1 f2 f3 t1 t2 t3 t4").where("variable", "x");
        Csv swept = regress("y x --effects firm,year");
        Stream.of("coefficient", "standard_error", "p_value")
                .forEach(column ->
                        assertThat(swept.number(column)).isCloseTo(dummies.number(column), withinPercentage(1e-7)));
    }

    @Test
    void winsorisingScreensAndGroups() {
        cli.write("d.csv", "country,y,x\nA,-900,0\nA,2,1\nA,4,2\nA,6,3\nA,900,4\nB&C,1,1\nB&C,2,2\nB&C,3,3\nD,1,1\n");
        Csv table = regress("y x --by country --winsorise 25%").where("variable", "x");
        assertThat(numbers(table, "coefficient")).containsExactly(new double[] {2, 1}, within(1e-12));
        assertThat(regress("y x --where y>0 --where y<=6").column("n")).containsOnly("7");
        assertThat(cli.line("regress y x --from d.csv --by country --format latex")
                        .prose())
                .contains("\\begin{tabular}", "country B\\&C");
    }

    @Test
    void whatCannotBeEstimatedNamesItsCause() {
        cli.write("d.csv", "firm,y,x,twice,size\nA,1,1,2,5\nA,3,2,4,5\nA,2,3,6,5\nB,5,4,8,7\nB,4,6,12,7\nB,9,7,14,7\n");
        cli.line("regress y x twice --from d.csv").refused(3, "twice is collinear with x");
        cli.line("regress y size --effects firm --from d.csv").refused(3, "size is collinear with the effects");
        cli.line("regress y x --cluster firm --from d.csv").refused(3, "only 2 clusters by firm");
        cli.line("regress y x --cluster year --from d.csv").refused(3, "no column \"year\"");
        cli.line("regress y twise --from d.csv").refused(2, "Did you mean twice?");
    }

    @Test
    void aStoredRunGivesItsFirmYears() {
        cli.write("p.csv", Invented.panel(40, 1));
        cli.line("run p.csv").succeeded();
        // Six years give five returns, and so two windows of four or more.
        assertThat(cli.line("regress --format csv").csv().column("n")).containsOnly("80");
        assertThat(cli.line("regress roe net_income/lag(equity) --format csv")
                        .csv()
                        .where("variable", "net_income/lag(equity)")
                        .number("coefficient"))
                .isCloseTo(1, within(1e-12));
        cli.line("regress --effects country").refused(3, "No row has a country");
    }

    /** Worked by hand: the slope is 0.8 and the intercept 0.6, with errors of √0.12 and √1.32, and R² is 0.64. */
    @Test
    void theLatexTableIsAsJournalsPrintIt() {
        cli.write("d.csv", "y,x_1\n1,1\n3,2\n2,3\n5,4\n4,5\n");
        assertThat(cli.line("regress y x_1 --from d.csv --format latex")
                        .succeeded()
                        .out())
                .contains("x\\_1 & 0.800 \\\\\n & (0.346) \\\\\nintercept & 0.600 \\\\\n & (1.149)")
                .containsOnlyOnce("$n$ & 5")
                .containsOnlyOnce("$R^2$ & 0.640");

        cli.write("d.csv", "y,x\n1,1\n2.1,2\n2.9,3\n4,4\n5,5\n");
        assertThat(cli.line("regress y x --from d.csv --format latex").prose()).contains("x & 0.990$^{***}$");
    }

    @Test
    void aDescriptionCoversTheRegressionsRows() {
        cli.write(
                "d.csv",
                "country;y;x\nDE;1;1,0\nDEU;3;2,0\nFR;2;3,0\nFR;5;4,0\nDE;4;5,0\nUS;90;9,5\nNA;70;7,5\nDE;NA;8,5\n");
        Csv y = regress("y x --describe --where country!=USA").where("variable", "y");

        assertThat(Stream.of(
                                "n",
                                "mean",
                                "standard_deviation",
                                "min",
                                "lower_quartile",
                                "median",
                                "upper_quartile",
                                "max",
                                "correlation_x")
                        .mapToDouble(y::number)
                        .toArray())
                .containsExactly(new double[] {5, 3, Math.sqrt(2.5), 1, 2, 3, 4, 5, 0.8}, within(1e-12));
        assertThat(regress("x --describe --where country=Germany --where y!=3").number("mean"))
                .isEqualTo(3);
        assertThat(cli.line("regress y x --from d.csv --where country!=Frnace")
                        .succeeded()
                        .err()
                        .replaceAll("\\s+", " "))
                .contains("no row has the country Frnace", "1 row whose country is blank");
    }

    /** y is twice the x of the firm's year before. The rows are in no order, and B lacks 2002. */
    @Test
    void aLagInATableIsTheFirmsYearBefore() {
        String rows =
                "gvkey,fyear,y,x\nB,2003,99,7\nA,2002,6,4\nB,2001,10,2\nA,2000,99,1\nB,2004,14,1\nA,2001,2,3\nB,2000,99,5\nNA,2001,99,1\nNA,2002,99,1\n";
        cli.write("d.csv", rows);
        Csv slope = regress("y lag(x) --firm gvkey --year fyear").where("variable", "lag(x)");

        assertThat(slope.number("coefficient")).isCloseTo(2, within(1e-12));
        assertThat(slope.text("n")).isEqualTo("4");
        cli.line("regress y lag(x) --from d.csv").refused(3, "Name it with --firm");
        cli.write("d.csv", rows + "A,2001,1,1\n");
        cli.line("regress y lag(x) --from d.csv --firm gvkey --year fyear").refused(3, "A has 2001 twice");
    }

    /** Of 300 firms, one moves from the first industry to the second, and none to the third. */
    @Test
    void industryEffectsBesideFirmEffectsCountOnlyWhereFirmsMove() {
        Random random = new Random(2);
        StringBuilder csv = new StringBuilder("firm,year,industry,y,x,moved\n");
        for (int row = 0; row < 1200; row++) {
            int moved = row < 4 && row % 4 > 1 ? 1 : 0;
            csv.append(row / 4 + "," + row % 4 + "," + (row / 4 % 3 + moved) + "," + (random.nextInt(99) + 500 * moved)
                    + "," + (random.nextInt(99) + 50 * moved) + "," + moved + "\n");
        }
        cli.write("d.csv", csv.toString());

        for (String errors : List.of("", " --robust", " --cluster firm")) {
            Csv dummy = regress("y x moved --effects firm,year" + errors).where("variable", "x");
            Csv swept = regress("y x --effects industry,firm,year" + errors);
            Stream.of("coefficient", "standard_error", "p_value")
                    .forEach(column ->
                            assertThat(swept.number(column)).isCloseTo(dummy.number(column), withinPercentage(1e-7)));
        }
    }

    @Test
    void winsorisingLeavesADummyAloneAndSaysWhatElseItFlattens() {
        cli.write("d.csv", "y,dummy,rare\n" + "1,0,0\n2,0,0\n".repeat(20) + "2,1,5\n2,0,6\n");

        assertThat(regress("y dummy --winsorise 10%")).isEqualTo(regress("y dummy"));
        cli.line("regress y rare --from d.csv --winsorise 10%")
                .refused(3, "Winsorising at 10.00% leaves rare with the one value 0");
    }

    @Test
    void valuationResultsAreThoseOfEachYear() {
        cli.write("p.csv", Invented.panel(40, 2016, 1));
        cli.line("run p.csv --out out --set valuation.year=all").succeeded();
        double[] premia = cli.csv("out/valuation_years.csv").rows().stream()
                .filter(row -> !row.get("erp").isEmpty()
                        && !row.get("year").equals("2024")
                        && !List.of("10", "12").contains(row.get("industry")))
                .mapToDouble(row -> Double.parseDouble(row.get("erp")))
                .toArray();

        Csv lagged = cli.line("regress lag(erp) --describe --where industry!=10,12 --format csv")
                .csv();
        assertThat(lagged.number("n")).isEqualTo(premia.length).isGreaterThan(50);
        assertThat(lagged.number("mean"))
                .isCloseTo(DoubleStream.of(premia).average().orElseThrow(), within(1e-12));
    }

    @Test
    void aKeptColumnOverAScaledAmountHasAWarning(@TempDir Path own) {
        Cli here = new Cli(own);
        here.write("p.csv", "firm_id,year,at,aqc,treat\nA,2020,10,1,0\nB,2020,10,3,1\nC,2020,20,5,1\nD,2020,20,1,0\n");
        here.line(
                        "run p.csv --set panel.keep=aqc,at,treat --set panel.columns.total_assets=at --set panel.unit=millions")
                .succeeded();

        assertThat(here.line("regress aqc/total_assets treat --format csv")
                        .succeeded()
                        .err())
                .contains("total_assets was multiplied");
        assertThat(here.line("regress aqc/at treat --format csv").succeeded().err())
                .doesNotContain("multiplied");
    }
}
