package org.equirange.study;

import org.equirange.panel.Keyed;

/** How result files are written. */
public enum CsvDialect implements Keyed {
    /** RFC 4180: commas and a decimal point. */
    STANDARD,
    /** What Excel expects in most of Europe: semicolons, a decimal comma and a byte-order mark. */
    EUROPEAN,
    /** The standard form after a byte-order mark, without which Excel garbles accents. */
    EXCEL
}
