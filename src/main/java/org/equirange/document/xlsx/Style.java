package org.equirange.document.xlsx;

import java.util.List;
import org.equirange.support.Resources;

/** A cell's format. Blue type marks a figure that was typed in, and black a formula. */
public enum Style {
    /** Excel keeps such a cell as text even when it is edited. */
    TEXT(0, 0, 0, "left"),
    PROSE(0, 0, 0, "wrap"),
    WORD(0, 0, 0, "right"),
    TITLE(0, 2, 0, "left"),
    HEADER(0, 1, 2, "wrap"),
    NUMBER_HEADER(0, 1, 2, "wrap-right"),
    SWITCH(0, 3, 3, "right"),
    WHOLE(1, 0, 0, "right"),
    AMOUNT(3, 0, 0, "right"),
    SMALL_AMOUNT(4, 0, 0, "right"),
    PERCENT(164, 0, 0, "right"),
    RATIO(165, 0, 0, "right"),
    GIVEN_AMOUNT(3, 3, 0, "right"),
    GIVEN_SMALL_AMOUNT(4, 3, 0, "right"),
    GIVEN_PERCENT(164, 3, 0, "right"),
    GIVEN_RATIO(165, 3, 0, "right"),
    /** The general format, since rates run from millionths to millions. */
    EXCHANGE_RATE(0, 0, 0, "right"),
    GIVEN_EXCHANGE_RATE(0, 3, 0, "right"),
    DATE(14, 0, 0, "right"),
    GIVEN_DATE(14, 3, 0, "right");

    private static final List<Style> ALL = List.of(values());

    private final int format;
    private final int font;
    private final int fill;
    private final String alignment;

    Style(int format, int font, int fill, String alignment) {
        this.format = format;
        this.font = font;
        this.fill = fill;
        this.alignment = alignment;
    }

    /** Amounts keep their decimals where a panel is in thousands or millions. */
    Style fitting(double number) {
        boolean small = Math.abs(number) < 1000 && number != Math.rint(number);
        return small && this == AMOUNT ? SMALL_AMOUNT : small && this == GIVEN_AMOUNT ? GIVEN_SMALL_AMOUNT : this;
    }

    boolean wraps() {
        return alignment.startsWith("wrap");
    }

    /** Its place in styles.xml, where the first is the default. */
    int index() {
        return ALL.indexOf(this) + 1;
    }

    static String stylesheet() {
        StringBuilder formats = new StringBuilder();
        for (Style style : ALL) {
            boolean right = style.alignment.endsWith("right");
            formats.append("<xf numFmtId=\"%s\" fontId=\"%s\" fillId=\"%s\""
                            .formatted(style.format, style.font, style.fill))
                    .append(" borderId=\"0\" xfId=\"0\" applyNumberFormat=\"1\" applyFont=\"1\" applyFill=\"1\"")
                    .append(" applyAlignment=\"1\"" + (style == TEXT || style == PROSE ? " quotePrefix=\"1\"" : ""))
                    .append("><alignment vertical=\"top\" horizontal=\"" + (right ? "right" : "left") + '"')
                    .append(style == TITLE || right ? "" : " indent=\"1\"")
                    .append(style.wraps() ? " wrapText=\"1\"" : "")
                    .append("/></xf>");
        }
        return Resources.text(Style.class, "styles.xml")
                .replace("@count@", String.valueOf(ALL.size() + 1))
                .replace("@formats@", formats);
    }
}
