package org.equirange.document.typed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a table as a Stata file of format 118, which Stata 14 and later read. See Stata's "help dta". */
public final class StataWriter {
    private static final int LONG_STRING = 32_768;
    private static final int DOUBLE = 65_526;
    private static final int LONG = 65_528;
    private static final int BYTE = 65_530;
    /** Wider texts are stored apart, so that one long reason does not widen every row. */
    private static final int MAX_STRING_BYTES = 244;

    private static final long MISSING_LONG = 2_147_483_621;
    private static final int MAX_NAME_LENGTH = 32;
    private static final int DAYS_FROM_1960 = 3653;
    /** "GSO", the variable, the observation, the kind, the length and a closing zero. */
    private static final int LONG_STRING_BYTES = 3 + 4 + 8 + 1 + 4 + 1;

    private static final Pattern RESERVED =
            Pattern.compile("byte|double|float|if|in|int|long|using|with|str(L|\\d+)|\\d.*|");

    private final TypedTable table;
    private final int[] types;
    private long observation;

    private StataWriter(TypedTable table) {
        this.table = table;
        types = table.columns().stream().mapToInt(StataWriter::type).toArray();
    }

    public static void write(TypedTable table, OutputStream stream) {
        StataWriter writer = new StataWriter(table);
        // The header gives the place of every section, so it is first written to nowhere.
        List<Long> places = writer.describe(new LittleEndian(OutputStream.nullOutputStream()), List.of());
        LittleEndian out = new LittleEndian(stream);
        writer.describe(out, places);
        table.rows().accept(row -> writer.writeRow(row, out));
        out.ascii("</data><strls>");
        writer.observation = 0;
        if (IntStream.of(writer.types).anyMatch(type -> type == LONG_STRING)) {
            table.rows().accept(row -> writer.writeLongStrings(row, out));
        }
        out.ascii("</strls><value_labels></value_labels></stata_dta>");
    }

    private static int type(TypedTable.Column column) {
        return switch (column.type) {
            case FLAG -> BYTE;
            case WHOLE -> column.largest < MISSING_LONG ? LONG : DOUBLE;
            case NUMBER -> DOUBLE;
            case DATE -> LONG;
            case TEXT -> column.widest > MAX_STRING_BYTES ? LONG_STRING : Math.max(1, column.widest);
        };
    }

    private static int width(int type) {
        return type == BYTE ? 1 : type == LONG ? 4 : type >= LONG_STRING ? 8 : type;
    }

    /** Writes everything before the first row, and returns the places of all fourteen sections. */
    private List<Long> describe(LittleEndian out, List<Long> known) {
        List<Long> places = new ArrayList<>(List.of(0L));
        out.ascii("<stata_dta><header><release>118</release><byteorder>LSF</byteorder><K>")
                .whole(types.length, 2)
                .ascii("</K><N>")
                .whole(table.count(), 8)
                .ascii("</N><label>\0\0</label><timestamp>\0</timestamp></header>");
        BiConsumer<String, Runnable> section = (tag, content) -> {
            places.add(out.position());
            out.ascii("<" + tag + ">");
            content.run();
            out.ascii("</" + tag + ">");
        };
        section.accept(
                "map", () -> IntStream.range(0, 14).forEach(i -> out.whole(known.isEmpty() ? 0 : known.get(i), 8)));
        section.accept("variable_types", () -> IntStream.of(types).forEach(type -> out.whole(type, 2)));
        section.accept("varnames", () -> names().forEach(name -> out.bytes(name.getBytes(UTF_8), 129)));
        section.accept("sortlist", () -> out.bytes(new byte[2 * (types.length + 1)]));
        section.accept(
                "formats",
                () -> IntStream.range(0, types.length)
                        .forEach(i -> out.bytes(format(i).getBytes(UTF_8), 57)));
        section.accept("value_label_names", () -> out.bytes(new byte[129 * types.length]));
        section.accept(
                "variable_labels",
                () -> table.columns()
                        .forEach(column ->
                                out.bytes(column.name.getBytes(UTF_8), 80).bytes(new byte[321 - 80])));
        section.accept("characteristics", () -> {});
        places.add(out.position());
        out.ascii("<data>");
        long place = out.position()
                + table.count() * IntStream.of(types).map(StataWriter::width).sum()
                + "</data>".length();
        places.add(place);
        for (int i = 0; i < types.length; i++) {
            TypedTable.Column column = table.columns().get(i);
            place += types[i] == LONG_STRING ? column.bytes + LONG_STRING_BYTES * column.values : 0;
        }
        for (String tags : List.of("<strls></strls>", "<value_labels></value_labels>", "</stata_dta>")) {
            place += tags.length();
            places.add(place);
        }
        return places;
    }

    /** Stata allows 32 letters, digits and underscores, and keeps some words. Each label has the full name. */
    private Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        for (TypedTable.Column column : table.columns()) {
            String legal = column.name.replaceAll("\\W", "_");
            legal = RESERVED.matcher(legal).matches() ? "_" + legal : legal;
            String name = legal.substring(0, Math.min(legal.length(), MAX_NAME_LENGTH));
            for (int n = 2; !names.add(name); n++) {
                name = legal.substring(0, Math.min(legal.length(), MAX_NAME_LENGTH - 4)) + "_" + n;
            }
        }
        return names;
    }

    private String format(int column) {
        return switch (table.columns().get(column).type) {
            case DATE -> "%tdCCYY-NN-DD";
            case TEXT -> "%" + Math.min(types[column], 40) + "s";
            default -> "%16.0g";
        };
    }

    private void writeRow(List<@Nullable Object> row, LittleEndian out) {
        observation++;
        for (int i = 0; i < types.length; i++) {
            Object value = row.get(i);
            switch (types[i]) {
                case BYTE -> out.whole(value == null ? 101 : (Boolean) value ? 1 : 0, 1);
                case LONG -> out.whole(value == null ? MISSING_LONG : whole(value), 4);
                case DOUBLE -> out.number(value == null ? 0x1p1023 : ((Number) value).doubleValue());
                case LONG_STRING -> out.whole(value == null ? 0 : i + 1, 2).whole(value == null ? 0 : observation, 6);
                default -> out.bytes(value == null ? new byte[0] : TypedTable.text(value), types[i]);
            }
        }
    }

    private static long whole(Object numberOrDate) {
        return numberOrDate instanceof Number number
                ? number.longValue()
                : TypedTable.epochDay(numberOrDate) + DAYS_FROM_1960;
    }

    private void writeLongStrings(List<@Nullable Object> row, LittleEndian out) {
        observation++;
        for (int i = 0; i < types.length; i++) {
            Object value = row.get(i);
            if (types[i] == LONG_STRING && value != null) {
                byte[] text = TypedTable.text(value);
                out.ascii("GSO")
                        .whole(i + 1L, 4)
                        .whole(observation, 8)
                        .whole(130, 1)
                        .whole(text.length + 1L, 4)
                        .bytes(text, text.length + 1);
            }
        }
    }
}
