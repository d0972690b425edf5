package org.equirange.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.equirange.panel.Field;

/** One firm's invented income statement and balance sheet, in a random language and manner, with the figures that they must give. */
final class InventedStatements {
    static final List<Integer> YEARS = List.of(2024, 2023);

    /** The captions of each line, in English, German, French and Spanish. */
    private static final Map<String, List<String>> CAPTIONS = """
        income | Income statement | Gewinn- und Verlustrechnung | Compte de résultat | Cuenta de pérdidas y ganancias
        balance | Balance sheet | Bilanz | Bilan | Balance de situación
        note | Note | Anhang | Note | Notas
        total | Total | Summe | Total | Total
        unit | in EUR thousands | in TEUR | en milliers d'euros | en miles de euros
        other | Sundry item | Übriger Posten | Poste divers | Partida varia
        REVENUE | Revenue | Umsatzerlöse | Chiffre d'affaires | Importe neto de la cifra de negocios
        COGS | Cost of sales | Umsatzkosten | Coût des ventes | Coste de ventas
        GROSS_PROFIT | Gross profit | Bruttoergebnis vom Umsatz | Marge brute | Margen bruto
        OPERATING_PROFIT | Operating profit (loss) | Betriebsergebnis | Résultat d'exploitation | Resultado de explotación
        INTEREST_EXPENSE | Interest expense | Zinsen und ähnliche Aufwendungen | Intérêts et charges assimilées | Gastos financieros
        PRETAX_PROFIT | Profit (loss) before tax | Ergebnis vor Steuern | Résultat avant impôts | Resultado antes de impuestos
        TAX_EXPENSE | Income tax expense | Ertragsteuern | Impôts sur les bénéfices | Impuesto sobre beneficios
        NET_INCOME | Net income (loss) | Jahresüberschuss | Résultat net | Resultado del ejercicio
        FIXED_ASSETS | Non-current assets | Anlagevermögen | Actif immobilisé | Activo no corriente
        CURRENT_ASSETS | Current assets | Umlaufvermögen | Actif circulant | Activo corriente
        INVENTORY | Inventories | Vorräte | Stocks | Existencias
        RECEIVABLES | Trade receivables, net | Forderungen aus Lieferungen und Leistungen | Clients et comptes rattachés | Clientes
        CASH | Cash and cash equivalents | Flüssige Mittel | Disponibilités | Efectivo y otros activos líquidos equivalentes
        TOTAL_ASSETS | Total assets | Summe Aktiva | Total actif | Total activo
        EQUITY | Equity | Eigenkapital | Capitaux propres | Patrimonio neto
        CURRENT_LIABILITIES | Current liabilities | Kurzfristige Verbindlichkeiten | Passifs courants | Pasivo corriente
        PAYABLES | Trade payables | Verbindlichkeiten aus Lieferungen und Leistungen | Fournisseurs | Proveedores
        claims | Total equity and liabilities | Summe Passiva | Total passif | Total patrimonio neto y pasivo
        """.lines()
            .map(line -> List.of(line.split(" \\| ", -1)))
            .collect(Collectors.toMap(cells -> cells.get(0), cells -> cells.subList(1, cells.size())));

    /** A line, with its amount in each year before rounding; a heading has none. A {@code cost} may be printed negative. */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    private record Row(String caption, double[] amounts, boolean cost, boolean inner) {}

    /** The printed amount of each field in each of the {@link #YEARS}, in whole units. */
    final Map<Field, List<Double>> figures = new EnumMap<>(Field.class);

    private final Random random;
    private final int language;
    private final boolean negativeCosts;
    private final boolean notes;
    private final boolean twoColumns;
    private final boolean thousands;
    private final boolean rounded;
    private final List<Row> income = new ArrayList<>();
    private final List<Row> balance = new ArrayList<>();
    /** The lines of the balance sheet that stand in a sum with others. */
    private final List<Row> parts = new ArrayList<>();

    private int others;

    InventedStatements(Random random) {
        this.random = random;
        language = random.nextInt(4);
        negativeCosts = random.nextBoolean();
        notes = random.nextBoolean();
        twoColumns = random.nextBoolean();
        thousands = random.nextBoolean();
        rounded = random.nextBoolean();
        double[] revenue = section(
                income, "REVENUE", false, random.nextBoolean() ? List.of() : others(2 + random.nextInt(2)), 400_000);
        double[] gross = line(
                income,
                "GROSS_PROFIT",
                sum(revenue, -1, section(income, "COGS", true, random.nextBoolean() ? List.of() : others(2), 150_000)),
                false);
        for (String cost : others(1 + random.nextInt(4))) {
            gross = sum(gross, -1, line(income, cost, amounts(60_000), true));
        }
        double[] pretax = sum(
                line(income, "OPERATING_PROFIT", gross, false),
                -1,
                line(income, "INTEREST_EXPENSE", amounts(9000), true));
        line(
                income,
                "NET_INCOME",
                sum(line(income, "PRETAX_PROFIT", pretax, false), -1, line(income, "TAX_EXPENSE", amounts(8000), true)),
                false);

        List<String> current = new ArrayList<>(List.of("INVENTORY", "RECEIVABLES", "CASH"));
        current.addAll(others(random.nextInt(3)));
        Collections.shuffle(current, random);
        double[] assets = sum(
                section(balance, "FIXED_ASSETS", false, others(2 + random.nextInt(3)), 90_000),
                1,
                section(balance, "CURRENT_ASSETS", false, current, 90_000));
        line(balance, "TOTAL_ASSETS", assets, false);
        double[] owed = section(
                balance,
                "CURRENT_LIABILITIES",
                false,
                Stream.concat(Stream.of("PAYABLES"), others(1 + random.nextInt(2)).stream())
                        .toList(),
                40_000);
        line(balance, "EQUITY", sum(assets, -1, owed), false);
        line(balance, "claims", assets, false);
    }

    /** Adds 1,000 or more to one figure inside a sum of the balance sheet, and returns its year. */
    int mistype() {
        int year = random.nextInt(YEARS.size());
        parts.get(random.nextInt(parts.size())).amounts()[year] += 1000 * (1 + random.nextInt(9));
        return YEARS.get(year);
    }

    /** As one text, or as a workbook with a sheet of notes whose lines have the captions of fields. */
    Path write(Path folder) throws IOException {
        List<List<Object>> first = cells("income", income);
        List<List<Object>> second = cells("balance", balance);
        if (random.nextInt(3) > 0) {
            return Files.writeString(
                    folder.resolve("F.csv"),
                    Stream.concat(first.stream(), second.stream())
                            .map(row -> row.stream().map(this::text).collect(Collectors.joining(";")))
                            .collect(Collectors.joining("\n")));
        }
        List<List<Object>> pensions = List.of(
                List.of("Pension plan", YEARS.get(0), YEARS.get(1)),
                List.of(caption("TOTAL_ASSETS"), 311, 295),
                List.of(caption("REVENUE"), 17, 12));
        List<Map.Entry<String, List<List<Object>>>> sheets = new ArrayList<>(
                List.of(Map.entry("Sheet1", first), Map.entry("Sheet2", second), Map.entry("Pensions", pensions)));
        Collections.shuffle(sheets, random);
        return Files.write(folder.resolve("F.xlsx"), workbook(sheets));
    }

    static byte[] workbook(List<Map.Entry<String, List<List<Object>>>> sheets) throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook()) {
            for (Map.Entry<String, List<List<Object>>> entry : sheets) {
                XSSFSheet sheet = book.createSheet(entry.getKey());
                for (List<Object> cells : entry.getValue()) {
                    XSSFRow row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                    for (int i = 0; i < cells.size(); i++) {
                        if (cells.get(i) instanceof Number number) {
                            row.createCell(i).setCellValue(number.doubleValue());
                        } else {
                            row.createCell(i).setCellValue(cells.get(i).toString());
                        }
                    }
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            book.write(bytes);
            return bytes.toByteArray();
        }
    }

    /** A total below its parts, under a heading that it repeats or not. Without parts, it is one line. */
    private double[] section(List<Row> rows, String key, boolean cost, List<String> keys, int size) {
        if (keys.isEmpty()) {
            return line(rows, key, amounts(2 * size), cost);
        }
        rows.add(new Row(caption(key), new double[0], false, false));
        double[] total = new double[YEARS.size()];
        for (String part : keys) {
            double[] amounts = amounts(size);
            add(rows, part, new Row(caption(part), amounts, cost, true));
            if (!key.equals("REVENUE") && !cost) {
                parts.add(rows.get(rows.size() - 1));
            }
            total = sum(total, 1, amounts);
        }
        add(
                rows,
                key,
                new Row(caption("total") + (random.nextBoolean() ? "" : " " + caption(key)), total, cost, false));
        return total;
    }

    private double[] line(List<Row> rows, String key, double[] amounts, boolean cost) {
        add(rows, key, new Row(caption(key), amounts, cost, false));
        return amounts;
    }

    private void add(List<Row> rows, String key, Row row) {
        rows.add(row);
        if (key.matches("[A-Z_]+")) {
            figures.put(
                    Field.valueOf(key),
                    DoubleStream.of(row.amounts())
                            .mapToObj(amount -> Math.round(amount) * (thousands ? 1000.0 : 1))
                            .toList());
        }
    }

    private List<List<Object>> cells(String title, List<Row> rows) {
        List<List<Object>> cells = new ArrayList<>();
        cells.add(List.of(caption(title)));
        cells.add(cells(thousands ? caption("unit") : "", caption("note"), List.copyOf(YEARS), false));
        for (Row row : rows) {
            List<Object> amounts = DoubleStream.of(row.amounts())
                    .<Object>mapToObj(amount -> Math.round(amount) * (row.cost() && negativeCosts ? -1 : 1))
                    .toList();
            cells.add(
                    amounts.isEmpty()
                            ? List.of(row.caption())
                            : cells(
                                    row.caption(),
                                    random.nextInt(3) == 0 ? (Object) (cells.size() + 1) : "",
                                    amounts,
                                    row.inner()));
        }
        return cells;
    }

    private List<Object> cells(String caption, Object note, List<Object> amounts, boolean inner) {
        List<Object> cells = new ArrayList<>(notes ? List.of(caption, note) : List.of(caption));
        amounts.forEach(amount ->
                cells.addAll(!twoColumns ? List.of(amount) : inner ? List.of(amount, "") : List.of("", amount)));
        return cells;
    }

    private String text(Object cell) {
        return cell instanceof Long amount && amount < 0 && language == 0 ? "(" + -amount + ")" : cell.toString();
    }

    private List<String> others(int count) {
        return Stream.generate(() -> "other " + (char) ('k' + others++ % 10) + (char) ('k' + others / 10))
                .limit(count)
                .toList();
    }

    private String caption(String key) {
        String[] words = key.split(" ", 2);
        return CAPTIONS.get(words[0]).get(language) + (words.length > 1 ? " " + words[1] + "x" : "");
    }

    private double[] amounts(int size) {
        return random.doubles(YEARS.size(), size / 3.0, size)
                .map(amount -> rounded ? amount : Math.rint(amount))
                .toArray();
    }

    private static double[] sum(double[] one, int sign, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i] + sign * other[i])
                .toArray();
    }
}
