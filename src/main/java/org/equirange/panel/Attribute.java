package org.equirange.panel;

import java.util.List;

/** A text that describes a firm. Stored figures keep this order, so new attributes go at the end. */
public enum Attribute implements Keyed {
    NAME,
    INDUSTRY,
    COUNTRY,
    CURRENCY,
    GROUP,
    INDEPENDENCE,
    CONSOLIDATION,
    DESCRIPTION,
    TICKER,
    /** Whether the firm is active, in the source's words. */
    STATUS,
    WEBSITE,
    /** The name of the segment that this is, of the firm {@link Firm#entityId()}; empty for a whole firm. */
    SEGMENT;

    /** Every attribute, in stored order. */
    public static final List<Attribute> ALL = List.of(values());
}
