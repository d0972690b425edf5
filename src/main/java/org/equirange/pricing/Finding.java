package org.equirange.pricing;

import java.util.OptionalDouble;

/** What a test found. */
public interface Finding {
    /** The finding in a sentence or two, for people. */
    String conclusion();

    /** The change in the tested year's profit that the finding calls for, in money. */
    OptionalDouble adjustment();

    /** A test that could not be carried out, with the cause. */
    record Failure(String conclusion) implements Finding {
        @Override
        public OptionalDouble adjustment() {
            return OptionalDouble.empty();
        }
    }
}
