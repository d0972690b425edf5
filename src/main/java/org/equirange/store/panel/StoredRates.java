package org.equirange.store.panel;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.equirange.panel.Conversion;
import org.equirange.panel.DailyRates;
import org.equirange.panel.ExchangeRates;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.Exportable;
import org.equirange.store.table.IdRange;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.VersionedTable;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** A snapshot's exchange rates. They are kept whole, so that a later command can convert to any of their currencies. */
public final class StoredRates {
    /** A currency's rates of one year, from one index up to another. So a new day's rate is no reason to store the earlier years again. */
    private record Part(ExchangeRates all, String currency, DailyRates rates, int from, int until) {
        String key() {
            return from == until ? currency : currency + " " + rates.day(from).getYear();
        }
    }

    private record Quote(Part part, int index) {}

    private static final VersionedTable<Part> PARTS = new VersionedTable<>(
            "exchange_series",
            "exchange_series",
            new Columns<Part>()
                    .add("part", Part::key)
                    .add("currency", Part::currency)
                    .add("base", part -> part.all().base())
                    .add("flows", part -> part.all().flows())
                    .add("rates", StoredRates::pack));

    private static final Columns<Quote> QUOTES = new Columns<Quote>()
            .add("date", quote -> quote.part().rates().day(quote.index()).toString())
            .add("currency", quote -> quote.part().currency())
            .add("rate", quote -> quote.part().rates().rate(quote.index()))
            .add("base", quote -> quote.part().all().base());

    public static final VersionedTable<?> TABLE = PARTS;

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
            for (Part part : parts(read(database, snapshot))) {
                IntStream.range(part.from(), part.until()).forEach(i -> each.accept(QUOTES.row(new Quote(part, i))));
            }
        }
    };

    private StoredRates() {}

    static void store(Database database, Snapshot snapshot, ExchangeRates rates) {
        PARTS.replace(database, snapshot, IdRange.ALL, parts(rates));
    }

    static ExchangeRates read(Database database, Snapshot snapshot) {
        List<Row> rows = new ArrayList<>();
        PARTS.forEach(database, snapshot, rows::add);
        Map<String, DailyRates> byCurrency = rows.stream()
                .collect(groupingBy(row -> row.text("currency"), collectingAndThen(toList(), StoredRates::unpack)));
        return rows.isEmpty()
                ? ExchangeRates.NONE
                : new ExchangeRates(
                        rows.get(0).text("base"), byCurrency, rows.get(0).keyed("flows", Conversion.Basis.values()));
    }

    private static List<Part> parts(ExchangeRates all) {
        List<Part> parts = new ArrayList<>();
        all.byCurrency().forEach((currency, rates) -> {
            int from = 0;
            for (int i = 1; i < rates.size(); i++) {
                if (rates.day(i).getYear() != rates.day(from).getYear()) {
                    parts.add(new Part(all, currency, rates, from, i));
                    from = i;
                }
            }
            parts.add(new Part(all, currency, rates, from, rates.size()));
        });
        return parts;
    }

    private static byte[] pack(Part part) {
        Packer out = new Packer();
        out.unsigned(part.until() - part.from());
        long before = 0;
        for (int i = part.from(); i < part.until(); i++) {
            long day = part.rates().day(i).toEpochDay();
            out.signed(day - before);
            out.number(part.rates().rate(i));
            before = day;
        }
        return out.take();
    }

    private static DailyRates unpack(List<Row> years) {
        LongStream.Builder days = LongStream.builder();
        DoubleStream.Builder rates = DoubleStream.builder();
        for (Row year : years) {
            Unpacker in = new Unpacker((byte[]) requireNonNull(year.get("rates")));
            long day = 0;
            for (int left = in.count(); left > 0; left--) {
                day += in.signed();
                days.add(day);
                rates.add(in.number());
            }
        }
        return DailyRates.of(days.build().toArray(), rates.build().toArray());
    }
}
