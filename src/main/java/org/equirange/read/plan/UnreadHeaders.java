package org.equirange.read.plan;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.Problem.Code;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Layout;
import org.equirange.read.layout.Table;
import org.equirange.read.values.Texts;

/** Notes the headers of a table that look like a period or a known item, and are not read. */
record UnreadHeaders(Table table, Consumer<Problem> notes) {
    void note() {
        Layout layout = table.layout();
        if (layout.hasFacts()) {
            return;
        }
        String advice =
                "This period is not understood, so its column is not read. If it is a year, write it as 2023 or 2023-12-31.";
        layout.unclearPeriods()
                .forEach(label -> notes.accept(table.note(Texts.label(label), Code.UNUSED_ITEM, advice)));
        Set<Integer> placed = layout.columns().stream().map(Column::position).collect(Collectors.toSet());
        List<String> labels = layout.isTransposed()
                ? layout.items().stream()
                        .filter(item -> table.dictionary().recognise(item).isEmpty())
                        .toList()
                : IntStream.range(0, table.header().size())
                        .filter(i -> !placed.contains(i))
                        .mapToObj(table.header()::text)
                        .toList();
        Map<Field, List<String>> unclear = new EnumMap<>(Field.class);
        for (String label : labels) {
            String text = label.replaceAll("\\s+", " ");
            table.dictionary()
                    .recognise(label)
                    .flatMap(header -> header.role().asField())
                    .or(() -> table.dictionary().withUnknownSuffix(label))
                    .ifPresent(field -> unclear.computeIfAbsent(field, key -> new ArrayList<>())
                            .add(text));
            table.dictionary()
                    .overruled(label)
                    .filter(field -> layout.columns().stream().noneMatch(column -> column.is(field)))
                    .ifPresent(field -> notes.accept(table.note(
                            text,
                            Code.ASSUMED,
                            "In a table from " + table.dictionary().profile().source() + " this is not " + field.key()
                                    + ", so it is not read. If it is, name it with panel.columns." + field.key()
                                    + ".")));
        }
        unclear.forEach((field, texts) -> notes.accept(table.note(
                texts.get(0),
                Code.UNUSED_ITEM,
                "This looks like " + field.key()
                        + ", but its year or unit is not understood or does not fit the table's, so it is not read"
                        + (texts.size() > 1
                                ? "; nor are " + Figures.count(texts.size() - 1L, "other header") + " like it"
                                : "")
                        + ". Write it like the other headers, or name it with panel.columns." + field.key() + ".")));
    }
}
