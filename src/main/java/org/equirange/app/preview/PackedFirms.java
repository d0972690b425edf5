package org.equirange.app.preview;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.Firms;
import org.equirange.read.SourceColumn;
import org.equirange.store.panel.FirmCodec;

/**
 * A panel in a temporary file. Memory holds each firm's outline and its place in the file, and the firms that were last used. So a
 * search within a few industries is repeated without reading the others.
 */
final class PackedFirms implements Firms, AutoCloseable {
    /** A firm of eight years takes about this much once its figures are unpacked. */
    private static final int BYTES_PER_FIRM = 4000;

    private static final long MAX_HELD = Math.min(60_000, Runtime.getRuntime().maxMemory() / 3 / BYTES_PER_FIRM);

    private record Entry(Firm outline, long start, int length) {}

    private final FileChannel file;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    /** Many firms have the same outline but for its identifier. */
    private final Map<Map<Attribute, String>, Map<Attribute, String>> outlines = new HashMap<>();

    private final Map<String, Firm> held = new LinkedHashMap<>(16, 0.75f, true);
    private List<SourceColumn> columns = List.of();
    private long end;

    PackedFirms() {
        file = Uncheck.get(() -> FileChannel.open(
                Files.createTempFile("equirange-", ".firms"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE));
    }

    void add(Firm firm) {
        Map<Attribute, String> attributes = new HashMap<>(firm.attributes());
        attributes.keySet().retainAll(Set.of(Attribute.INDUSTRY, Attribute.GROUP, Attribute.SEGMENT));
        ByteBuffer packed = ByteBuffer.wrap(FirmCodec.encode(firm));
        Firm outline = new Firm(firm.id(), outlines.computeIfAbsent(attributes, Map::copyOf), List.of());
        entries.put(firm.id(), new Entry(outline, end, packed.remaining()));
        while (packed.hasRemaining()) {
            end += Uncheck.getAsInt(() -> file.write(packed, end));
        }
    }

    void cameFrom(List<SourceColumn> read) {
        columns = read;
    }

    @Override
    public boolean isScaled(Field field) {
        return SourceColumn.isScaled(columns, field);
    }

    @Override
    public Optional<Firm> find(String id) {
        return Optional.ofNullable(entries.get(id)).map(this::load);
    }

    @Override
    public List<String> membersOf(String group) {
        return entries.values().stream()
                .map(Entry::outline)
                .filter(firm -> firm.text(Attribute.GROUP).equals(group))
                .map(Firm::id)
                .sorted()
                .toList();
    }

    @Override
    public long count() {
        return entries.size();
    }

    @Override
    public void scan(Consumer<Firm> each) {
        scan(outline -> true, each);
    }

    @Override
    public void scan(Predicate<Firm> inFull, Consumer<Firm> each) {
        entries.values().forEach(entry -> each.accept(inFull.test(entry.outline()) ? load(entry) : entry.outline()));
    }

    @Override
    public void close() {
        Uncheck.run(file::close);
    }

    private Firm load(Entry entry) {
        Firm firm = held.computeIfAbsent(entry.outline().id(), id -> {
            ByteBuffer packed = ByteBuffer.allocate(entry.length());
            Uncheck.run(() -> IOUtils.readFully(file.position(entry.start()), packed));
            return FirmCodec.decode(packed.array());
        });
        if (held.size() > MAX_HELD) {
            held.remove(held.keySet().iterator().next());
        }
        return firm;
    }
}
