package org.equirange.app;

import java.io.Writer;
import org.equirange.study.CsvDialect;

/** An answer that is also a table. */
public interface CsvAnswer extends Answer {
    void csv(Writer out, CsvDialect dialect);
}
