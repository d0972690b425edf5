package org.equirange.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.CliFixture;
import org.equirange.Csv;
import org.equirange.Invented;
import org.equirange.Shared;
import org.junit.jupiter.api.Test;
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
                .contains("\\begin{tabular}", "B\\&C & x");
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
}
