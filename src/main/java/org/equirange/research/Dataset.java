package org.equirange.research;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.equirange.finance.regression.Dimension;
import org.equirange.finance.regression.Observation;
import org.equirange.support.pack.DiskSort;
import org.equirange.support.pack.KeyedRecord;
import org.equirange.support.pack.Packer;
import org.equirange.support.pack.Unpacker;

/** The complete rows of a regression, kept on disk by group and firm, so that each pass over them is quick. */
final class Dataset implements AutoCloseable {
    /** The bytes that a sort may hold in memory. */
    private static final long SORT_BYTES = 16L << 20;

    private static final int MAX_RECORD_BYTES = 1 << 15;
    /** The labels that are packed with a row. Its firm is in the key. */
    private static final List<Dimension> OTHERS = List.of(Dimension.INDUSTRY, Dimension.COUNTRY, Dimension.YEAR);

    /** A row as it is added. */
    record Case(Map<Dimension, String> labels, List<Double> values) implements Observation {
        @Override
        public double value(int variable) {
            return values.get(variable);
        }

        @Override
        public String label(Dimension dimension) {
            return labels.getOrDefault(dimension, "");
        }
    }

    private final DiskSort sort = new DiskSort(Comparator.naturalOrder(), SORT_BYTES);
    private final int width;
    private final Set<String> groups = new TreeSet<>();

    /** Takes the rows that {@code source} offers, in any order. */
    Dataset(int width, Optional<Dimension> by, Consumer<Consumer<Case>> source) {
        this.width = width;
        sort.fill(0, sink -> {
            Packer out = new Packer();
            StringBuilder key = new StringBuilder();
            source.accept(row -> {
                String group = by.map(row::label).orElse("");
                String next = group + "\0" + row.label(Dimension.FIRM);
                if (out.size() > 0 && (!next.contentEquals(key) || out.size() > MAX_RECORD_BYTES)) {
                    sink.accept(new KeyedRecord(key.toString(), out.take()));
                }
                key.replace(0, key.length(), next);
                groups.add(group);
                OTHERS.forEach(dimension -> out.text(row.label(dimension)));
                row.values().forEach(out::number);
            });
            sink.accept(new KeyedRecord(key.toString(), out.take()));
            return groups;
        });
    }

    /** Each group's label, with its rows for {@link Regression#fit}: as they are, or as one mean for each firm. */
    void forEachGroup(boolean between, BiConsumer<String, Consumer<Consumer<Observation>>> each) {
        if (groups.size() < 2) {
            each.accept(groups.stream().findAny().orElse(""), rows(sort, between));
            return;
        }
        Iterator<KeyedRecord> records = sort.sorted();
        Deque<KeyedRecord> ahead = new ArrayDeque<>(List.of(records.next()));
        for (String group : groups) {
            try (DiskSort ofGroup = new DiskSort(Comparator.naturalOrder(), SORT_BYTES)) {
                ofGroup.fill(0, sink -> {
                    while (!ahead.isEmpty() && ahead.element().key().startsWith(group + "\0")) {
                        sink.accept(ahead.remove());
                        if (records.hasNext()) {
                            ahead.add(records.next());
                        }
                    }
                    return group;
                });
                each.accept(group, rows(ofGroup, between));
            }
        }
    }

    private Consumer<Consumer<Observation>> rows(DiskSort from, boolean between) {
        return next -> {
            Cursor row = new Cursor();
            Cursor mean = new Cursor();
            int count = 0;
            for (Iterator<KeyedRecord> records = from.sorted(); records.hasNext(); ) {
                KeyedRecord stored = records.next();
                if (count > 0 && !stored.key().equals(mean.firm)) {
                    next.accept(mean);
                    count = 0;
                }
                for (Unpacker in = new Unpacker(stored.bytes()); in.hasMore(); ) {
                    row.read(stored.key(), in);
                    if (between) {
                        mean.average(row, ++count);
                    } else {
                        next.accept(row);
                    }
                }
            }
            if (count > 0) {
                next.accept(mean);
            }
        };
    }

    private final class Cursor implements Observation {
        private final double[] values = new double[width];
        private final String[] labels = {"", "", ""};
        private String firm = "";

        void read(String key, Unpacker in) {
            firm = key;
            Arrays.setAll(labels, i -> in.text());
            Arrays.setAll(values, i -> in.number());
        }

        void average(Cursor row, int count) {
            firm = row.firm;
            System.arraycopy(row.labels, 0, labels, 0, labels.length);
            Arrays.setAll(values, i -> count == 1 ? row.values[i] : values[i] + (row.values[i] - values[i]) / count);
        }

        @Override
        public double value(int variable) {
            return values[variable];
        }

        @Override
        public String label(Dimension dimension) {
            return dimension == Dimension.FIRM ? firm : labels[OTHERS.indexOf(dimension)];
        }
    }

    @Override
    public void close() {
        sort.close();
    }
}
