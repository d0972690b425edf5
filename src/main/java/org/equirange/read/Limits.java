package org.equirange.read;

/** Bounds on input, set above what users bring so that a broken file is refused before it fills the memory. */
public final class Limits {
    public static final int RECORD_CHARS = 1 << 20;
    public static final int COLUMNS = 20_000;
    public static final int YEARS_PER_FIRM = 200;
    public static final int ROWS_PER_FIRM = 100_000;
    /** How many times its packed size an archive may unpack to, beyond {@link #FREE_EXPANSION} bytes. */
    public static final int EXPANSION = 200;

    public static final long FREE_EXPANSION = 32L << 20;
    /** How many rows of titles may stand above a header. */
    public static final int TITLE_ROWS = 60;

    public static final int SEGMENTS_PER_FIRM = 100;
    public static final int KEPT_COLUMNS = 100;

    /** In a table with a row for each country, which is held in memory. */
    public static final int COUNTRIES = 1000;

    /** Statements are held in memory: this many rows of one sheet, and this many cells of one file. */
    public static final int STATEMENT_LINES = 50_000;

    public static final int STATEMENT_CELLS = 1_000_000;

    /** A test's own table is held in memory, and stored with the run. */
    public static final int TABLE_ROWS = 200_000;

    public static final int TABLE_CHARS = 40_000_000;
    public static final int TABLE_BYTES = 80 << 20;

    private Limits() {}

    /** The bytes that the parts of a file which cannot be streamed may take, such as a workbook's texts. */
    public static long memoryForOneFile() {
        return Runtime.getRuntime().maxMemory() / 4;
    }
}
