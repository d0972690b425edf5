package org.equirange.sample;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.equirange.report.CsvWriter;
import org.equirange.study.CsvDialect;

/** Writes the invented bonds and licence agreements against which the sample's loan and royalty are tested. */
final class MarketTables {
    private static final int BONDS = 120;
    private static final int LICENCES = 30;
    private static final List<String> RATINGS = List.of("A", "A-", "BBB+", "BBB", "BBB-", "BB+", "BB");
    private static final List<String> TERRITORIES = List.of("Europe", "Europe", "Worldwide", "Americas", "Asia");

    private MarketTables() {}

    /** Yields rise by 0.25 points with each notch, and by 0.05 with each year. */
    static void writeBonds(Path file, long seed) throws IOException {
        Random random = new Random(seed);
        try (Writer out = Files.newBufferedWriter(file)) {
            CsvWriter csv = new CsvWriter(out, CsvDialect.STANDARD);
            csv.row(List.of("Bond", "Rating", "Maturity", "Currency", "Yield (%)"));
            for (int i = 1; i <= BONDS; i++) {
                int notch = random.nextInt(RATINGS.size());
                int months = 18 + random.nextInt(90);
                boolean dollars = random.nextInt(6) == 0;
                double percent =
                        (dollars ? 4.8 : 3.2) + 0.25 * notch + 0.05 * months / 12 + 0.15 * random.nextGaussian();
                csv.row(List.of(
                        String.format(Locale.ROOT, "BOND-%03d", i),
                        RATINGS.get(notch),
                        LocalDate.of(2024, 6, 15).plusMonths(months).toString(),
                        dollars ? "USD" : "EUR",
                        (double) Math.round(100 * percent) / 100));
            }
        }
    }

    static void writeLicences(Path file, long seed) throws IOException {
        Random random = new Random(seed);
        try (Writer out = Files.newBufferedWriter(file)) {
            CsvWriter csv = new CsvWriter(out, CsvDialect.STANDARD);
            csv.row(List.of("Agreement", "Territory", "Term", "Royalty rate"));
            for (int i = 1; i <= LICENCES; i++) {
                csv.row(List.of(
                        String.format(Locale.ROOT, "LIC-%02d", i),
                        TERRITORIES.get(random.nextInt(TERRITORIES.size())),
                        1 + random.nextInt(10),
                        (1 + 0.25 * random.nextInt(15)) + "%"));
            }
        }
    }
}
