package org.equirange.app.calc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.equirange.finance.model.InputTable;
import org.equirange.read.formats.Records;
import org.equirange.support.Refusal;

/** Reads a forecast or a plan for a model. A forecast may also have its years across and its items down. */
record TableFiles(Path base) implements InputTable.Loader {
    @Override
    public InputTable load(String name) {
        List<String> header = new ArrayList<>();
        List<InputTable.Entry> entries = new ArrayList<>();
        Records.read(base.resolve(name), (head, row) -> {
            if (header.isEmpty()) {
                IntStream.range(0, head.width()).forEach(i -> header.add(key(head.text(i))));
                requireDistinct(name, header);
            }
            Map<String, String> cells = new LinkedHashMap<>();
            IntStream.range(0, header.size()).forEach(i -> cells.put(header.get(i), cell(header.get(i), row.text(i))));
            entries.add(new InputTable.Entry("line " + row.line(), cells));
        });
        boolean yearsAcross = header.size() > 1 && header.stream().skip(1).allMatch(text -> text.matches("\\d+"));
        return new InputTable(name, yearsAcross ? turned(name, header, entries) : entries);
    }

    private static List<InputTable.Entry> turned(String name, List<String> header, List<InputTable.Entry> rows) {
        List<String> items = rows.stream()
                .map(row -> key(row.cells().getOrDefault(header.get(0), "")))
                .toList();
        requireDistinct(name, items);
        List<InputTable.Entry> years = new ArrayList<>();
        for (String year : header.subList(1, header.size())) {
            Map<String, String> cells = new LinkedHashMap<>(Map.of("year", year));
            for (int i = 0; i < rows.size(); i++) {
                cells.put(items.get(i), rows.get(i).cells().getOrDefault(year, ""));
            }
            years.add(new InputTable.Entry("year " + year, cells));
        }
        return years;
    }

    private static void requireDistinct(String file, List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw Refusal.input(file + " has \"" + name + "\" twice. Give each name once.");
            }
        }
    }

    /** In a history, a comma parts two numbers. */
    private static String cell(String column, String text) {
        return column.equals("history") ? text : Cases.withDecimalPoint(text);
    }

    /** A header as the name of an input. */
    static String key(String text) {
        return text.toLowerCase(Locale.ROOT).replace(' ', '_');
    }
}
