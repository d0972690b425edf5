package org.equirange.research;

import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.equirange.finance.regression.Dimension;

/** Where a regression's rows come from. A row is a subject, such as a firm, in a year. */
interface RowSource<T> {
    Variables<T> variables();

    /** The row's group; "" where it has none. */
    String label(T subject, int year, Dimension dimension);

    /** The text that {@code --where} compares, which for an industry may be finer than its group. */
    default String text(T subject, int year, Dimension dimension) {
        return label(subject, year, dimension);
    }

    /** Whether an industry as the source gives it is one that {@code --where} names. */
    boolean isIndustry(String industry, String named);

    /** Offers every row, once all variables have been parsed. The source must have these dimensions. */
    void forEach(Set<Dimension> needed, ObjIntConsumer<T> each);

    /** What the reader of the result should know, once the rows have been offered. */
    List<String> warnings();
}
