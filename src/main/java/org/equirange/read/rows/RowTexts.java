package org.equirange.read.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.layout.Slice;
import org.equirange.read.values.Texts;

/** The texts of the row being parsed: its key and attributes. Rows repeat them, so each is made only when its cell changes. */
public final class RowTexts {
    static final int INDUSTRY = Attribute.ALL.indexOf(Attribute.INDUSTRY);
    static final int CURRENCY = Attribute.ALL.indexOf(Attribute.CURRENCY);
    static final int NAME = Attribute.ALL.indexOf(Attribute.NAME);
    static final int INDUSTRY_LABEL = Attribute.ALL.indexOf(Attribute.INDUSTRY_LABEL);
    static final int COGS_BASIS = Attribute.ALL.indexOf(Attribute.COGS_BASIS);
    static final int SEGMENT = Attribute.ALL.indexOf(Attribute.SEGMENT);
    static final int TICKER = Attribute.ALL.indexOf(Attribute.TICKER);

    private static final Pattern FLOAT_CODE = Pattern.compile("\\d{3,}[.,]0");
    private static final String SEPARATOR = "\0";

    /** One column's last cell and the text made of it. */
    static final class Cache {
        private final Role role;
        private String raw = "";
        private String text = "";
        private String label = "";

        Cache(Role role) {
            this.role = role;
        }

        String read(Slice slice, int cell) {
            Optional<CellRow.Labelled> shared =
                    slice.row(cell).labelled(slice.index(cell)).filter(CellRow.Labelled::isShared);
            if (shared.isPresent() && role instanceof Role.Marker && Role.KEYS.contains(role)) {
                // Two firms with one label are still two firms.
                return slice.text(cell) + " (" + shared.get().number() + ")";
            }
            if (shared.isPresent() || !slice.row(cell).holds(slice.index(cell), raw)) {
                raw = slice.text(cell);
                text = Texts.label(raw);
                if (role.equals(new Role.Text(Attribute.INDUSTRY))) {
                    String code = slice.row(cell).code(slice.index(cell));
                    label = code.equals(raw) ? "" : text;
                    text = label.isEmpty() ? text : code;
                    // A column of codes with gaps comes out of pandas as 5045.0.
                    text = FLOAT_CODE.matcher(text).matches() ? text.substring(0, text.length() - 2) : text;
                } else if (role == Role.Marker.QUOTE_CURRENCY || role.equals(new Role.Text(Attribute.CURRENCY))) {
                    text = Unit.currencyCode(text);
                } else {
                    text = FirmKey.identifier(role, text);
                }
            }
            return text;
        }

        /** The label of the industry code that was read last; "" if it had none. */
        String label() {
            return label;
        }
    }

    /** Indexed as {@link SourceRow#texts}. */
    final String[] texts = new String[SourceRow.KEYS + 1];

    private final StringBuilder keys = new StringBuilder();

    void clear() {
        Arrays.fill(texts, "");
        keys.setLength(0);
    }

    /** Notes one of the row's keys, for matching share prices. */
    void addKey(String kind, String value) {
        if (!value.isEmpty()) {
            keys.append(SEPARATOR).append(kind).append(SEPARATOR).append(value);
        }
    }

    /** Puts the firm's identifier before the other keys. A firm whose ticker is now another's must not get that one's prices. */
    void finishKeys(String kind, String id, boolean displaced) {
        texts[SourceRow.KEYS] = kind
                + SEPARATOR
                + id
                + keys
                + (displaced || texts[TICKER].isEmpty() ? "" : SEPARATOR + "ticker" + SEPARATOR + texts[TICKER]);
    }

    public static List<FirmKey> lookups(String packed) {
        String[] parts = packed.split(SEPARATOR, -1);
        return FirmKey.lookups(IntStream.range(0, parts.length / 2)
                .mapToObj(i -> FirmKey.of(parts[2 * i], parts[2 * i + 1]))
                .toList());
    }

    /** Gives a row these texts, keeping its list if they are the same. True if they are new. */
    boolean copyTo(SourceRow row) {
        for (int i = 0; i < texts.length; i++) {
            if (!texts[i].equals(row.texts.get(i))) {
                row.texts = List.of(texts);
                return true;
            }
        }
        return false;
    }
}
