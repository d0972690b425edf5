package org.equirange.read.rows;

import java.util.List;
import org.equirange.panel.Field;
import org.equirange.read.Problem;

/** Hears what the parser makes of each row of a table. */
public interface RowListener {
    RowListener NONE = new RowListener() {};

    /** Any row below the header, whatever becomes of it. */
    default void onRead() {}

    /** A row that goes on to its firm. {@code newTexts} says that its texts are not those of the row before. */
    default void onKept(String firmId, SourceRow row, boolean newTexts, Expenses.Scope expenses) {}

    /** A row of a table of countries. */
    default void onCountry(String country, SourceRow row) {}

    default void onDigits(Field field, PrintedDigits digits) {}

    /** All the problems of one row. */
    default void onProblems(List<Problem> problems) {}

    default void onRemark(Remark remark, long line) {}
}
