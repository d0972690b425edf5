package org.equirange.read.firms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.equirange.pack.DiskSort;

/** Reads a panel whose rows come in any order, and gives its problems and then its firms in order of identifier. */
public final class PanelReader implements AutoCloseable {
    private static final long LARGEST_BUDGET = 256L << 20;

    private final DiskSort sort;
    private final Parsed parsed;

    /** Parses and sorts every row, telling {@code rowsRead} of each batch of them. */
    public PanelReader(PanelPlan plan, Comparator<String> idOrder, LongConsumer rowsRead) {
        sort = new DiskSort(
                idOrder, Math.min(LARGEST_BUDGET, Runtime.getRuntime().maxMemory() / 8));
        try {
            List<Tally> tallies = new ArrayList<>();
            for (Reading reading : plan.readings()) {
                tallies.add(new TableParser(reading, tallies.size(), plan.options(), sort::add)
                        .parse(reading.table().grid().open(), rowsRead));
            }
            parsed = new Parsed(plan, tallies);
            parsed.sendNotes(sort::add);
        } catch (RuntimeException e) {
            sort.close();
            throw e;
        }
    }

    public Parsed parsed() {
        return parsed;
    }

    /** The parcels for {@link Parsed#assembler()}. Call it once. */
    public Iterator<Parcel> parcels() {
        return Parcel.group(sort.sorted());
    }

    /** Assembles every parcel in turn. Call it once. */
    public void forEach(Consumer<PanelItem> each) {
        Assembler assembler = parsed.assembler();
        parcels().forEachRemaining(parcel -> each.accept(assembler.assemble(parcel)));
    }

    @Override
    public void close() {
        sort.close();
    }
}
