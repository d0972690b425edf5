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
    WEBSITE;

    /** Every attribute, in stored order. */
    public static final List<Attribute> ALL = List.of(values());
}
