package org.equirange.batch;

import static java.util.stream.Collectors.joining;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.Cli;

/** An invented study that changes at random from night to night. */
final class ChangingStudy {
    private static final int FIRMS = 1250;
    private static final int COGS = 4;
    private static final int NET_INCOME = 6;

    /** Each is a way in which a night can differ from the one before. */
    enum Change {
        RESTATE_FIRMS,
        DROP_FIRMS,
        DROP_LAST_PAGE,
        ADD_FIRMS,
        SHUFFLE_ROWS,
        SPOIL_ROWS,
        REVERSE_MOST_SIGNS,
        SHORTEN_CODES,
        KEPT_COLUMNS,
        LATER_YEAR,
        PRICES,
        DUPLICATES,
        GROWTH,
        METHODS,
        TEST,
        DECISION,
        DIALECT
    }

    private final Random random;
    private final List<String[]> rows = new ArrayList<>();
    private final Map<String, String> decisions = new TreeMap<>();
    private final Set<Change> switchedOn = EnumSet.noneOf(Change.class);

    ChangingStudy(Random random) {
        this.random = random;
        IntStream.range(0, FIRMS).forEach(firm -> addFirm(id(firm)));
    }

    void apply(Change change) {
        switch (change) {
            case RESTATE_FIRMS -> times(4, () -> anyRow()[NET_INCOME] = String.valueOf(random.nextInt(90)));
            case DROP_FIRMS ->
                times(5, () -> {
                    String id = anyRow()[0];
                    rows.removeIf(row -> row[0].equals(id));
                });
            case DROP_LAST_PAGE -> rows.removeIf(row -> row[0].compareTo(id(950)) > 0);
            case ADD_FIRMS ->
                Stream.of("A", id(random.nextInt(FIRMS)), "Z")
                        .forEach(start -> addFirm(start + random.nextInt(1_000_000)));
            case SHUFFLE_ROWS -> Collections.shuffle(rows.subList(0, rows.size() / 3), random);
            case SPOIL_ROWS -> {
                String[] rival = anyRow().clone();
                rival[NET_INCOME] = "999";
                rows.add(random.nextInt(rows.size()), rival);
                anyRow()[NET_INCOME] = "twelve";
            }
            // These two change how the rows that they leave alone are read.
            case REVERSE_MOST_SIGNS ->
                rows.stream()
                        .skip(rows.size() / 4)
                        .forEach(row -> row[COGS] = String.valueOf(-Integer.parseInt(row[COGS])));
            case SHORTEN_CODES ->
                rows.stream()
                        .filter(row -> row[2].startsWith("4") || row[2].equals("5110"))
                        .forEach(row -> row[2] = row[2].substring(0, 3));
            // This outdates the accounts of the other firms.
            case LATER_YEAR ->
                IntStream.range(1000, 1200)
                        .forEach(firm ->
                                rows.add(new String[] {"L" + firm, "2028", "9910", "1000", "600", "50", "40", "400"}));
            case DECISION -> decisions.put(anyRow()[0], random.nextBoolean() ? "accept" : "reject");
            default -> {
                if (!switchedOn.remove(change)) {
                    switchedOn.add(change);
                }
            }
        }
    }

    /** Writes study.yaml and its files. */
    void write(Cli cli) {
        cli.write(
                "p.csv",
                rows.stream()
                        .map(row -> String.join(",", row))
                        .collect(joining(
                                "\n",
                                "firm_id,year,industry,revenue,cogs,operating_profit,net_income,equity\n",
                                "\n")));
        cli.write(
                "decisions.csv",
                decisions.entrySet().stream()
                        .map(decision -> decision.getKey() + "," + decision.getValue() + ",Invented\n")
                        .collect(joining("", "firm_id,decision,reason\n" + id(1) + ",reject,Invented\n", "")));
        if (switchedOn.contains(Change.KEPT_COLUMNS)) {
            cli.write("firms.csv", "firm_id,country,market_cap\n" + id(5) + ",DE,900\n" + id(6) + ",FR,800\n");
            cli.write("countries.csv", "country,year,gdp\nDE,2023," + random.nextInt(3) + "\nFR,2023,1\n");
        }
        if (switchedOn.contains(Change.PRICES)) {
            cli.write("market.csv", series("date,market_return", () -> String.valueOf(random.nextInt(-5, 7) / 100.0)));
            cli.write(
                    "prices.csv",
                    series(
                            "date," + id(7) + "," + id(900),
                            () -> random.nextInt(40, 60) + "," + random.nextInt(40, 60)));
        }
        cli.write(
                "study.yaml",
                String.join(
                        "\n",
                        "name: nightly",
                        "panel: {files: "
                                + either(
                                        Change.KEPT_COLUMNS,
                                        "[p.csv, firms.csv, countries.csv], keep: [cogs, gdp]",
                                        "p.csv")
                                + ", duplicates: " + either(Change.DUPLICATES, "last", "drop") + "}",
                        either(Change.PRICES, "market: {returns: market.csv, prices: prices.csv}", ""),
                        "valuation: {growth: " + either(Change.GROWTH, "1%", "2%")
                                + either(Change.METHODS, ", methods: [dcf]}", "}"),
                        "output: {csv: " + either(Change.DIALECT, "european", "standard") + "}",
                        "tests:",
                        "  - {tested: " + id(0) + ", comparables: {decisions: decisions.csv}}",
                        either(Change.TEST, "  - {tested: " + id(2) + ", indicator: gross-margin}", "")));
    }

    private String either(Change change, String on, String off) {
        return switchedOn.contains(change) ? on : off;
    }

    private static String series(String header, Supplier<String> cells) {
        return IntStream.range(0, 60)
                .mapToObj(month -> YearMonth.of(2020, 1).plusMonths(month).atEndOfMonth() + "," + cells.get())
                .collect(joining("\n", header + "\n", "\n"));
    }

    private void addFirm(String id) {
        String industry =
                List.of("4610", "5110", "5210", "6210", "7010", "7110", "111").get(random.nextInt(7));
        for (int year = 2019; year <= 2024; year++) {
            rows.add(Stream.of(
                            id,
                            year,
                            industry,
                            random.nextInt(900, 1100),
                            random.nextInt(500, 700),
                            random.nextInt(-10, 110),
                            random.nextInt(20, 80),
                            random.nextInt(380, 420))
                    .map(String::valueOf)
                    .toArray(String[]::new));
        }
    }

    /** The tested firms come first, and are left alone so that the tests have results. */
    private String[] anyRow() {
        return Stream.generate(() -> rows.get(random.nextInt(rows.size())))
                .filter(row -> row[0].compareTo(id(2)) > 0)
                .findFirst()
                .orElseThrow();
    }

    private static void times(int count, Runnable change) {
        IntStream.range(0, count).forEach(i -> change.run());
    }

    static String id(int firm) {
        return "F" + (10_000 + firm);
    }
}
