package org.equirange.finance.crosscheck;

import java.util.List;
import org.equirange.finance.model.Model;

/** A model that a panel can feed. Its name is that of a family of methods. */
public interface PanelModel extends Model {
    List<CrossCheck> crossChecks();

    /** The results that are stored besides the value and the rate. Views know them by position: add at the end. */
    List<String> details();

    /** False for a model that repeats Lutz's value and derives something else from it. */
    default boolean hasOwnValue() {
        return true;
    }
}
