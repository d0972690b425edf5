package org.equirange.read;

import java.util.Map;
import org.equirange.panel.Field;
import org.equirange.panel.Keyed;

/**
 * How a panel's files are read.
 *
 * @param columns headers that the user has assigned, by the name of their field
 * @param signs how the source writes an outflow, where the user has said
 * @param maxBadRows the fraction of rows that may have a fault
 */
public record PanelOptions(
        Dialect dialect,
        Map<String, String> columns,
        Map<Field, Sign> signs,
        Duplicates duplicates,
        ShortRows shortRows,
        double maxBadRows) {
    public static final PanelOptions DEFAULT =
            new PanelOptions(Dialect.detected("panel"), Map.of(), Map.of(), Duplicates.DROP, ShortRows.DROP, 0.05);

    /** The sign with which a column writes a cost. */
    public enum Sign implements Keyed {
        POSITIVE,
        NEGATIVE
    }

    /** What becomes of rows that disagree, when nothing decides between them. */
    public enum Duplicates implements Keyed {
        DROP,
        FIRST,
        LAST
    }

    /** What becomes of a row with fewer cells than the header. */
    public enum ShortRows implements Keyed {
        DROP,
        PAD
    }
}
