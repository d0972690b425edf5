package org.equirange.finance.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A small table that a model takes besides its named inputs, such as a forecast. */
public record InputTable(String name, List<Entry> entries) {
    /** Finds a table by the name that a user typed. Reading files is the caller's affair. */
    public interface Loader {
        Loader NONE = name -> {
            throw new BadInput("There is no table " + name + ".");
        };

        InputTable load(String name);
    }

    /**
     * One row's cells by column.
     *
     * @param place where a user finds it, such as "line 3"
     */
    public record Entry(String place, Map<String, String> cells) {}

    /** Reads each row in order. A complaint names the row. */
    public <T> List<T> read(List<Input> columns, Function<Arguments, T> reader) {
        List<T> read = new ArrayList<>();
        for (Entry entry : entries) {
            String place = name + ", " + entry.place() + ": ";
            try {
                read.add(reader.apply(new Arguments(columns, entry.cells())));
            } catch (BadInput e) {
                throw new BadInput(place + e.getMessage());
            } catch (OutOfDomain e) {
                throw new OutOfDomain(e.status(), place + e.getMessage());
            }
        }
        return read;
    }
}
