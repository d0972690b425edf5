package org.equirange.store.results;

import java.util.List;

/** What the store knows of a test method. Its findings are stored whole in any case. */
public interface TestMethodTables {
    /** The tables of figures that it exports. */
    List<ResultTable<?>> tables();
}
