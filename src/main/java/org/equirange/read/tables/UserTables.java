package org.equirange.read.tables;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.equirange.read.Limits;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.formats.Containers;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.values.Dialect;
import org.equirange.support.Refusal;

/** The tables of one study's tests. Each is read once, however many tests use it. */
public final class UserTables {
    private final Function<String, Optional<UserTable>> stored;
    private final Map<List<Object>, UserTable> read = new HashMap<>();

    /** For a study that is read from its files. */
    public UserTables() {
        this(digest -> Optional.empty());
    }

    /** For the settings of a stored run, which name each table by its digest. */
    public UserTables(Function<String, Optional<UserTable>> stored) {
        this.stored = stored;
    }

    public Optional<UserTable> stored(String digest) {
        return stored.apply(digest);
    }

    /**
     * The sheet, or the text under the separator, whose first rows fit best.
     *
     * @param fit how much of what the test needs those rows show; 0 for nothing
     */
    public UserTable read(Path file, Dialect dialect, ToIntFunction<List<CellRow>> fit) {
        record Rated(Grid grid, int fit, int width) {}
        if (file.toFile().length() > Limits.TABLE_BYTES) {
            throw UserTable.tooLarge(String.valueOf(file.getFileName()), (Limits.TABLE_BYTES >> 20) + " MB");
        }
        List<Rated> grids = Containers.open(List.of(file)).stream()
                .flatMap(source -> InputFormat.grids(source, dialect).stream())
                .map(grid -> {
                    List<CellRow> head = grid.head();
                    return new Rated(
                            grid,
                            fit.applyAsInt(head),
                            head.stream().mapToInt(CellRow::width).sum());
                })
                .filter(rated -> rated.width() > 0)
                .toList();
        Rated best = grids.stream()
                .max(Comparator.comparingInt(Rated::fit).thenComparingInt(Rated::width))
                .orElseThrow(() -> Refusal.input(file.getFileName() + " is empty. It needs a header row."));
        List<String> rivals = grids.stream()
                .filter(rated -> rated.fit() == best.fit())
                .map(rated -> rated.grid().name())
                .distinct()
                .toList();
        if (best.fit() > 0 && rivals.size() > 1) {
            throw Refusal.input("Several tables have the columns that the test needs: " + String.join(", ", rivals)
                    + (best.grid().sheet().isPresent()
                            ? ". Name one with " + dialect.section() + ".sheet."
                            : ". Unpack the one that is meant."));
        }
        return read.computeIfAbsent(
                List.of(file, best.grid().name(), best.grid().format()), key -> UserTable.of(best.grid()));
    }
}
