package org.equirange;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.equirange.finance.beta.Peers;
import org.equirange.finance.valuation.Assumptions;
import org.equirange.finance.valuation.Valuer;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Market;
import org.equirange.study.Study;

/** Builds invented firms for tests. */
public final class Invented {
    private final String id;
    private final int firstYear;
    private final Map<Attribute, String> attributes = new EnumMap<>(Attribute.class);
    private final Map<Integer, Map<Field, Double>> years = new TreeMap<>();

    private Invented(String id, int firstYear) {
        this.id = id;
        this.firstYear = firstYear;
    }

    public static Invented firm(String id, int firstYear) {
        return new Invented(id, firstYear);
    }

    /** A field's figures from the first year on; NaN leaves a gap. */
    public Invented with(Field field, double... figures) {
        for (int i = 0; i < figures.length; i++) {
            if (!Double.isNaN(figures[i])) {
                years.computeIfAbsent(firstYear + i, year -> new EnumMap<>(Field.class))
                        .put(field, figures[i]);
            }
        }
        return this;
    }

    public Invented with(Attribute attribute, String text) {
        attributes.put(attribute, text);
        return this;
    }

    public Firm build() {
        return new Firm(
                id,
                attributes,
                years.entrySet().stream()
                        .map(year -> {
                            FirmYear.Builder row = FirmYear.of(year.getKey());
                            year.getValue().forEach(row::with);
                            return row.build();
                        })
                        .toList());
    }

    /** Valuation settings as {@code --set} takes them, without their section. */
    public static Assumptions assumptions(String... settings) {
        List<String> overrides = new ArrayList<>(List.of("market.returns=r.csv", "market.prices=p.csv"));
        Stream.of(settings).forEach(setting -> overrides.add("valuation." + setting));
        return Study.of(List.of("panel.csv"), overrides, Path.of("").toAbsolutePath())
                .assumptions();
    }

    public static Valuer valuer(String... settings) {
        return new Valuer(assumptions(settings), Market.NONE, Peers.NONE);
    }

    /** A plain panel of firms F00000 on, each with six years to 2024. */
    public static String panel(int firms, long seed) {
        return panel(firms, 2019, seed);
    }

    /** The same from a later year on, for a test that needs many firms but few rows. */
    public static String panel(int firms, int firstYear, long seed) {
        Random random = new Random(seed);
        StringBuilder csv = new StringBuilder("firm_id,year,industry,revenue,operating_profit,net_income,equity\n");
        for (int firm = 0; firm < firms; firm++) {
            String id = String.format(Locale.ROOT, "F%05d", firm);
            for (int year = firstYear; year <= 2024; year++) {
                csv.append(id + "," + year + "," + (10 + firm % 7) + "," + (900 + random.nextInt(200)) + ","
                        + (random.nextInt(120) - 10) + "," + (20 + random.nextInt(60)) + ","
                        + (380 + random.nextInt(40)) + "\n");
            }
        }
        return csv.toString();
    }

    /** Firms with six years to 2024, whose rates, profits, equity and debt are of every sign and of very unlike sizes. */
    public static String panelOfEverySign(int firms, long seed, boolean withGrowth) {
        Random random = new Random(seed);
        StringBuilder csv =
                new StringBuilder("firm_id,year,net_income,equity,debt,risk_free" + (withGrowth ? ",growth\n" : "\n"));
        for (int firm = 0; firm < firms; firm++) {
            double risk = Math.pow(10, 3 * random.nextDouble());
            double debt = firm % 4 == 0 ? 0 : Math.pow(10, 6 * random.nextDouble() - 1);
            int equity = random.nextInt(600) - 100;
            double riskFree = (random.nextInt(80) - 15) / 1000.0;
            String growth = withGrowth ? String.format(Locale.ROOT, ",%.3f", (random.nextInt(80) - 20) / 1000.0) : "";
            for (int year = 2019; year <= 2024; year++) {
                csv.append(String.format(
                        Locale.ROOT,
                        "S%03d,%d,%.2f,%d,%.2f,%.3f%s\n",
                        firm,
                        year,
                        100 + risk * random.nextGaussian(),
                        equity,
                        debt,
                        riskFree,
                        growth));
            }
        }
        return csv.toString();
    }
}
