package org.equirange.read.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.equirange.panel.Attribute;
import org.equirange.read.Problem;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.plan.TickerHistory.Pair;
import org.equirange.read.plan.TickerHistory.Tenure;
import org.equirange.read.values.Texts;

/**
 * Turns a row's key into its firm's identifier, where the two differ: the key has lost its leading zeros, or a permanent
 * key shows that a ticker has changed or has been used twice.
 *
 * @param width the digits that a numeric key is filled up to, or 0
 * @param permanent the role of the permanent key, where any identifier depends on one
 * @param renamed the identifiers that are not the row's ticker; a pair without a key stands for tables that have none
 * @param displaced the identifiers of the firms whose ticker now belongs to another
 */
public record FirmIdentifiers(
        int width, Optional<Role> permanent, Map<Pair, String> renamed, Set<String> displaced, List<Problem> notes) {
    /** One firm: its permanent key, and the tickers that it has had, the latest first. */
    private record Holder(String key, List<String> tickers, int lastYear) {
        String ticker() {
            return tickers.get(0);
        }
    }

    public String of(String key, String permanentKey) {
        if (!renamed.isEmpty()) {
            return renamed.getOrDefault(new Pair(Texts.withoutZeros(permanentKey), key), key);
        }
        return key.length() < width && Texts.isDigits(key) ? "0".repeat(width - key.length()) + key : key;
    }

    /** From the tables, each with the role of its key. */
    static FirmIdentifiers of(Map<TableScan, Role> keys) {
        List<TableScan> byTicker = keys.keySet().stream()
                .filter(scan -> new Role.Text(Attribute.TICKER).equals(keys.get(scan)))
                .toList();
        Optional<Role> permanent = byTicker.stream()
                .flatMap(scan -> scan.tickers().permanent().stream())
                .map(Column::role)
                .findFirst();
        Map<Pair, String> renamed = new HashMap<>();
        Set<String> displaced = new HashSet<>();
        List<Problem> notes = new ArrayList<>();
        if (permanent.isPresent()) {
            List<TableScan> scans = byTicker.stream()
                    .filter(scan -> scan.tickers().permanent().map(Column::role).equals(permanent))
                    .toList();
            rename(holders(scans, permanent.get()), renamed, displaced);
            renamed.forEach(
                    (pair, id) -> note(scans, pair, id, displaced.contains(id)).ifPresent(notes::add));
            notes.sort(Comparator.comparing(Problem::file).thenComparingLong(Problem::line));
        }
        return new FirmIdentifiers(
                width(keys), permanent.filter(role -> !renamed.isEmpty()), renamed, displaced, notes);
    }

    /** The width of the keys that have leading zeros, where others of the same kind may have lost theirs. */
    private static int width(Map<TableScan, Role> keys) {
        int width = 0;
        boolean lost = false;
        for (Map.Entry<TableScan, Role> table : keys.entrySet()) {
            Set<String> sample = table.getKey().sampleOf(table.getValue());
            int[] widths = sample.stream()
                    .filter(Texts::isPadded)
                    .mapToInt(String::length)
                    .distinct()
                    .toArray();
            if (widths.length > 1) {
                return 0;
            }
            int own = widths.length == 0 ? 0 : widths[0];
            lost |= (own != 0 && width != 0 && own != width)
                    || (own == 0 && sample.stream().anyMatch(Texts::isDigits))
                    || table.getValue() == Role.Marker.GVKEY
                    || table.getValue() == Role.Marker.CIK
                    || sample.stream().anyMatch(key -> Texts.isPadded(key) && sample.contains(Texts.withoutZeros(key)));
            width = Math.max(width, own);
        }
        return lost ? width : 0;
    }

    private static List<Holder> holders(List<TableScan> scans, Role permanent) {
        Map<String, Map<String, Tenure>> dated = new HashMap<>();
        Set<Pair> current = new HashSet<>();
        scans.forEach(scan -> scan.tickers().pairs().forEach((pair, tenure) -> {
            boolean today = tenure.last() == TickerHistory.TODAY;
            if (today) {
                current.add(pair);
            }
            dated.computeIfAbsent(pair.key(), key -> new HashMap<>(2))
                    .merge(pair.ticker(), today ? new Tenure(TickerHistory.TODAY, 0, 0) : tenure, Tenure::and);
        }));
        List<Holder> holders = new ArrayList<>();
        dated.forEach((key, tenures) -> {
            ToIntFunction<String> last = ticker -> current.contains(new Pair(key, ticker))
                    ? TickerHistory.TODAY
                    : requireNonNull(tenures.get(ticker)).last();
            List<String> tickers = new ArrayList<>(tenures.keySet());
            tickers.sort(Comparator.comparing(String::isEmpty)
                    .thenComparingInt(ticker -> -last.applyAsInt(ticker))
                    .thenComparing(ticker -> ticker));
            String latest = tickers.get(0);
            Tenure now = requireNonNull(tenures.get(latest));
            // One filer may have two classes of shares side by side, and each stays a firm.
            for (String ticker : List.copyOf(tickers.subList(1, tickers.size()))) {
                int end = requireNonNull(tenures.get(ticker)).last();
                if (permanent == Role.Marker.CIK
                        && !ticker.isEmpty()
                        && (end > now.first() || end >= now.last() || end == 0)) {
                    tickers.remove(ticker);
                    holders.add(new Holder(key, List.of(ticker), last.applyAsInt(ticker)));
                }
            }
            holders.add(new Holder(key, tickers, last.applyAsInt(latest)));
        });
        return holders;
    }

    private static void rename(List<Holder> holders, Map<Pair, String> renamed, Set<String> displaced) {
        Map<String, Holder> owners = new HashMap<>();
        Comparator<Holder> later = Comparator.comparingInt(Holder::lastYear)
                .thenComparingInt(holder -> holder.key().length())
                .thenComparing(Holder::key);
        holders.forEach(holder -> owners.merge(holder.ticker(), holder, (a, b) -> later.compare(a, b) >= 0 ? a : b));
        Map<String, Set<String>> formerUsers = new HashMap<>();
        for (Holder holder : holders) {
            boolean owns = holder.equals(owners.get(holder.ticker()));
            String id = holder.ticker().isEmpty()
                    ? holder.key()
                    : owns ? holder.ticker() : holder.ticker() + " (" + holder.key() + ")";
            if (!owns) {
                displaced.add(id);
            }
            for (String ticker : holder.tickers()) {
                if (!ticker.equals(id)) {
                    renamed.put(new Pair(holder.key(), ticker), id);
                    formerUsers.computeIfAbsent(ticker, key -> new HashSet<>()).add(id);
                }
            }
        }
        formerUsers.forEach((ticker, ids) -> {
            if (ids.size() == 1 && !ticker.isEmpty() && !owners.containsKey(ticker)) {
                renamed.put(new Pair("", ticker), ids.iterator().next());
            }
        });
    }

    private static Optional<Problem> note(List<TableScan> scans, Pair pair, String id, boolean displaced) {
        Problem.Code code = displaced ? Problem.Code.SAME_NAME : Problem.Code.ASSUMED;
        String message = (displaced ? "Another firm had the ticker later" : "This firm later had another ticker")
                + ", so its rows under " + pair.ticker() + " go by " + id
                + ". To go by the ticker alone, name its column with panel.columns.firm_id.";
        for (TableScan scan : scans) {
            Tenure tenure = scan.tickers().pairs().get(pair);
            if (tenure != null && !pair.ticker().isEmpty()) {
                String column = scan.tickers().permanent().orElseThrow().text();
                return Optional.of(Problem.ofCell(scan.table().name(), tenure.line(), column, pair.key(), code, message)
                        .ofFirm(id, 0));
            }
        }
        return Optional.empty();
    }
}
