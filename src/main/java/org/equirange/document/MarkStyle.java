package org.equirange.document;

import org.equirange.panel.Keyed;

/** The drawing style of a chart's mark. Marks differ in shape, weight or dashes, so none needs its colour. */
public enum MarkStyle implements Keyed {
    BAND("M1 2h18v10h-18z"),
    BAR("M1 2h18v10h-18z"),
    LINE("M1 7h18"),
    DASHED("M1 7h18"),
    MEDIAN("M10 1v12"),
    THIN("M1 7h18"),
    GRID("M1 7h18"),
    DOT("M7 7a3 3 0 1 0 6 0a3 3 0 1 0 -6 0"),
    BEYOND("M6 3l8 4l-8 4z"),
    DIAMOND("M10 1l6 6l-6 6l-6 -6z");

    private final String sample;

    MarkStyle(String sample) {
        this.sample = sample;
    }

    /** Its path in a legend. */
    public String sample() {
        return sample;
    }
}
