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
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Layout;
import org.equirange.read.layout.Table;

/** Notes the headers of a table that look like a known item, and are not read. */
record UnreadHeaders(Table table, Consumer<Problem> notes) {
    void note() {
        Layout layout = table.layout();
        HeaderDictionary dictionary = table.dictionary();
        if (layout.hasFacts() || table.isOfCountries()) {
            return;
        }
        Set<Integer> placed = layout.columns().stream().map(Column::position).collect(Collectors.toSet());
        List<String> labels = IntStream.range(0, table.header().size())
                .filter(i -> !placed.contains(i))
                .mapToObj(table.header()::text)
                .toList();
        Map<Field, List<String>> unclear = new EnumMap<>(Field.class);
        for (String label : labels) {
            String text = label.replaceAll("\\s+", " ");
            dictionary
                    .recognise(label)
                    .flatMap(Header::field)
                    .or(() -> dictionary.withUnknownSuffix(label))
                    .ifPresent(field -> unclear.computeIfAbsent(field, key -> new ArrayList<>())
                            .add(text));
            dictionary
                    .overruled(label)
                    .filter(field -> layout.columns().stream().noneMatch(column -> column.is(field)))
                    .ifPresent(field -> {
                        String message = "In a table from "
                                + dictionary.profile().source() + " this is not " + field.key()
                                + ", so it is not read. If it is, name it with panel.columns." + field.key() + ".";
                        notes.accept(table.note(text, Code.ASSUMED, message));
                    });
        }
        unclear.forEach((field, texts) -> {
            String others = texts.size() > 1
                    ? "; nor are " + Figures.count(texts.size() - 1L, "other header") + " like it"
                    : "";
            String message = "This looks like " + field.key()
                    + ", but its year or unit is not understood or does not fit the table's, so it is not read" + others
                    + ". Write it like the other headers, or name it with panel.columns." + field.key() + ".";
            notes.accept(table.note(texts.get(0), Code.UNUSED_ITEM, message));
        });
    }
}
