package org.equirange.app;

import java.util.List;

/** What {@code regress} prints. */
public interface ResearchAnswer extends CsvAnswer {
    /** Whether no group has a result. */
    boolean isEmpty();

    String latex();

    /** The groups that have no result, and the doubts about the rows and about those that have one. */
    List<String> warnings();
}
