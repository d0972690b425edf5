package org.equirange.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.equirange.pricing.range.Rule;
import org.equirange.read.cells.CellRow;
import org.equirange.read.tables.UserTable;
import org.equirange.read.tables.UserTables;
import org.equirange.read.values.Dialect;

/**
 * What a test's settings may refer to.
 *
 * @param study the study's effective settings, with what {@link TestMethodSettings#readShared} recorded
 * @param filesRead is told of each file whose content enters the settings
 */
public record TestContext(Map<String, Rule> rules, Map<?, ?> study, Consumer<Path> filesRead, UserTables tables) {
    /**
     * Reads the table in the file that a setting names. A method that keeps it as a component has it stored with the run.
     *
     * @param fit see {@link UserTables#read}
     */
    public UserTable table(Value name, Dialect dialect, ToIntFunction<List<CellRow>> fit) {
        List<Path> files = Inputs.Named.of(Optional.of(name)).files();
        if (files.size() != 1) {
            throw name.refuse("this names " + files.size() + " files.").withRemedy("Name one.");
        }
        // A file that is then refused counts too, so that mending it makes a new run.
        files.stream().filter(Files::isReadable).forEach(filesRead);
        return tables.read(files.get(0), dialect, fit);
    }
}
