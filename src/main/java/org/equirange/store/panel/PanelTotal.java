package org.equirange.store.panel;

import java.util.OptionalDouble;
import org.equirange.panel.Keyed;

/** A count over the panel, with the median where a figure is counted. Summaries read these and never scan the firms. */
public record PanelTotal(Measure kind, String name, long n, OptionalDouble median) {
    public static final String DROPPED = "dropped";

    /** What is counted. {@code FIGURE} names a {@link PanelFigure}. */
    public enum Measure implements Keyed {
        STATUS,
        WARNING,
        ALPHA_SOURCE,
        CORRELATION_SOURCE,
        FIGURE,
        PROBLEM,
        ROWS,
        /** The part of each {@code STATUS} count that is segments. */
        SEGMENT_STATUS,
        /** A setting that firms take from a column of the panel. */
        OWN_SETTING,
        /** With every year valued, a year in which the spread stops most firms, and how many it stops. */
        STOPPED_YEAR
    }

    public static PanelTotal count(Measure kind, String name, long n) {
        return new PanelTotal(kind, name, n, OptionalDouble.empty());
    }
}
