package org.equirange.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Sorts any number of packets by key in bounded memory, keeping the order of equal keys.
 *
 * <p>Sorted runs go to files that the system deletes when they are closed or the process dies.
 */
public final class DiskSort implements AutoCloseable {
    private static final int PACKET_OVERHEAD = 120;
    private static final int BUFFER = 1 << 16;

    private final Comparator<Packet> order;
    private final long budget;
    private final List<FileChannel> runs = new ArrayList<>();
    private final List<Integer> runLengths = new ArrayList<>();
    private List<Packet> held = new ArrayList<>();
    private long heldBytes;

    /** Holds about {@code budget} bytes in memory. */
    public DiskSort(Comparator<String> keyOrder, long budget) {
        this.order = Comparator.comparing(Packet::key, keyOrder);
        this.budget = budget;
    }

    public void add(Packet packet) {
        held.add(packet);
        heldBytes += packet.bytes().length + 2L * packet.key().length() + PACKET_OVERHEAD;
        if (heldBytes > budget) {
            spill();
        }
    }

    /** The packets in order. Call it once, after the last {@link #add}. */
    public Iterator<Packet> sorted() {
        if (runs.isEmpty()) {
            held.sort(order);
            return held.iterator();
        }
        spill();
        return merge(IntStream.range(0, runs.size()).mapToObj(this::read).toList(), order);
    }

    /** Merges sorted sequences; of equal keys, those of an earlier sequence come first. */
    private static Iterator<Packet> merge(List<Iterator<Packet>> sequences, Comparator<Packet> order) {
        record Head(Packet packet, int sequence) {}
        Queue<Head> heads =
                new PriorityQueue<>(Comparator.comparing(Head::packet, order).thenComparingInt(Head::sequence));
        IntConsumer advance = i -> {
            if (sequences.get(i).hasNext()) {
                heads.add(new Head(sequences.get(i).next(), i));
            }
        };
        IntStream.range(0, sequences.size()).forEach(advance);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !heads.isEmpty();
            }

            @Override
            public Packet next() {
                Head head = heads.remove();
                advance.accept(head.sequence());
                return head.packet();
            }
        };
    }

    private void spill() {
        held.sort(order);
        try {
            FileChannel run = FileChannel.open(
                    Files.createTempFile("equirange-", ".sort"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            runs.add(run);
            runLengths.add(held.size());
            DataOutputStream out =
                    new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(run), BUFFER));
            for (Packet packet : held) {
                byte[] key = packet.key().getBytes(UTF_8);
                out.writeLong((long) key.length << 32 | packet.bytes().length);
                out.write(key);
                out.write(packet.bytes());
            }
            out.flush();
            run.position(0);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot sort in the temporary folder " + System.getProperty("java.io.tmpdir"), e);
        }
        held = new ArrayList<>();
        heldBytes = 0;
    }

    private Iterator<Packet> read(int run) {
        DataInputStream in =
                new DataInputStream(new BufferedInputStream(Channels.newInputStream(runs.get(run)), BUFFER));
        return IntStream.range(0, runLengths.get(run))
                .mapToObj(i -> {
                    try {
                        long lengths = in.readLong();
                        byte[] key = new byte[(int) (lengths >>> 32)];
                        byte[] bytes = new byte[(int) lengths];
                        in.readFully(key);
                        in.readFully(bytes);
                        return new Packet(new String(key, UTF_8), bytes);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .iterator();
    }

    @Override
    public void close() {
        held = new ArrayList<>();
        for (FileChannel run : runs) {
            try {
                run.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
