package org.equirange.panel;

import java.util.List;
import java.util.Locale;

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
    SEGMENT,
    /** What the code under {@link #INDUSTRY} means, in the source's words. */
    INDUSTRY_LABEL,
    /** {@link #COGS_BEFORE_DEPRECIATION} where the source is known to leave depreciation out of the cost of sales. */
    COGS_BASIS;

    public static final String COGS_BEFORE_DEPRECIATION = "before depreciation";

    /** Every attribute, in stored order. */
    public static final List<Attribute> ALL = List.of(values());

    @Override
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
