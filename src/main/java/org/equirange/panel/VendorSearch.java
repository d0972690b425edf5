package org.equirange.panel;

import java.util.List;
import java.util.OptionalLong;

/**
 * The search that was made in a vendor's database, as its export describes it. A text that it does not give is "".
 *
 * @param release the update of the data, and {@code exported} the day of the export, both as the vendor wrote them
 */
public record VendorSearch(String file, String product, String release, String exported, List<Step> steps) {
    public VendorSearch {
        steps = List.copyOf(steps);
    }

    /** A criterion, with the number of companies that were left after it, where that is known. */
    public record Step(String criterion, OptionalLong remaining) {}
}
