package org.equirange.read.plan;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Profile;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Slice;
import org.equirange.read.layout.Table;
import org.equirange.read.values.Texts;

/** Under which tickers each permanent key stands in a table, and in which years. Tickers change hands; such keys do not. */
final class TickerHistory {
    /** The year of a list of firms without years, whose tickers are today's. */
    static final int TODAY = 9999;

    private static final Role TICKER = new Role.Text(Attribute.TICKER);
    private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d");

    /** A permanent key, without leading zeros, and a ticker or "". */
    record Pair(String key, String ticker) {}

    /** The years in which a pair stands, and its first line. */
    record Tenure(int first, int last, long line) {
        Tenure and(Tenure other) {
            return new Tenure(Math.min(first, other.first), Math.max(last, other.last), line);
        }
    }

    private final Optional<Column> permanent;
    private final Optional<Column> ticker;
    private final boolean dated;
    private final Map<Pair, Tenure> pairs = new HashMap<>();

    TickerHistory(Table table) {
        permanent = Stream.<Role>concat(
                        table.dictionary().all(Profile.Property.PERMANENT_KEY).stream()
                                .flatMap(key -> Role.named(key).stream()),
                        Stream.of(Role.Marker.SIMFIN_ID, Role.Marker.PERMNO, Role.Marker.CIK))
                .flatMap(role -> table.layout().ranked(role).stream())
                .findFirst();
        ticker = table.layout().ranked(TICKER).stream().findFirst();
        dated = table.layout().hasYears();
    }

    boolean isNeeded() {
        return permanent.isPresent() && ticker.isPresent();
    }

    Optional<Column> permanent() {
        return permanent.filter(column -> isNeeded());
    }

    Map<Pair, Tenure> pairs() {
        return pairs;
    }

    void see(Slice slice) {
        if (!isNeeded()) {
            return;
        }
        String key = "";
        String symbol = "";
        int year = dated ? slice.year() : TODAY;
        for (int i = 0; i < slice.size(); i++) {
            Column column = slice.column(i);
            if (column.position() == permanent.orElseThrow().position()) {
                key = Texts.withoutZeros(FirmKey.identifier(column.role(), Texts.label(slice.text(i))));
            } else if (column.position() == ticker.orElseThrow().position()) {
                symbol = FirmKey.identifier(TICKER, Texts.label(slice.text(i)));
            } else if (column.role() == Role.Marker.YEAR || column.role() == Role.Marker.PERIOD_END) {
                Matcher digits = YEAR.matcher(slice.text(i));
                year = Math.max(year, digits.find() ? Integer.parseInt(digits.group()) : 0);
            }
        }
        if (!key.isEmpty()) {
            pairs.merge(new Pair(key, symbol), new Tenure(year, year, slice.line()), Tenure::and);
        }
    }
}
