package org.equirange.support.pack;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of records by key in bounded memory. Records come in through numbered lanes, which threads may fill
 * side by side; those of equal key keep the order of their lanes and of their arrival.
 *
 * <p>Sorted runs go to one file, which the system deletes when it is closed or the process dies.
 */
public final class DiskSort implements AutoCloseable {
    private static final int RECORD_OVERHEAD = 100;
    private static final int CHUNK_BYTES = 1 << 15;

    private final Comparator<KeyedRecord> order;
    private final long budget;
    private final Map<Integer, List<Iterable<KeyedRecord>>> runsByLane = new TreeMap<>();
    private long heldBytes;
    private @Nullable FileChannel file;
    private long fileSize;

    /** Holds about {@code budget} bytes for each open lane, and as much again for finished ones. */
    public DiskSort(Comparator<String> keyOrder, long budget) {
        this.order = Comparator.comparing(KeyedRecord::key, keyOrder);
        this.budget = budget;
    }

    /** Takes all that {@code producer} sends, and returns its result. */
    public <T> T fill(int lane, Function<Consumer<KeyedRecord>, T> producer) {
        Lane open = new Lane(lane);
        T result = producer.apply(open::add);
        open.endRun();
        return result;
    }

    /** The records in order, once every lane is filled. */
    public synchronized Iterator<KeyedRecord> sorted() {
        return Merge.sorted(
                runsByLane.values().stream()
                        .flatMap(List::stream)
                        .map(Iterable::iterator)
                        .toList(),
                order);
    }

    /** The records of one lane that are not yet in a sorted run. */
    private final class Lane {
        private final int number;
        private final List<KeyedRecord> held = new ArrayList<>();
        private long bytes;

        Lane(int number) {
            this.number = number;
        }

        void add(KeyedRecord record) {
            held.add(record);
            bytes += record.bytes().length + record.key().length() + RECORD_OVERHEAD;
            if (bytes > budget) {
                endRun();
            }
        }

        void endRun() {
            held.sort(order);
            Iterable<KeyedRecord> run = fits(bytes) ? List.copyOf(held) : spill(held);
            held.clear();
            bytes = 0;
            synchronized (DiskSort.this) {
                runsByLane.computeIfAbsent(number, key -> new ArrayList<>()).add(run);
            }
        }
    }

    private synchronized boolean fits(long bytes) {
        boolean fits = heldBytes + bytes <= budget;
        heldBytes += fits ? bytes : 0;
        return fits;
    }

    /** Writes a run in chunks, of which only one is in memory while it is read back. */
    private Iterable<KeyedRecord> spill(List<KeyedRecord> records) {
        List<Supplier<List<KeyedRecord>>> chunks = new ArrayList<>();
        Packer chunk = new Packer();
        for (int i = 0; i < records.size(); i++) {
            chunk.text(records.get(i).key());
            chunk.bytes(records.get(i).bytes());
            if (chunk.size() >= CHUNK_BYTES || i == records.size() - 1) {
                chunks.add(write(chunk.take()));
            }
        }
        return () -> chunks.stream().flatMap(stored -> stored.get().stream()).iterator();
    }

    private synchronized Supplier<List<KeyedRecord>> write(byte[] chunk) {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("equirange-", ".sort"),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            FileChannel channel = file;
            long position = fileSize;
            int length = chunk.length;
            for (ByteBuffer rest = ByteBuffer.wrap(chunk); rest.hasRemaining(); ) {
                fileSize += channel.write(rest, fileSize);
            }
            return () -> Uncheck.get(() -> read(channel, position, length));
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot sort in the temporary folder " + System.getProperty("java.io.tmpdir"), e);
        }
    }

    private static List<KeyedRecord> read(FileChannel channel, long position, int length) throws IOException {
        byte[] chunk = new byte[length];
        for (ByteBuffer rest = ByteBuffer.wrap(chunk); rest.hasRemaining(); ) {
            if (channel.read(rest, position + rest.position()) < 0) {
                throw new EOFException("The sort file was cut short");
            }
        }
        List<KeyedRecord> records = new ArrayList<>();
        for (Unpacker in = new Unpacker(chunk); in.hasMore(); ) {
            records.add(new KeyedRecord(in.text(), in.bytes()));
        }
        return records;
    }

    @Override
    public synchronized void close() {
        runsByLane.clear();
        if (file != null) {
            Uncheck.run(file::close);
        }
    }
}
