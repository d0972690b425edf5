package org.equirange.store.panel;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.equirange.panel.Conversion;
import org.equirange.panel.DailyRates;
import org.equirange.panel.ExchangeRates;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** A snapshot's exchange rates. They are kept whole, so that a later command can convert to any of their currencies. */
public final class StoredRates {
    private record Series(ExchangeRates all, String currency, DailyRates rates) {}

    private record Quote(Series series, int index) {}

    private static final ListTable<Series> SERIES = new ListTable<>(
            "exchange_series",
            "exchange_series",
            new Columns<Series>()
                    .add("currency", Series::currency)
                    .add("base", series -> series.all().base())
                    .add("flows", series -> series.all().flows())
                    .add("rates", series -> pack(series.rates())));

    private static final Columns<Quote> QUOTES = new Columns<Quote>()
            .add("date", quote -> quote.series().rates().day(quote.index()).toString())
            .add("currency", quote -> quote.series().currency())
            .add("rate", quote -> quote.series().rates().rate(quote.index()))
            .add("base", quote -> quote.series().all().base());

    public static final ListTable<?> TABLE = SERIES;

    /** A row for each currency and day, which a study can read again. */
    public static final Exportable EXPORT = new Exportable() {
        @Override
        public String name() {
            return "exchange_rates";
        }

        @Override
        public List<String> columns() {
            return QUOTES.names();
        }

        @Override
        public void forEach(Database database, Snapshot snapshot, Consumer<Row> each) {
            for (Series series : series(read(database, snapshot))) {
                IntStream.range(0, series.rates().size()).forEach(i -> each.accept(QUOTES.row(new Quote(series, i))));
            }
        }
    };

    private StoredRates() {}

    static void store(Database database, Snapshot snapshot, ExchangeRates rates) {
        SERIES.replace(database, snapshot, series(rates));
    }

    static ExchangeRates read(Database database, Snapshot snapshot) {
        List<Row> rows = SERIES.all(database, snapshot);
        Map<String, DailyRates> byCurrency = new HashMap<>();
        rows.forEach(row -> byCurrency.put(row.text("currency"), unpack((byte[]) requireNonNull(row.get("rates")))));
        return rows.isEmpty()
                ? ExchangeRates.NONE
                : new ExchangeRates(
                        rows.get(0).text("base"), byCurrency, rows.get(0).keyed("flows", Conversion.Basis.values()));
    }

    private static List<Series> series(ExchangeRates rates) {
        return rates.byCurrency().entrySet().stream()
                .map(one -> new Series(rates, one.getKey(), one.getValue()))
                .toList();
    }

    private static byte[] pack(DailyRates rates) {
        Packer out = new Packer();
        out.unsigned(rates.size());
        long before = 0;
        for (int i = 0; i < rates.size(); i++) {
            long day = rates.day(i).toEpochDay();
            out.signed(day - before);
            out.number(rates.rate(i));
            before = day;
        }
        return out.take();
    }

    private static DailyRates unpack(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        long[] days = new long[in.count()];
        double[] rates = new double[days.length];
        for (int i = 0; i < days.length; i++) {
            days[i] = in.signed() + (i == 0 ? 0 : days[i - 1]);
            rates[i] = in.number();
        }
        return DailyRates.of(days, rates);
    }
}
