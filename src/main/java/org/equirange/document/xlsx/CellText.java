package org.equirange.document.xlsx;

import java.util.regex.Pattern;
import org.equirange.document.Strings;

/** Text as a workbook's cell must hold it. */
public final class CellText {
    private static final int MAX_LENGTH = 32_000;

    /** Excel reads _x0041_ as the letter A unless its underscore is escaped. */
    private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

    private CellText() {}

    /** Escaped, and cut to the length that a cell can hold. */
    public static String of(String text) {
        String kept = Strings.clip(text, MAX_LENGTH);
        return kept.contains("_x") ? ESCAPE.matcher(kept).replaceAll("_x005F_") : kept;
    }
}
