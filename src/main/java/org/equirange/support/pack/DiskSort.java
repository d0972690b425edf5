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
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of packets by key in bounded memory. Packets come in through numbered lanes, which threads may fill
 * side by side; those of equal key keep the order of their lanes and of their arrival.
 *
 * <p>Sorted runs go to one file, which the system deletes when it is closed or the process dies.
 */
public final class DiskSort implements AutoCloseable {
    private static final int PACKET_OVERHEAD = 100;
    private static final int BLOCK = 1 << 15;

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
        List<KeyedRecord> held = new ArrayList<>();
        long[] bytes = {0};
        T result = producer.apply(packet -> {
            held.add(packet);
            bytes[0] += packet.bytes().length + packet.key().length() + PACKET_OVERHEAD;
            if (bytes[0] > budget) {
                addRun(lane, held, bytes[0]);
                bytes[0] = 0;
            }
        });
        addRun(lane, held, bytes[0]);
        return result;
    }

    /** The packets in order, once every lane is filled. */
    public synchronized Iterator<KeyedRecord> sorted() {
        return Merge.sorted(
                runsByLane.values().stream()
                        .flatMap(List::stream)
                        .map(Iterable::iterator)
                        .toList(),
                order);
    }

    private void addRun(int lane, List<KeyedRecord> packets, long bytes) {
        packets.sort(order);
        Iterable<KeyedRecord> run = fits(bytes) ? List.copyOf(packets) : spill(packets);
        packets.clear();
        synchronized (this) {
            runsByLane.computeIfAbsent(lane, key -> new ArrayList<>()).add(run);
        }
    }

    private synchronized boolean fits(long bytes) {
        boolean fits = heldBytes + bytes <= budget;
        heldBytes += fits ? bytes : 0;
        return fits;
    }

    /** Writes a run in blocks, of which only one is in memory while it is read back. */
    private Iterable<KeyedRecord> spill(List<KeyedRecord> packets) {
        List<Supplier<List<KeyedRecord>>> blocks = new ArrayList<>();
        Packer block = new Packer();
        for (int i = 0; i < packets.size(); i++) {
            block.text(packets.get(i).key());
            block.bytes(packets.get(i).bytes());
            if (block.size() >= BLOCK || i == packets.size() - 1) {
                blocks.add(write(block.take()));
            }
        }
        return () -> blocks.stream().flatMap(stored -> stored.get().stream()).iterator();
    }

    private synchronized Supplier<List<KeyedRecord>> write(byte[] block) {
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
            int length = block.length;
            for (ByteBuffer rest = ByteBuffer.wrap(block); rest.hasRemaining(); ) {
                fileSize += channel.write(rest, fileSize);
            }
            return () -> read(channel, position, length);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot sort in the temporary folder " + System.getProperty("java.io.tmpdir"), e);
        }
    }

    private static List<KeyedRecord> read(FileChannel channel, long position, int length) {
        byte[] block = new byte[length];
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(block); rest.hasRemaining(); ) {
                if (channel.read(rest, position + rest.position()) < 0) {
                    throw new EOFException("The sort file was cut short");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<KeyedRecord> packets = new ArrayList<>();
        for (Unpacker in = new Unpacker(block); in.hasMore(); ) {
            packets.add(new KeyedRecord(in.text(), in.bytes()));
        }
        return packets;
    }

    @Override
    public synchronized void close() {
        runsByLane.clear();
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
