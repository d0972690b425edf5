package org.equirange.document;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A table in plain LaTeX, which needs no package. */
public final class Latex {
    private static final Pattern SPECIAL = Pattern.compile("[\\\\&%$#_{}~^<>|]");

    private final StringBuilder text = new StringBuilder();
    private final int width;

    /** {@code columns} has a letter for each column's alignment. */
    public Latex(String caption, String columns) {
        width = columns.length();
        text.append("\\begin{table}\n\\caption{" + escape(caption) + "}\n\\begin{tabular}{" + columns + "}\n");
    }

    /** Takes cells that are LaTeX already. */
    public Latex row(List<String> cells) {
        // A bracket or a star at the start of a row would be read as an argument of the line break before it.
        String line = String.join(" & ", cells);
        text.append(line.startsWith("[") || line.startsWith("*") ? "{}" : "")
                .append(line)
                .append(" \\\\\n");
        return this;
    }

    /** A row across all columns. */
    public Latex across(String cell) {
        return row(List.of("\\multicolumn{" + width + "}{l}{" + cell + "}"));
    }

    public Latex rule() {
        text.append("\\hline\n");
        return this;
    }

    public String end() {
        return text + "\\end{tabular}\n\\end{table}\n";
    }

    /** To three decimals. */
    public static String number(double value) {
        return BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_UP).toPlainString();
    }

    public static String escape(String words) {
        return SPECIAL.matcher(TextRenderer.printable(words))
                .replaceAll(special -> Matcher.quoteReplacement(
                        switch (special.group()) {
                            case "\\" -> "\\textbackslash{}";
                            case "~", "^" -> "\\" + special.group() + "{}";
                            case "<", ">", "|" -> "$" + special.group() + "$";
                            default -> "\\" + special.group();
                        }));
    }
}
