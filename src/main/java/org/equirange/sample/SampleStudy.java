package org.equirange.sample;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.Limits;
import org.equirange.report.CsvWriter;
import org.equirange.study.CsvDialect;
import org.equirange.support.Resources;

/**
 * Writes an invented study. {@link Random} and {@link StrictMath} are specified to the bit, so a seed gives the same
 * files on every machine.
 */
public final class SampleStudy {
    /** The size of the sample that ships. */
    public static final int FIRMS = 300;

    public static final int YEARS = 8;
    private static final int LAST_YEAR = 2024;
    private static final int MONTHS = 72;
    private static final int MAX_LISTED = 500;
    /** The comparables on which the sample's reviewer has decided. */
    private static final int REJECTED = 6;

    private static final int ACCEPTED = 7;
    private static final String GROUP = "ORVANTA";
    private static final String WORKBOOK = "austria-2024.xlsx";
    private static final List<String> FILES = List.of(
            "study.yaml",
            "statements.csv",
            "companies.csv",
            "market.csv",
            "prices.csv",
            "decisions.csv",
            "engagement.yaml",
            "segments.csv",
            "months.csv",
            "accounts.yaml",
            WORKBOOK,
            "transactions.yaml",
            "bonds.csv",
            "licences.csv");
    private static final List<String> STARTS = List.of(
            "Bral", "Cend", "Drov", "Elm", "Fask", "Gerv", "Holm", "Isk", "Jorl", "Kelv", "Lund", "Morv", "Nask", "Orl",
            "Prav", "Quel", "Rusk", "Telv");
    private static final List<String> ENDS =
            List.of("adon", "emar", "ivet", "oqua", "urin", "ythe", "anko", "esso", "ilde", "ovik");
    private static final List<String> COUNTRIES = List.of("DE", "FR", "IT", "ES", "NL", "AT", "BE", "FI");
    private static final List<String> INDEPENDENCE = List.of("A+", "A", "A-", "B+", "B", "B", "C", "D");

    private static final List<String> COMPANY_COLUMNS = List.of(
            "firm_id", "name", "industry", "country", "currency", "group", "independence", "description", "market_cap");

    /** The two files of the panel. */
    private record Panel(CsvWriter statements, CsvWriter companies) {}

    private final int firms;
    private final int years;
    private final long seed;
    private final Random random;
    private final double[] market = new double[12 * Limits.YEARS_PER_FIRM];
    private final Map<String, double[]> prices = new LinkedHashMap<>();

    public SampleStudy(int firms, int years, long seed) {
        this.firms = firms;
        this.years = years;
        this.seed = seed;
        random = new Random(seed);
        // Counted back from the last month.
        Arrays.setAll(market, month -> (double) Math.round(1e4 * (0.007 + 0.045 * random.nextGaussian())) / 1e4);
    }

    /** The files that {@link #write} would replace. */
    public static List<String> existingIn(Path folder) {
        return FILES.stream().filter(name -> Files.exists(folder.resolve(name))).toList();
    }

    public void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        try (Writer statementsFile = Files.newBufferedWriter(folder.resolve("statements.csv"));
                Writer companiesFile = Files.newBufferedWriter(folder.resolve("companies.csv"))) {
            Panel panel = new Panel(
                    new CsvWriter(statementsFile, CsvDialect.STANDARD),
                    new CsvWriter(companiesFile, CsvDialect.STANDARD));
            Stream<String> fields = Accounts.FIELDS.stream().map(Field::key);
            panel.statements()
                    .row(Stream.concat(Stream.of("firm_id", "year"), fields).toList());
            panel.companies().row(COMPANY_COLUMNS);
            Business machinery = Business.ALL.get(3);
            Business trading = Business.ALL.get(1);
            Business components = Business.ALL.get(2);
            Business software = Business.ALL.get(4);
            member("PRIN-NL", "Orvanta B.V.", machinery.earning(0.11, 0.03), 420e6, panel);
            var german = member("SUB-DE", "Orvanta Vertrieb GmbH", trading.earning(0.009, 0.003), 95e6, panel);
            var french = member("SUB-FR", "Orvanta France SAS", trading.earning(0.04, 0.003), 60e6, panel);
            member("SUB-SK", "Orvanta Výroba s.r.o.", components.earning(0.052, 0.004), 130e6, panel);
            member("SUB-IE", "Orvanta Software Ltd", software.earning(0.3, 0.05), 70e6, panel);
            ClientFiles.writeSegments(folder.resolve("segments.csv"), german);
            ClientFiles.writeMonths(folder.resolve("months.csv"), french);
            for (int i = 1; i <= firms; i++) {
                comparable(i, panel);
            }
        }
        writeMarket(folder);
        MarketTables.writeBonds(folder.resolve("bonds.csv"), seed);
        MarketTables.writeLicences(folder.resolve("licences.csv"), seed);
        try (Writer out = Files.newBufferedWriter(folder.resolve("decisions.csv"))) {
            CsvWriter csv = new CsvWriter(out, CsvDialect.STANDARD);
            csv.row(List.of("firm_id", "decision", "reason"));
            csv.row(List.of(id(REJECTED), "reject", "Sells mainly to consumers (invented example)"));
            csv.row(List.of(id(ACCEPTED), "accept", "Independent according to its annual report (invented example)"));
        }
        Files.writeString(
                folder.resolve("study.yaml"),
                String.format(Locale.ROOT, Resources.text(SampleStudy.class, "study.yaml"), firms, years, seed));
        for (String name : List.of("engagement.yaml", "accounts.yaml", WORKBOOK, "transactions.yaml")) {
            Files.write(folder.resolve(name), Resources.bytes(SampleStudy.class, name));
        }
    }

    /** Writes a member of the tested group, and returns its figures by year. */
    private NavigableMap<Integer, Map<Field, Long>> member(
            String id, String name, Business business, double revenue, Panel panel) {
        Accounts accounts = new Accounts(business, revenue, Accounts.MAX_INTANGIBLES, random);
        NavigableMap<Integer, Map<Field, Long>> byYear = new TreeMap<>();
        for (int year = LAST_YEAR - years + 1; year <= LAST_YEAR; year++) {
            panel.statements().row(row(id, year, byYear.computeIfAbsent(year, next -> accounts.next(cycle(next))), 0));
        }
        String country = id.substring(id.length() - 2);
        panel.companies()
                .row(List.of(id, name, business.code(), country, "EUR", GROUP, "D", business.description(), ""));
        return byYear;
    }

    private void comparable(int number, Panel panel) {
        Business usual = Business.ALL.get(number % Business.ALL.size());
        Business business = usual.earning(
                usual.margin() * (1 + 0.5 * random.nextGaussian()),
                usual.risk() * StrictMath.exp(0.5 * random.nextGaussian()));
        boolean listed = number % 5 == 0 && prices.size() < MAX_LISTED;
        // The reviewer's accept overrides no screen, so that firm must pass the study's limit of 10%.
        double maxIntangibles = number == ACCEPTED ? 0.08 : Accounts.MAX_INTANGIBLES;
        Accounts accounts = new Accounts(
                business, StrictMath.exp((listed ? 19.5 : 17) + random.nextGaussian()), maxIntangibles, random);
        // Some firms are young, some have stopped filing, and now and then a year or a cell is missing.
        int first = LAST_YEAR - years + 1 + (random.nextInt(12) == 0 ? random.nextInt(years) : 0);
        int last = Math.max(first, LAST_YEAR - (random.nextInt(20) == 0 ? 1 + random.nextInt(2) : 0));
        for (int year = first; year <= last; year++) {
            List<Object> row = row(id(number), year, accounts.next(cycle(year)), 0.01);
            if (year == last || random.nextInt(60) > 0) {
                panel.statements().row(row);
            }
        }
        String name = pick(STARTS) + pick(ENDS) + " " + (random.nextInt(25) == 0 ? "Holding" : business.noun());
        panel.companies()
                .row(List.of(
                        id(number),
                        name,
                        business.code(),
                        pick(COUNTRIES),
                        "EUR",
                        "",
                        pick(INDEPENDENCE),
                        business.description(),
                        listed ? accounts.marketCap() : ""));
        if (listed) {
            double beta = business.beta() + 0.2 * random.nextGaussian();
            double[] series = new double[MONTHS];
            series[0] = 20 + 80 * random.nextDouble();
            for (int month = 1; month < MONTHS; month++) {
                series[month] =
                        series[month - 1] * (1 + beta * market[MONTHS - 1 - month] + 0.06 * random.nextGaussian());
            }
            prices.put(id(number), series);
        }
    }

    private List<Object> row(String id, int year, Map<Field, Long> figures, double gaps) {
        List<Object> row = new ArrayList<>(List.of(id, year));
        Accounts.FIELDS.forEach(field -> row.add(random.nextDouble() < gaps ? "" : figures.getOrDefault(field, 0L)));
        return row;
    }

    private void writeMarket(Path folder) throws IOException {
        try (Writer returnsFile = Files.newBufferedWriter(folder.resolve("market.csv"));
                Writer pricesFile = Files.newBufferedWriter(folder.resolve("prices.csv"))) {
            CsvWriter returns = new CsvWriter(returnsFile, CsvDialect.STANDARD);
            CsvWriter shares = new CsvWriter(pricesFile, CsvDialect.STANDARD);
            returns.row(List.of("date", "market_return"));
            shares.row(
                    Stream.concat(Stream.of("date"), prices.keySet().stream()).toList());
            for (int back = Math.max(MONTHS, 12 * years) - 1; back >= 0; back--) {
                String date = YearMonth.of(LAST_YEAR, 12)
                        .minusMonths(back)
                        .atEndOfMonth()
                        .toString();
                returns.row(List.of(date, market[back]));
                int month = MONTHS - 1 - back;
                if (month >= 0) {
                    shares.row(Stream.<Object>concat(
                                    Stream.of(date),
                                    prices.values().stream()
                                            .map(series -> (double) Math.round(100 * series[month]) / 100))
                            .toList());
                }
            }
        }
    }

    /** The market's return in a year, in standard deviations from its mean. */
    private double cycle(int year) {
        int start = 12 * (LAST_YEAR - year);
        return (Arrays.stream(market, start, start + 12).reduce(0, Double::sum) - 12 * 0.007) / (0.045 * Math.sqrt(12));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String id(int number) {
        return String.format(Locale.ROOT, "C%04d", number);
    }
}
