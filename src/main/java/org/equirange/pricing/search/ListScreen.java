package org.equirange.pricing.search;

import java.util.Map;
import java.util.function.Predicate;
import org.equirange.panel.Firm;

/** A screen that holds a list of words or codes, any of which may match no firm. */
public interface ListScreen extends CodedScreen {
    /** For each entry of the list, in order, whether a firm has it. */
    Map<String, Predicate<Firm>> terms();
}
