package org.equirange.read;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.read.fields.Profiles;
import org.equirange.store.panel.FirmCodec;

/** Writes random accounts under each source's words, among rows that are no years, or with one column wrong. */
class MeaningsTest extends PropertyFixture {
    private static final Path PROFILES = Path.of("src/main/resources/org/equirange/read/fields/profiles");
    private static final List<Field> ACCOUNTS = List.of(
            Field.REVENUE,
            Field.COGS,
            Field.GROSS_PROFIT,
            Field.OPERATING_EXPENSES,
            Field.OPERATING_PROFIT,
            Field.TOTAL_ASSETS,
            Field.TOTAL_LIABILITIES,
            Field.EQUITY,
            Field.FIXED_ASSETS,
            Field.CURRENT_ASSETS);

    /** Figures in the order of {@link #ACCOUNTS}, which add up. */
    private static long[] accounts(Random random) {
        long revenue = 10_000L + random.nextInt(90_000);
        long cogs = revenue * (30 + random.nextInt(35)) / 100;
        long profit = revenue * (3 + random.nextInt(12)) / 100;
        long assets = revenue * (60 + random.nextInt(80)) / 100;
        long equity = assets * (20 + random.nextInt(40)) / 100;
        long fixed = assets * (20 + random.nextInt(60)) / 100;
        return new long[] {
            revenue,
            cogs,
            revenue - cogs,
            revenue - cogs - profit,
            profit,
            assets,
            assets - equity,
            equity,
            fixed,
            assets - fixed
        };
    }

    /** The headers that give each field by themselves, read from the file without the product's parser. */
    private static Map<String, List<String>> headers(String profile) throws IOException {
        Map<String, List<String>> headers = new LinkedHashMap<>();
        String section = "";
        for (String line : Files.readAllLines(PROFILES.resolve(profile + ".txt"))) {
            if (line.startsWith("[")) {
                section = line.substring(1, line.length() - 1);
            } else if (line.matches("(un)?seen(?!.*(sum|thousands).*:)[^:]*:[^@]*")) {
                headers.computeIfAbsent(section, key -> new ArrayList<>())
                        .addAll(List.of(line.substring(line.indexOf(':') + 2).split(" \\| ", -1)));
            }
        }
        return headers;
    }

    @Property(seed = "11", tries = 200)
    void everyProfilesHeadersReadBackEqual(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String profile = Profiles.shipped()
                .get(random.nextInt(Profiles.shipped().size()))
                .name();
        Map<String, List<String>> headers = headers(profile);
        long[] accounts = accounts(random);
        int exponent = 3 * random.nextInt(3);
        String unit = List.of(" EUR", " th EUR", " (EUR millions)").get(exponent / 3);
        Map<String, Long> cells = new LinkedHashMap<>();
        Map<Field, Double> expected = new EnumMap<>(Field.class);
        for (Field field : Field.ALL) {
            List<String> choices =
                    headers.getOrDefault(field.key(), field == Field.REVENUE ? List.of("revenue") : List.of());
            boolean checked = field == Field.CURRENT_LIABILITIES || field == Field.SHORT_TERM_DEBT;
            if (field.isAmount() && !choices.isEmpty() && !checked) {
                long figure = ACCOUNTS.contains(field) ? accounts[ACCOUNTS.indexOf(field)] : 1 + random.nextInt(999);
                cells.put(choices.get(random.nextInt(choices.size())), figure);
                expected.put(
                        field, figure * Math.pow(10, exponent + (profile.equals("screener") && exponent == 0 ? 7 : 0)));
            }
        }
        String csv = switch (random.nextInt(3)) {
            case 0 ->
                "firm_id;year;" + join(cells, (header, figure) -> header + unit) + "\nA;2023;"
                        + join(cells, (header, figure) -> "" + figure);
            case 1 ->
                "firm_id;" + join(cells, (header, figure) -> header + unit + " 2023") + "\nA;"
                        + join(cells, (header, figure) -> "" + figure);
            default ->
                "firm_id;year;item;value" + unit + "\n"
                        + join(cells, (header, figure) -> "A|2023|" + header + "|" + figure)
                                .replace(';', '\n')
                                .replace('|', ';');
        };
        FirmYear year =
                Panels.of(folder, csv, "profile=" + profile).firm("A").years().get(0);
        expected.forEach((field, figure) ->
                assertThat(year.get(field)).as("%s in %s", field, csv).hasValue(figure));
    }

    private static String join(Map<String, Long> cells, BiFunction<String, Long, String> text) {
        return cells.entrySet().stream()
                .map(cell -> text.apply(cell.getKey(), cell.getValue()))
                .collect(joining(";"));
    }

    /** Rows have only a date, so their spacing and sizes must tell. */
    @Property(seed = "12", tries = 250)
    void quartersStubsEstimatesAndTotalsAreNoYears(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> rows = new ArrayList<>();
        Map<String, Map<LocalDate, Double>> expected = new TreeMap<>();
        for (String firm : List.of("Alder", "Birch", "Cedar")) {
            Map<LocalDate, Double> years = new TreeMap<>();
            YearMonth end = YearMonth.of(2016, 3 * (1 + random.nextInt(4)));
            long size = 100_000L + random.nextInt(900_000);
            int noise = random.nextInt(6);
            for (int t = 0; t < 5; t++, end = end.plusYears(1)) {
                long revenue = size * (95 + random.nextInt(12)) / 100;
                years.put(end.atEndOfMonth(), (double) revenue);
                rows.add(firm + "," + end.atEndOfMonth() + ",," + revenue);
                for (int quarter = 1; quarter <= (noise == 2 ? 4 : 3) && noise < 3 && t > 0; quarter++) {
                    long part = revenue * (noise == 0 ? quarter : 1) * (23 + random.nextInt(5)) / 100;
                    rows.add(firm + "," + end.minusMonths(12 - 3L * quarter).atEndOfMonth() + ",," + part);
                }
                if (t == 2 && (noise == 3 || noise == 4)) {
                    int months = noise == 3 ? 3 * (1 + random.nextInt(3)) : 18;
                    end = end.plusMonths(months);
                    rows.add(firm + "," + end.atEndOfMonth() + ",," + size * months / 12);
                }
            }
            rows.add(firm + "," + end.atEndOfMonth() + ","
                    + List.of("Estimate", "TTM", "Budget", "2022E").get(random.nextInt(4)) + "," + size);
            expected.put(firm, years);
        }
        rows.add(List.of("Median", "Average", "Grand total").get(random.nextInt(3)) + ",2020-12-31,,500000");
        Collections.shuffle(rows, random);
        Panels panel = Panels.of(folder, "name,date,period,revenue\n" + String.join("\n", rows));
        assertThat(panel.firms().stream()
                        .collect(Collectors.toMap(
                                Firm::id,
                                firm -> firm.years().stream()
                                        .collect(Collectors.toMap(
                                                year -> year.periodEnd().orElseThrow(),
                                                year -> year.require(Field.REVENUE))))))
                .isEqualTo(expected);
    }

    @Property(seed = "13", tries = 200)
    void aColumnInAnotherUnitOrWithAnotherMeaningIsListed(@ForAll long seed) {
        Random random = new Random(seed);
        int wrong = random.nextInt(ACCOUNTS.size());
        int fault = random.nextInt(4);
        boolean facts = random.nextBoolean();
        int firms = 1 + random.nextInt(8);
        StringBuilder csv = new StringBuilder("firm_id,year,"
                + (facts ? "item,value" : ACCOUNTS.stream().map(Field::key).collect(joining(","))));
        for (int firm = 0; firm < firms; firm++) {
            double[] figures = LongStream.of(accounts(random)).asDoubleStream().toArray();
            // The column in thousands, in thousandths, or holding the larger total of the other statement too.
            figures[wrong] = switch (fault) {
                case 0 -> figures[wrong];
                case 1 -> figures[wrong] * 1000;
                case 2 -> figures[wrong] / 1000;
                default -> figures[wrong] + figures[wrong < 5 ? 5 : 0];
            };
            for (int i = 0; i < figures.length; i++) {
                csv.append(facts || i == 0 ? "\nF" + firm + ",2023," : ",")
                        .append(facts ? ACCOUNTS.get(i).key() + "," : "")
                        .append(BigDecimal.valueOf(figures[i]).toPlainString());
            }
        }
        Panels panel = Panels.of(folder, csv.toString(), "decimal_mark=point");
        assertThat(panel.problems().isEmpty()).as("%s", csv).isEqualTo(fault == 0);
        assertThat(panel.problems().size()).as("a few lines for a column").isLessThanOrEqualTo(facts ? 3 * firms : 3);
    }

    @net.jqwik.api.Example
    void nothingIsDerivedFromFiguresThatFail() {
        Firm firm = Panels.of(
                        folder,
                        "firm_id,year,revenue,cogs,gross_profit,operating_expenses\nA,2022,1000,600,400,300\nA,2023,1000,600,400000,300\n")
                .firm("A");
        assertThat(firm.figure(Field.OPERATING_PROFIT, 2022)).hasValue(100);
        assertThat(firm.figure(Field.OPERATING_PROFIT, 2023)).isEmpty();
        assertThat(FirmCodec.decode(FirmCodec.encode(firm))).isEqualTo(firm);
    }
}
